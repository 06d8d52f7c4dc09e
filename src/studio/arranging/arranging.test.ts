import { beforeEach, describe, expect, test } from 'vitest';
import { pointAt } from '../../kernel/geometry/curve.ts';
import {
  applyAffine,
  chainAffine,
  mirrorIn,
  shiftBy,
  turnAbout,
  type Affine,
  type Point,
} from '../../kernel/math/plane.ts';
import { checkStudy } from '../../study/resolveStudy.ts';
import type { Study, WrittenShape } from '../../study/schema.ts';
import { outlineOf } from '../sketch/outlines.ts';
import { click, drag, open, PLATE, pressKey, send, study, undoSteps } from '../sketch/sketch.testkit.ts';
import { abandonGesture, chooseTool, sendPointer, useSketch } from '../sketch/sketch.ts';
import { distanceToStrand } from '../sketch/strands.ts';
import { editStudy, undo, useDocument } from '../store/document.ts';
import { useNotices } from '../store/notices.ts';
import { renameShape } from '../store/renames.ts';
import { selectShapes, useSelection } from '../store/selection.ts';
import { copySelected, pasteFromSystem, pasteText } from './clipboard.ts';
import { copyShapes, deleteShapes } from './commands.ts';
import { FORMS, valuesOf } from './forms.ts';
import { lengthOfStrands } from './lengths.ts';
import { mappedShape } from './mappedShape.ts';

const hole = (name: string, x: number, y = 1): WrittenShape => ({
  name,
  type: 'circle',
  mode: 'subtract',
  center: [x, y],
  radius: 0.25,
});

const selected = () => useSelection.getState().shapes;
const names = () => study().geometry!.map(({ name }) => name);
const notices = () => useNotices.getState().notices.map(({ text }) => text);

function openWith(more: Partial<Study> = {}): void {
  open([PLATE, hole('a', 1), hole('b', 2)]);
  useDocument.setState({ study: { ...study(), ...more } });
}

beforeEach(() => useNotices.setState({ notices: [] }));

test('a condition at a point goes with the shape that it lies on', () => {
  const [onA, onB] = [1.25, 2.25].map((x) => ({ at: [x, 1] as [number, number], value: 0 }));
  openWith({ physics: { type: 'poisson', conditions: [onA, onB] } });
  deleteShapes([1]);
  expect(study().physics).toMatchObject({ conditions: [onB] });
});

describe('a similarity', () => {
  const SHAPES: WrittenShape[] = [
    PLATE,
    hole('hole', 1),
    { type: 'circle', center: ['w', 1], radius: 'w / 4' },
    { type: 'ellipse', center: [1, 2], radii: [2, 1], translate: [1, 0] },
    {
      type: 'polygon',
      points: [
        [0, 0],
        [3, 0],
        [1, 2],
      ],
    },
    {
      type: 'spline',
      points: [
        [0, 0],
        [3, 0],
        [1, 2],
      ],
      rotate: '10 * w',
      about: [1, 1],
      scale: [2, 1],
    },
    { type: 'path', d: 'M0 0H2A1 1 0 0 1 2 2Z', translate: ['w > 1 ? 2 : 3', 0] },
    { type: 'naca', code: '2412', scale: 'w', rotate: -5 },
  ];
  const MAPS: Affine[] = [
    shiftBy([0.1, -7]),
    turnAbout([1, 2], 90),
    turnAbout([-3, 2], 37, 2.5),
    turnAbout([1, 1], 0, 0.5),
    mirrorIn([1, 0], 90),
    mirrorIn([0, 2], 0),
    mirrorIn([2, 1], 25),
  ];
  const parameters = new Map([['w', 2]]);

  test.each(SHAPES)('and a second after it take each side of a $type to its image', (shape) => {
    const before = outlineOf(shape, 0, parameters)!;
    for (const first of MAPS) {
      const between = outlineOf(mappedShape(before, first), 0, parameters)!;
      for (const second of MAPS) {
        const after = outlineOf(mappedShape(between, second), 0, parameters)!;
        for (const { curve, from, to, side } of before.figure.strokes) {
          const image = applyAffine(chainAffine(first, second), pointAt(curve, 0.7 * from + 0.3 * to));
          const own = after.strands.filter((_, i) => after.figure.strokes[i].side === side);
          expect(Math.min(...own.map((strand) => distanceToStrand(strand, image, 1)))).toBeLessThan(1e-9);
        }
      }
    }
  });
});

