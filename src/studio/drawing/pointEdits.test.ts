import { beforeEach, describe, expect, test } from 'vitest';
import { pointAt } from '../../kernel/geometry/curve.ts';
import { distance } from '../../kernel/math/plane.ts';
import type { WrittenShape } from '../../study/schema.ts';
import { click, drag, lastShape, open, PLATE, pressKey, send, study, undoSteps } from '../sketch/sketch.testkit.ts';
import { useSketch } from '../sketch/sketch.ts';
import { editStudy } from '../store/document.ts';
import { listOfNames } from '../store/names.ts';
import { useNotices } from '../store/notices.ts';
import { chosenPoint } from './chosenPoint.ts';
import { area, BRACKET, BRACKET_AREA, choose, model } from './drawing.testkit.ts';
import { editListed } from './listEdits.ts';

const SQUARE: WrittenShape = {
  name: 'part',
  type: 'polygon',
  points: [
    [0, 0],
    [2, 0],
    [2, 2],
    [0, 2],
  ],
};

function fix(...sides: (string | string[])[]): void {
  editStudy((draft) => (draft.physics = { type: 'poisson', conditions: sides.map((on) => ({ on, value: 0 })) }));
}

const fixedSides = () => study().physics?.conditions?.map(({ on }) => on);
const lastNotice = () => useNotices.getState().notices.at(-1)?.text;

/** The chords of all edges that go by these names. */
function lengthOf(names: string | string[] | undefined): number {
  const { groups, edges } = model();
  const own = groups.filter(({ name, dimension }) => dimension === 1 && listOfNames(names).includes(name));
  return own
    .flatMap(({ entities }) => entities.map((edge) => edges[edge]))
    .reduce((sum, { curve, from, to }) => sum + distance(pointAt(curve, from), pointAt(curve, to)), 0);
}

beforeEach(() => open([BRACKET]));

describe('dragging', () => {
  test('the end of an arc keeps its sweep, and the start of the outline stays closed', () => {
    choose([0, 0]);
    drag([4, 1], [4, 2]);
    expect(lastShape()).toMatchObject({ segments: { 2: { through: [5, 1], to: [4, 2] } } });
    drag([0, 0], [-1, 0]);
    expect(lastShape()).toMatchObject({ segments: { 0: { to: [-1, 0] }, 6: { to: [-1, 0] } } });
  });

  test('the middle of a side adds a point, in one undo step, and both halves keep what was on it', () => {
    open([SQUARE]);
    fix('part.0', 'part.2');
    editStudy((draft) => (draft.groups = { floor: { near: [0.4, 0] } }));
    const steps = undoSteps();
    click([1, 1]);
    drag([1, 0], [1, -1]);
    expect([fixedSides(), undoSteps() - steps]).toEqual([[['part.0', 'part.1'], 'part.3'], 1]);
    expect(study().groups).toEqual({
      floor: {
        nearEach: [
          [0.5, -0.5],
          [1.5, -0.5],
        ],
      },
    });
    expect(area()).toBeCloseTo(5, 12);
  });

  test('a fillet grows until it no longer fits, and then says so', () => {
    open([{ ...SQUARE, corners: { 0: { fillet: 0.5 } } }]);
    click([1, 1]);
    const middle = 1 - Math.SQRT1_2;
    send('press', [middle / 2, middle / 2]);
    send('move', [middle, middle]);
    send('move', [1.5, 1.5]);
    expect(useSketch.getState().state.readout).toContain('does not fit');
    send('release', [1.5, 1.5]);
    expect(lastShape()).toMatchObject({ corners: { 0: { fillet: 1 } } });
  });

  test('path data becomes segments with the same sides', () => {
    open([{ name: 'part', type: 'path', d: 'M0 0H2H2V1A1 1 0 0 1 1 2C0.5 2 0 1.5 0 1Z', translate: [1, 0] }]);
    const before = area();
    choose([2, 0]);
    drag([1, 0], [0, 0]);
    expect(lastShape()).not.toHaveProperty('d');
    expect([area() - before, lengthOf('part.0'), lengthOf('part.2')]).toEqual([expect.closeTo(0.5, 9), 3, 1]);
  });
});

