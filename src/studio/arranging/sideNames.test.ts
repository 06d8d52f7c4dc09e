import { expect, test } from 'vitest';
import type { Point } from '../../kernel/math/plane.ts';
import { buildModel } from '../../study/geometry/buildModel.ts';
import { resolveStudy } from '../../study/resolveStudy.ts';
import { runStudy } from '../../study/runStudy.ts';
import type { WrittenShape } from '../../study/schema.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { edgesNamed, sidesOf } from '../sketch/sides.ts';
import { click, open, PLATE, study } from '../sketch/sketch.testkit.ts';
import { sendPointer, useSketch } from '../sketch/sketch.ts';
import { editStudy } from '../store/document.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { chooseNeighbour, ensureNames, nameSides, takeOutOfGroup } from './sideNames.ts';
import { edgesOfChoice } from './sidePicks.ts';

/** A plate with a fillet at its top right, whose sides all have the name of one layer. */
const PART: WrittenShape = { name: 'part', type: 'path', d: 'M0 0H4V2A1 1 0 0 1 3 3H0Z' };

function remodel() {
  const figures = useOutlines.getState().outlines.map(({ figure, shape }) => {
    if (shape.name === 'part') for (const stroke of figure.strokes) Object.assign(stroke, { side: 'layer' });
    return figure;
  });
  useRun.setState({ model: buildModel(resolveStudy(study()), figures) });
}

const sides = () => sidesOf(useRun.getState().model!);
const choice = () => useSketch.getState().state.editing!;

function choose(...points: Point[]): void {
  points.forEach((point, i) => click(point, i > 0));
}

function name(text: string): void {
  editStudy((draft) => nameSides(draft, sides(), choice(), text));
  remodel();
}

test('sides with names of their own are grouped by those, and all of a shape by its name', () => {
  open([PLATE]);
  remodel();
  choose([0, 1], [4, 1]);
  name('ends');
  choose([1, 0], [0, 1], [4, 1], [1, 3]);
  name('all');
  expect(study().groups).toEqual({ ends: ['plate.left', 'plate.right'], all: 'plate' });
});

test('sides on one layer are grouped by points, join a group by its name, and leave it', () => {
  open([PART]);
  remodel();
  choose([0, 1]);
  expect(edgesOfChoice(sides(), choice())).toHaveLength(1);
  name('inlet');
  choose([1, 0]);
  name('inlet');
  expect(study().groups).toEqual({
    inlet: {
      nearEach: [
        [0, 1.5],
        [2, 0],
      ],
    },
  });
  choose([0, 1]);
  name('cold');
  expect(edgesNamed(sides(), ['cold'])).toHaveLength(2);
  editStudy((draft) => takeOutOfGroup(draft, sides(), { ...choice(), name: undefined }, 'cold'));
  expect(study().groups).toEqual({ cold: { nearEach: [[2, 0]] } });
});

test('a double click takes a smooth run, which gets a name when it needs one', () => {
  open([PART]);
  remodel();
  for (const event of ['press', 'release'] as const)
    sendPointer(event, { point: [4, 1], pixel: [800, -200], pixelLength: 0.005, reach: 6, shift: false, double: true });
  editStudy((draft) => expect(ensureNames(draft, sides(), choice())).toEqual(['sides']));
  remodel();
  expect(edgesNamed(sides(), ['sides'])).toHaveLength(3);
});

test('a click in the middle of a small hole means the hole, and one by its rim the side', () => {
  open([PLATE, { name: 'pin', type: 'circle', mode: 'subtract', center: [1, 1], radius: 0.025 }]);
  remodel();
  click([1, 1]);
  expect([useSelection.getState().shapes, choice()]).toEqual([[1], undefined]);
  click([0.98, 1]);
  expect(choice().picks).toEqual(['pin']);
});

test('the keyboard reaches every side', () => {
  open([PART]);
  remodel();
  for (let count = 1; count <= 5; count++) {
    chooseNeighbour(1, true);
    expect(edgesOfChoice(sides(), choice())).toHaveLength(count);
  }
});

test('a group whose side is cut away says so, at the place', () => {
  open([PART]);
  editStudy((draft) => (draft.groups = { inlet: { nearEach: [[0, 1.5]] } }));
  remodel();
  expect(sides().model.remarks).toEqual([]);
  editStudy((draft) => draft.geometry!.push({ type: 'rectangle', mode: 'subtract', from: [-1, -1], to: [1, 4] }));
  remodel();
  expect(sides().model.remarks).toEqual([
    { text: expect.stringContaining('"inlet" has lost its side'), point: [0, 1.5] },
  ]);
});

test('a side that is picked on a copy is written where it was drawn', async () => {
  open([PART]);
  const steps = [{ type: 'mesh', size: 2 }, { type: 'mirror' }, { type: 'mirror', normal: [0, 1] }];
  useRun.setState({ model: (await runStudy({ ...study(), steps })).model });
  editStudy((draft) => nameSides(draft, sides(), { point: [-4, -1], names: [], picks: [[-4, -1]] }, 'end'));
  expect(study().groups).toMatchObject({ end: { nearEach: [[4, 1]] } });
});
