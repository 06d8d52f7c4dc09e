import { beforeEach, describe, expect, test } from 'vitest';
import { useSelection } from '../store/selection.ts';
import { click, drag, lastShape, open, PLATE, pressKey, send, study, undoSteps } from '../sketch/sketch.testkit.ts';
import { useSketch } from '../sketch/sketch.ts';

beforeEach(() => open([PLATE]));

describe('a rectangle or a circle', () => {
  test('wholly inside the domain cuts a hole, in round numbers, and is left selected', () => {
    pressKey('o');
    drag([1.0012, 0.9987], [1.3031, 1]);
    expect(lastShape()).toEqual({ name: 'hole', type: 'circle', center: [1, 1], radius: 0.3, mode: 'subtract' });
    expect([useSketch.getState().tool, useSelection.getState().shape, undoSteps()]).toEqual(['select', 1, 1]);
  });

  test('across the boundary adds, and Shift makes it square', () => {
    pressKey('r');
    drag([4.5, 2], [3.4, 1.7], true);
    expect(lastShape()).toEqual({ name: 'rectangle', type: 'rectangle', from: [3.4, 0.9], to: [4.5, 2] });
  });

  test('inside a hole adds an island', () => {
    open([PLATE, { type: 'circle', center: [2, 1.5], mode: 'subtract' }]);
    pressKey('r');
    drag([1.8, 1.2], [2.2, 1.7]);
    expect(lastShape()?.mode).toBeUndefined();
  });

  test('snaps to the very point of another shape', () => {
    open([{ type: 'rectangle', to: ['1/3', 'pi'] }]);
    pressKey('r');
    drag([0.35, 3.16], [1, 4]);
    expect(lastShape()).toMatchObject({ from: [1 / 3, Math.PI] });
  });

  test('is not made by a click, by a flat drag or after Esc', () => {
    pressKey('r');
    click([1, 1]);
    drag([1, 1], [2, 1]);
    send('press', [1, 1]);
    send('move', [2, 2]);
    pressKey('escape');
    send('release', [2, 2]);
    expect([study().geometry?.length, useSketch.getState().tool]).toEqual([1, 'rectangle']);
    pressKey('escape');
    expect(useSketch.getState().tool).toBe('select');
  });
});

describe('a polygon', () => {
  const corners = [
    [5, 0],
    [6, 0],
    [6, 1],
  ] as const;

  test.each([
    ['its first point', () => click([5.02, 0.01])],
    ['a double click', () => click([6, 1])],
    ['Enter', () => pressKey('enter')],
  ])('closes on %s', (_, close) => {
    pressKey('p');
    for (const corner of corners) click(corner);
    close();
    expect(lastShape()).toEqual({ name: 'polygon', type: 'polygon', points: corners });
    expect(undoSteps()).toBe(1);
  });

  test('stays open until it has an area, and Backspace takes a point back', () => {
    pressKey('p');
    for (const x of [5, 6, 7]) click([x, 0]);
    pressKey('enter');
    pressKey('backspace');
    expect(useSketch.getState().state.gesture).toMatchObject({ marks: corners.slice(0, 2).map((at) => ({ at })) });
    expect(study().geometry).toHaveLength(1);
  });

  test('lines its points up with earlier ones', () => {
    pressKey('p');
    for (const point of [
      [5, 0],
      [6, 0.02],
      [5.98, 1],
      [5.02, 1.01],
    ] as const)
      click(point);
    pressKey('enter');
    expect(lastShape()).toMatchObject({ points: [...corners, [5, 1]] });
  });

  test('locks a side to 15° under Shift', () => {
    pressKey('p');
    click([5, 0]);
    click([6, 0.05], true);
    click([6.85, 0.53], true);
    pressKey('enter');
    expect(lastShape()).toMatchObject({
      points: [
        [5, 0],
        [6, 0],
        [6.86603, 0.5],
      ],
    });
  });
});