describe('a chosen point', () => {
  test('is chosen by a click or by Enter, nudged by the arrows, and let go by Esc', () => {
    click([0.5, 0.5]);
    pressKey('enter');
    pressKey('b');
    expect(chosenPoint()?.node.at).toEqual([0, 3]);
    click([1, 1]);
    pressKey('shift+arrowup');
    expect(chosenPoint()?.node.at).toEqual([1, 1.05]);
    pressKey('escape');
    expect(chosenPoint()).toBeUndefined();
  });

  test('is filleted, chamfered and made sharp again; the cut has what both its sides have', () => {
    fix(['part.2', 'part.3'], 'part.4');
    choose([1, 1]);
    pressKey('f');
    expect(area()).toBeCloseTo(BRACKET_AREA + (1 - Math.PI / 4) / 4, 9);
    expect(fixedSides()).toEqual([['part.2', 'part.corner3', 'part.3'], 'part.4']);
    pressKey('shift+f');
    expect(area()).toBeCloseTo(BRACKET_AREA + 1 / 8, 9);
    pressKey('shift+f');
    expect([lastShape(), fixedSides()]).toEqual([BRACKET, [['part.2', 'part.3'], 'part.4']]);
  });

  test('refuses a cut where its sides are tangent', () => {
    choose([4, 0]);
    pressKey('f');
    expect([lastShape(), lastNotice()]).toEqual([BRACKET, expect.stringContaining('tangent')]);
  });

  test.each<WrittenShape>([
    BRACKET,
    { ...SQUARE, corners: { 1: { fillet: 0.2 }, 3: { chamfer: 0.2 } } },
    { ...PLATE, name: 'part', corners: { 'top-right': { fillet: 0.5 } } },
    { name: 'part', type: 'path', d: 'M0 0H2C3 1 3 2 1 2A2 1 0 0 1 0 0Z' },
  ])('inserted in any side of a $type changes neither it nor where its conditions are', (shape) => {
    open([shape]);
    const sides = model().groups.flatMap(({ name }) => (name.startsWith('part.') ? name : []));
    const ends = (names: string | string[] | undefined): string => {
      const { groups, edges, corners } = model();
      const own = groups.filter(({ name }) => listOfNames(names).includes(name)).flatMap(({ entities }) => entities);
      const all = own.flatMap((edge) => [edges[edge].start, edges[edge].end]);
      const lone = all.filter((corner) => all.indexOf(corner) === all.lastIndexOf(corner));
      return lone
        .map((corner) => corners[corner].map((part) => (part + 10).toFixed(8)).join())
        .toSorted()
        .join(' ');
    };
    const [before, places] = [area(), sides.map(ends)];
    fix(...sides);
    choose([0, 0]);
    const steps = undoSteps();
    for (let round = 0; round < 7; round++) for (const key of ['i', 'n', 'n']) pressKey(key);
    expect(undoSteps() - steps).toBeGreaterThan(4);
    expect(area()).toBeCloseTo(before, 7);
    expect(fixedSides()!.map(ends)).toEqual(places);
  });

  test('inserted in a side that a parameter places follows that parameter', () => {
    open([{ name: 'part', type: 'rectangle', to: [2, 'h'] }], { h: 1 });
    choose([2, 1]);
    pressKey('i');
    editStudy((draft) => (draft.parameters = { h: 3 }));
    expect([lastShape()?.type, area()]).toEqual(['path', expect.closeTo(6, 12)]);
  });

  test('that is deleted joins two sides, and a condition that loses its side says so', () => {
    fix('part.4', 'part.3', 'part.5');
    choose([1, 3]);
    pressKey('delete');
    expect([fixedSides(), lengthOf('part.4')]).toEqual([['part.3', 'part.4'], 3]);
    expect(lastNotice()).toContain('A condition lost its side part.4');
  });

  test('stays if a triangle needs it', () => {
    open([SQUARE]);
    choose([0, 0]);
    pressKey('delete');
    pressKey('delete');
    expect([area(), lastNotice()]).toEqual([expect.closeTo(2, 12), 'The shape has no point to spare.']);
  });

  test('bends the side of a rectangle, which keeps its name', () => {
    open([PLATE]);
    fix('plate.bottom');
    choose([0, 0]);
    pressKey('a');
    expect([fixedSides(), lengthOf('plate.bottom')]).toEqual([['plate.bottom'], expect.closeTo(4, 12)]);
    expect(area()).toBeGreaterThan(14);
    pressKey('a');
    expect(area()).toBeCloseTo(12, 12);
  });
});

test('the lists in the panel keep conditions and cuts in place too', () => {
  fix('part.4');
  editListed(['geometry', 0, 'segments'], 3);
  expect([fixedSides(), lengthOf('part.3')]).toEqual([['part.3'], 1]);
  open([{ ...SQUARE, corners: { 3: { fillet: 0.2 } } }]);
  fix('part.3');
  editListed(['geometry', 0, 'points']);
  editListed(['geometry', 0, 'points'], 1);
  expect([fixedSides(), lastShape()]).toMatchObject([[['part.2', 'part.3']], { corners: { 2: { fillet: 0.2 } } }]);
  expect(editListed(['steps', 0, 'controls'], 0)).toBe(false);
});

test.each([
  [{ count: 12 }, [{ on: ['part.0', 'part.1'], count: 6 }]],
  [
    { count: 4, bias: 8 },
    [
      { on: 'part.0', count: 3, bias: 4 },
      { on: 'part.1', count: 1, bias: 1 },
    ],
  ],
])('the halves of a side share its count %j', (spacing, controls) => {
  open([SQUARE]);
  editStudy((draft) => draft.steps.push({ type: 'mesh', controls: [{ type: 'count', on: 'part.0', ...spacing }] }));
  click([1, 1]);
  drag([1, 0], [1, -1]);
  expect(study().steps[0]).toMatchObject({ controls });
});
