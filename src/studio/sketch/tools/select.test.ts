import { describe, expect, test } from 'vitest';
import type { WrittenShape } from '../../../study/schema.ts';
import { undo } from '../../store/document.ts';
import { useSelection } from '../../store/selection.ts';
import { outlineAt, useOutlines } from '../outlines.ts';
import { click, drag, lastShape, open, PLATE, pressKey, send, study, undoSteps } from '../sketch.testkit.ts';
import { useSketch } from '../sketch.ts';

const HOLE = { name: 'hole', type: 'circle', center: [1, 1], radius: 0.5, mode: 'subtract' } satisfies WrittenShape;

function expectBox(index: number, expected: readonly number[]): void {
  outlineAt(index)!.box.forEach((bound, i) => expect(bound).toBeCloseTo(expected[i], 3));
}

test('a click picks a hole by its inside or its rim, and the plate elsewhere', () => {
  open([PLATE, HOLE]);
  const picked = [
    [1, 1.2],
    [3, 2],
    [1, 1.52],
    [9, 9],
  ].map(([x, y]) => {
    click([x, y]);
    return useSelection.getState().shape;
  });
  expect(picked).toEqual([1, 0, 1, undefined]);
  expect(undoSteps()).toBe(0);
});

describe('moving', () => {
  test('is one undo step, and stores tidy numbers', () => {
    open([PLATE, { ...HOLE, center: [1.1, 1] }]);
    drag([1, 1], [1.2013, 1.7]);
    expect([lastShape(), undoSteps()]).toEqual([{ ...HOLE, center: [1.3, 1.7] }, 1]);
  });

  test.each([
    ['Esc', () => pressKey('escape')],
    ['undo', undo],
  ])('is rolled back by %s', (_, interrupt) => {
    open([PLATE, HOLE]);
    send('press', [1, 1]);
    send('move', [2, 2]);
    expect(lastShape()).toMatchObject({ center: [2, 2] });
    interrupt();
    send('move', [3, 2]);
    send('release', [3, 2]);
    expect([lastShape(), undoSteps()]).toEqual([HOLE, 0]);
  });

  test('snaps a centre to a corner', () => {
    open([PLATE, HOLE]);
    drag([1.1, 1], [4.08, 3.02]);
    expect(lastShape()).toMatchObject({ center: [4, 3] });
  });

  test('changes the parameters that give a centre, but never one that gives a size', () => {
    open(
      [
        { type: 'rectangle', to: ['width', 3] },
        { ...HOLE, center: ['cx', 1] },
      ],
      { width: 4, cx: 1 },
    );
    drag([1, 1], [1.5, 1.25]);
    drag([3, 2], [3.5, 2]);
    expect(study().parameters).toEqual({ width: 4, cx: 1.5 });
    expect(study().geometry).toMatchObject([{ to: ['width', 3], translate: [0.5, 0] }, { center: ['cx', 1.25] }]);
  });

  test.each<WrittenShape>([
    { ...HOLE, center: ['2 / 2', 1] },
    { type: 'rectangle', from: [0.2, -0.5], to: [1.5, 0.5], rotate: 45, scale: [1.5, 1] },
    { type: 'path', d: 'M0 0H3L0 3Z' },
    { type: 'naca', scale: 4, translate: [0, 1] },
  ])('shifts a $type by translate where its own numbers cannot', (shape) => {
    open([shape]);
    const { box } = outlineAt(0)!;
    drag([1, 1], [3, 0.5]);
    expectBox(0, [box[0] + 2, box[1] - 0.5, box[2] + 2, box[3] - 0.5]);
    expect({ ...lastShape(), translate: shape.translate }).toEqual(shape);
  });

  test('by the arrows and deleting are undo steps of their own', () => {
    open([PLATE, HOLE]);
    click([1, 1]);
    pressKey('arrowright');
    expect(lastShape()).toMatchObject({ center: [1.005, 1] });
    pressKey('delete');
    expect([study().geometry, undoSteps()]).toEqual([[PLATE], 2]);
  });
});

describe('resizing', () => {
  test('drags the corners and sides of a rectangle, however it is written', () => {
    open([{ type: 'rectangle', from: [4, 0], to: [0, 3] }]);
    click([1, 1]);
    drag([4, 3], [5, 3.5]);
    drag([0, 1.75], [-1, 9]);
    expect(lastShape()).toEqual({ type: 'rectangle', from: [5, 0], to: [-1, 3.5] });
  });

  test('works in the coordinates of a placed shape', () => {
    open([{ type: 'ellipse', radii: [1, 0.5], scale: 2, rotate: 90, translate: [10, 0] }]);
    click([10, 0]);
    drag([10, 2], [10.3, 3]);
    expect(lastShape()).toMatchObject({ radii: [1.5, 0.5] });
  });

  test('changes a parameter, within its range', () => {
    open([PLATE, { ...HOLE, radius: 'r' }], { r: { value: 0.5, min: 0.1, max: 0.8 } });
    click([1, 1]);
    drag([1.5, 1], [2.5, 1]);
    expect([lastShape(), study().parameters]).toMatchObject([{ radius: 'r' }, { r: { value: 0.8 } }]);
  });

  test('keeps an expression, and says so', () => {
    open([PLATE, { ...HOLE, radius: 'r / 2' }], { r: 1 });
    click([1, 1]);
    send('press', [1.5, 1]);
    send('move', [2, 1]);
    expect(useSketch.getState().state.readout).toContain('“r / 2”');
    send('release', [2, 1]);
    expect([lastShape(), undoSteps()]).toMatchObject([{ radius: 'r / 2' }, 0]);
  });

  test('moves one point of a spline', () => {
    open([
      {
        type: 'spline',
        points: [
          [0, 0],
          [2, 0],
          [1, 2],
        ],
      },
    ]);
    click([1, 1]);
    drag([2, 0], [2.504, -0.3]);
    expect(lastShape()).toMatchObject({
      points: [
        [0, 0],
        [2.5, -0.3],
        [1, 2],
      ],
    });
  });

  test('scales a turned path about its far corner', () => {
    open([{ type: 'path', d: 'M1 1H3V2H1Z', rotate: 90 }]);
    click([-1.5, 2]);
    drag([-2.07, 3.07], [-3.07, 5.07]);
    expectBox(0, [-3, 1, -1, 5]);
  });
});

test('shapes with faults have no outline, and the others keep theirs', () => {
  const faulty = [
    null,
    { type: 'blob' },
    { ...HOLE, radius: 'nope' },
    { type: 'file', path: 'gone.poly' },
    { ...HOLE, scale: 0 },
  ];
  open([...(faulty as WrittenShape[]), PLATE], { a: 'a' });
  expect(useOutlines.getState().outlines.map((outline) => outline.index)).toEqual([5]);
});

test('a copy lies beside its original, which stays where its parameter puts it', () => {
  open([PLATE, { ...HOLE, center: ['across', 1] }], { across: 1 });
  click([1, 1]);
  pressKey('mod+d');
  expect([lastShape()?.name, useSelection.getState().shape, undoSteps()]).toEqual(['hole2', 2, 1]);
  expectBox(1, [0.5, 0.5, 1.5, 1.5]);
  expect(outlineAt(2)!.box[0]).toBeGreaterThan(0.5);
});