describe('selecting', () => {
  test('Shift adds and takes away, and a marquee takes what lies wholly within it', () => {
    openWith();
    click([1, 1]);
    click([2, 1], true);
    expect(selected()).toEqual([1, 2]);
    click([1, 1], true);
    expect(selected()).toEqual([2]);
    drag([-1, 2], [2, 0.5]);
    expect(selected()).toEqual([1]);
    drag([3, 2], [1.5, 0.5], true);
    expect([selected(), undoSteps()]).toEqual([[1, 2], 0]);
  });

  test('a locked shape is not enclosed, moved or deleted, and a hidden one is not there', () => {
    open([{ ...PLATE, locked: true }, { ...hole('a', 1), hidden: true }, hole('b', 2)]);
    drag([0.2, 0.2], [5, 4]);
    expect(selected()).toEqual([2]);
    click([1, 1]);
    expect(selected()).toEqual([0]);
    pressKey('arrowleft');
    pressKey('delete');
    expect([undoSteps(), notices()]).toEqual([0, ['“plate” is locked, so it stays.']]);
  });

  test('the selection stays on its shapes when a change of order is undone', () => {
    openWith();
    selectShapes([1]);
    pressKey('mod+]');
    expect([names(), selected()]).toEqual([['plate', 'b', 'a'], [2]]);
    undo();
    expect(selected()).toEqual([1]);
  });
});

describe('gestures on several shapes', () => {
  const centers = () => study().geometry!.flatMap((shape) => ('center' in shape ? [shape.center] : []));

  test('move, turn and scale them, each as one undo step', () => {
    openWith();
    selectShapes([1, 2]);
    drag([1, 1], [1.2, 1.8]);
    expect(centers()).toEqual([
      [1.2, 1.8],
      [2.2, 1.8],
    ]);
    drag([1.7, 2.22], [1, 1.8], true);
    expect(centers()).toEqual([
      [1.7, 1.3],
      [1.7, 2.3],
    ]);
    drag([1.98, 2.58], [2.48, 4.08]);
    expect(study().geometry![2]).toMatchObject({ center: [1.95, 3.55], radius: 0.5 });
    expect(undoSteps()).toBe(3);
  });

  test('Alt drags copies, and leaves the originals and their parameters alone', () => {
    open([PLATE, { ...hole('a', 1), center: ['x0', 1] } as WrittenShape], { x0: 1 });
    for (const [event, x] of [
      ['press', 1],
      ['move', 1.5],
      ['move', 3],
      ['release', 3],
    ] as const)
      sendPointer(event, {
        point: [x, 1],
        pixel: [200 * x, -200],
        pixelLength: 0.005,
        reach: 6,
        shift: false,
        alt: true,
      });
    expect(study()).toMatchObject({ parameters: { x0: 1 }, geometry: [PLATE, { name: 'a' }, { translate: [2, 0] }] });
    expect([selected(), undoSteps()]).toEqual([[2], 1]);
  });

  test('in a large drawing edit the study only when they end', () => {
    open([PLATE, hole('a', 1), ...Array.from({ length: 500 }, (_, i) => hole(`far${i}`, 10 + i))]);
    const before = study();
    send('press', [1, 1]);
    send('move', [1.3, 2]);
    expect(study()).toBe(before);
    abandonGesture();
    expect(study()).toBe(before);
    drag([1, 1], [1.3, 2]);
    expect([centers()[0], undoSteps()]).toEqual([[1.3, 2], 1]);
  });
});

describe('copies', () => {
  const POSED: Partial<Study> = {
    parameters: { unused: 1, base: 0.1, fine: 'base / 2' },
    groups: { holes: ['a', 'b'], rim: { nearEach: [[1.25, 1]] } },
    physics: {
      type: 'poisson',
      conditions: [
        { on: 'plate.left', value: 0 },
        { on: 'a', flux: 2 },
      ],
    },
    steps: [{ type: 'mesh', controls: [{ on: 'a', size: 'fine' }] }],
  };

  test('of a pattern get the conditions, controls and groups of their original', () => {
    openWith(POSED);
    copyShapes([1], FORMS.circular.maps({ count: 3, x: 1, y: 1.5, angle: 180 }));
    expect(study()).toMatchObject({
      geometry: [{}, {}, {}, { center: [1.5, 1.5] }, { center: [1, 2] }],
      groups: {
        holes: ['a', 'b', 'a2', 'a3'],
        rim: {
          nearEach: [
            [1.25, 1],
            [1.5, 1.75],
            [0.75, 2],
          ],
        },
      },
      physics: { conditions: [{ on: 'plate.left' }, { on: ['a', 'a2', 'a3'], flux: 2 }] },
      steps: [{ controls: [{ on: ['a', 'a2', 'a3'] }] }],
    });
    expect([checkStudy(study()), undoSteps()]).toEqual([[], 1]);
  });

  test('that are pasted into another study bring just the parameters that they use', async () => {
    openWith(POSED);
    selectShapes([1]);
    await copySelected(true);
    expect(names()).toEqual(['plate', 'b']);
    openWith({ parameters: { base: 0.3 }, steps: [{ type: 'mesh' }] });
    await pasteFromSystem(true);
    expect(study().parameters).toEqual({ base: 0.3, fine: 'base / 2' });
    expect(study().geometry!.at(-1)).toEqual(hole('a2', 1));
    expect(study().steps).toEqual([{ type: 'mesh', controls: [{ on: 'a2', size: 'fine' }] }]);
    await expect(pasteText('a shopping list')).rejects.toThrow('no shapes');
    expect(undoSteps()).toBe(1);
  });

  test('are refused where a form gives no sense', () => {
    const texts = { count: '2 * n', dx: '1', dy: '0', rows: '1', ex: '0', ey: '0' };
    const maps = (more: object) =>
      FORMS.linear.maps(valuesOf(FORMS.linear, { ...texts, ...more }, new Map([['n', 2]])));
    expect(maps({})).toEqual([1, 2, 3].map((x) => shiftBy([x, 0])));
    expect(() => maps({ count: '2.5' })).toThrow('whole number');
    expect(() => maps({ count: '1e9' })).toThrow('at most');
    expect(() => maps({ rows: '2' })).toThrow('step of 0');
    expect(() => maps({ dx: '' })).toThrow('“Step” needs a number');
  });
});

