import { expect, test } from 'vitest';
import { applyAffine, distance, type Point } from '../../kernel/math/plane.ts';
import type { Study, WrittenShape } from '../../study/schema.ts';
import { moveSchema } from '../../study/steps/moveSchema.ts';
import { newItem } from '../forms/newItem.ts';
import { optionOf, partOf } from '../forms/option.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { useSelection } from '../store/selection.ts';
import { bodiesBox } from './domain.ts';
import type { WrittenMotion } from './motions.ts';
import { useCamera } from '../viewport/camera.ts';
import { outlineAt, useOutlines } from './outlines.ts';
import { aimMotion } from './pivots.ts';
import { poseOf, turnHandleOf } from './pose.ts';
import { drag, lastShape, open, PLATE, pressKey, send, study, undoSteps } from './sketch.testkit.ts';

const BODY: WrittenShape = { name: 'body', type: 'rectangle', mode: 'subtract', from: [1, 1], to: [2, 1.5] };

function openMoving(motions?: WrittenMotion[], parameters?: Study['parameters']): void {
  open([PLATE, BODY], parameters);
  editStudy((draft) => draft.steps.push({ type: 'mesh' }, { type: 'move', motions }));
  useDocument.setState({ past: [] });
}

const motions = () => study().steps.find((step) => step.type === 'move')?.motions;
const box = () => outlineAt(1)!.box.map((end) => Number(end.toFixed(9)));

/** Sweeps the body's turn handle round its pivot. */
function turn(degrees: number): void {
  useSelection.setState({ shape: 1 });
  const pose = poseOf(study(), outlineAt(1)!);
  const [x, y] = turnHandleOf(pose, 1 / 200)!.map((part, axis) => part - pose.pivot[axis]);
  const at = (share: number): Point => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((share * degrees * Math.PI) / 180));
    return [pose.pivot[0] + cos * x - sin * y, pose.pivot[1] + sin * x + cos * y];
  };
  send('press', at(0));
  for (const share of [0.25, 0.5, 0.75, 1]) send('move', at(share));
  send('release', at(1));
}

test('with a move step, a drag and a turn edit one motion and leave the shape alone', () => {
  openMoving();
  drag([1.5, 1.2], [2, 1.7]);
  turn(270);
  expect(motions()).toEqual([{ on: 'body', translate: [0.5, 0.5], rotate: 270, about: [1.5, 1.25] }]);
  expect([lastShape(), undoSteps()]).toEqual([BODY, 2]);
  expect(box()).toEqual([1.75, 1.25, 2.25, 2.25]);
  drag([2, 2.1], [1, 2.1]);
  expect(box()).toEqual([0.75, 1.25, 1.25, 2.25]);
});

test('a motion is found through a group, and its parameters take the change', () => {
  openMoving([{ on: 'wing', rotate: '-angle', about: [1, 1] }], { angle: { value: 0, min: -20, max: 20 } });
  editStudy((draft) => (draft.groups = { wing: 'body' }));
  turn(-50);
  expect(motions()).toEqual([{ on: 'wing', rotate: '-angle', about: [1, 1] }]);
  expect(study().parameters).toEqual({ angle: { value: 20, min: -20, max: 20 } });
});

test('a motion of one side marks its shape as morphed, and does not carry it', () => {
  openMoving([{ on: 'body.top', translate: [0, 0.1] }]);
  expect([outlineAt(0)!.morphed, outlineAt(1)!.morphed, box()]).toEqual([undefined, true, [1, 1, 2, 1.5]]);
});

test('without a move step, the shape itself turns about its middle', () => {
  open([PLATE, BODY]);
  turn(90);
  expect([box(), undoSteps()]).toEqual([[1.25, 0.75, 1.75, 1.75], 1]);
  pressKey(']');
  expect(lastShape()).toEqual({ ...BODY, rotate: 89, about: [1.5, 1.25] });
});

test('a guide is gripped by its line, and is itself edited even with a move step', () => {
  openMoving();
  editStudy((draft) => draft.geometry!.push({ type: 'circle', mode: 'guide', center: [3, 2], radius: 0.5 }));
  drag([3, 2.5], [3.2, 2.5]);
  expect([lastShape(), motions()]).toEqual([
    { type: 'circle', mode: 'guide', center: [3.2, 2], radius: 0.5 },
    undefined,
  ]);
});

test('a far field is told from a long channel', () => {
  const bodiesIn = (to: [number, number]) => {
    open([{ type: 'rectangle', to }, BODY]);
    return bodiesBox(useOutlines.getState().outlines);
  };
  expect([bodiesIn([50, 50]), bodiesIn([50, 3])]).toEqual([[1, 1, 2, 1.5], undefined]);
});

const SECTION = { type: 'naca', mode: 'subtract', code: '0012', rotate: '-angle', about: [2, 1] } as const;
const WING = [
  PLATE,
  { ...SECTION, name: 'flap', scale: 0.5, about: [0, 0], translate: [2, 1] },
  { ...SECTION, name: 'main', about: [1.1, 0], translate: [0.9, 1] },
] as WrittenShape[];
const placed = (index: number, x: number): Point => applyAffine(outlineAt(index)!.placement, [x, 0]);

test('one element of a wing turns alone about its nose, and the angle still turns the wing as one body', () => {
  open([PLATE, { ...WING[1], about: [-0.5, 0], translate: [2.5, 1] }, WING[2]], { angle: 10 });
  const [nose, main] = [placed(1, 0), study().geometry![2]];
  turn(-20);
  turn(5);
  expect([study().geometry![1].rotate, study().geometry![2], study().parameters]).toEqual([
    '-angle - 15',
    main,
    { angle: 10 },
  ]);
  expect(distance(placed(1, 0), nose)).toBeLessThan(1e-3);
  const gaps = () => [0, 1].map((x) => distance(placed(1, x), placed(2, 0.5)));
  const before = gaps();
  editStudy((draft) => (draft.parameters = { angle: -30 }));
  expect(gaps()).toEqual(before.map((gap) => expect.closeTo(gap, 9)));
});

test('a new motion has its pivot on the nose of its body, whether it is added in the form or by a drag', () => {
  open(WING, { angle: 0 });
  const added = newItem(partOf(optionOf(moveSchema).properties!.motions, 0)!, 'motions', study()) as WrittenMotion;
  expect(added).toEqual({ on: 'main', about: [0.9, 1] });
  editStudy((draft) => draft.steps.push({ type: 'mesh' }, { type: 'move', motions: [added] }));
  editStudy((draft) => aimMotion(draft, ['steps', 1, 'motions', 0], ['flap']));
  drag([1.2, 1], [1.2, 1.5]);
  expect(motions()).toEqual([
    { on: 'flap', about: [2, 1] },
    { on: 'main', about: [0.9, 1], translate: [0, 0.5] },
  ]);
});

test('the turn handle goes below a shape whose top is at the bars', () => {
  open([PLATE]);
  const { view } = useCamera.getState();
  useCamera.setState({ view: { ...view, center: [2, 1], scale: 100, width: 800, height: 600 } });
  expect(turnHandleOf(poseOf(study(), outlineAt(0)!), 1 / 100)![1]).toBeLessThan(0);
  useCamera.setState({ view });
});