describe('the points of a group', () => {
  const points = () => (study().groups!.picked as { nearEach: Point[] }).nearEach;
  const PICKED: Partial<Study> = {
    groups: {
      picked: {
        nearEach: [
          [4, 1.5],
          [1, 1.25],
        ],
      },
    },
  };

  test('stay on their sides through a field, a parameter, a drag over other shapes and a flip', () => {
    openWith({ ...PICKED, parameters: { width: 4 } });
    editStudy((draft) => Object.assign(draft.geometry![0], { to: ['width', 2] }));
    editStudy((draft) => (draft.parameters!.width = 6));
    expect(points()).toEqual([
      [6, 1],
      [1, 1.25],
    ]);
    drag([1, 1], [3, 1]);
    expect(points()[1]).toEqual([3, 1.25]);
    pressKey('shift+v');
    expect([points()[1], undoSteps()]).toEqual([[3, 0.75], 4]);
  });

  test('cover both halves of a side that is split, and stay on one that a chamfer shortens', () => {
    const draw = (d: string) => editStudy((draft) => (draft.geometry![0] = { type: 'path', d }));
    open([{ type: 'path', d: 'M0 0H4V4H0Z' }]);
    editStudy(
      (draft) =>
        (draft.groups = {
          picked: {
            nearEach: [
              [2, 0],
              [2, 4],
            ],
          },
        }),
    );
    draw('M0 0L2 -2L4 0V4H0Z');
    expect(points()).toEqual([
      [1, -1],
      [2, 4],
      [3, -1],
    ]);
    draw('M0 0L2 -2L4 0V4H3L0 1Z');
    expect(points()).toEqual([
      [1, -1],
      [3.5, 4],
      [3, -1],
    ]);
  });

  test('wait where they are while their shape is hidden', () => {
    openWith(PICKED);
    selectShapes([1]);
    pressKey('mod+shift+h');
    drag([2, 1], [2, 2]);
    expect(points()[1]).toEqual([1, 1.25]);
  });

  test('go with a deleted shape, and what is left without a side is named', () => {
    openWith({ ...PICKED, physics: { type: 'poisson', conditions: [{ on: 'picked', value: 1 }] } });
    deleteShapes([1]);
    expect([points(), notices()]).toEqual([[[4, 1.5]], []]);
    deleteShapes([0]);
    expect(notices()).toEqual(['Left without a side, and removed: a condition and the group “picked”.']);
  });
});

test('a new name reaches defeaturing, the seams of copies and the names of numbered copies', () => {
  openWith({
    defeature: { holes: 1, keep: 'plate' },
    physics: { type: 'poisson', conditions: [{ on: ['plate.top_2', 'plate_2'], value: 0 }] },
    steps: [
      { type: 'mesh' },
      { type: 'mirror', apart: 'plate.left', numbered: true },
      { type: 'pattern', apart: ['a', 'plate'] },
    ],
  });
  editStudy((draft) => renameShape(draft, 0, 'sheet'));
  expect(study()).toMatchObject({
    defeature: { keep: 'sheet' },
    physics: { conditions: [{ on: ['sheet.top_2', 'sheet_2'] }] },
    steps: [{}, { apart: 'sheet.left' }, { apart: ['a', 'sheet'] }],
  });
});

test('the measuring tool snaps to exact points, by a drag or by two clicks, and edits nothing', () => {
  openWith();
  chooseTool('measure');
  drag([0.01, 0.02], [3.99, 3.01]);
  expect(useSketch.getState().state.measured).toEqual([
    [0, 0],
    [4, 3],
  ]);
  click([1.01, 1]);
  click([2, 0.99]);
  expect([useSketch.getState().state.measured, undoSteps()]).toEqual([
    [
      [1, 1],
      [2, 1],
    ],
    0,
  ]);
});

test('lengths follow the exact curves', () => {
  const lengthOf = (shape: WrittenShape) => lengthOfStrands(outlineOf(shape, 0)!.strands);
  expect(lengthOf(hole('a', 1))).toBeCloseTo(Math.PI / 2, 12);
  expect(lengthOf({ type: 'ellipse', center: [0, 0], radii: [2, 1] })).toBeCloseTo(9.688448220548, 8);
});
