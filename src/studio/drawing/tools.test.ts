import { beforeEach, describe, expect, test } from 'vitest';
import { useOutlines } from '../sketch/outlines.ts';
import { editStudy } from '../store/document.ts';
import { useSelection } from '../store/selection.ts';
import { click, drag, lastShape, open, PLATE, pressKey, send, study, undoSteps } from '../sketch/sketch.testkit.ts';
import { sendText, useSketch } from '../sketch/sketch.ts';
import { area, BRACKET } from './drawing.testkit.ts';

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

const type = (...texts: string[]): void => texts.forEach(sendText);

describe('lines and curves in one outline', () => {
  beforeEach(() => open([]));

  test('an arc goes on from the last side, and the pen is straight again after it', () => {
    pressKey('p');
    click([0, 0]);
    click([4, 0]);
    pressKey('a');
    for (const [x, y] of [
      [4, 1],
      [1, 1],
      [1, 3],
      [0, 3],
      [0, 0],
    ])
      click([x, y]);
    expect([lastShape(), undoSteps()]).toEqual([{ ...BRACKET, name: 'path' }, 1]);
  });

  test('a first arc goes through a point', () => {
    pressKey('a');
    type('-1, 0', '0, 1', '1, 0');
    pressKey('enter');
    expect(area()).toBeCloseTo(Math.PI / 2, 9);
  });

  test('the spline pen alone makes a closed spline, and after a line one segment', () => {
    pressKey('w');
    type('0, 0', '2, 0', '1, 2');
    pressKey('enter');
    expect(lastShape()).toMatchObject({ type: 'spline', points: { length: 3 } });
    pressKey('p');
    type('5, 0', '7, 0');
    pressKey('w');
    type('7, 1', '6, 2', '5, 0');
    expect(lastShape()).toMatchObject({ segments: [{}, { type: 'line' }, { type: 'spline', points: { length: 3 } }] });
  });

  test('the line tool closes on its first point', () => {
    pressKey('l');
    for (const [x, y] of [
      [0, 0],
      [1, 0],
      [0, 1],
      [0, 0],
    ])
      click([x, y]);
    expect(area()).toBeCloseTo(0.5, 12);
  });
});

describe('what lies in the domain', () => {
  test('a crack begins on the very side that it starts near', () => {
    open([{ type: 'circle' }]);
    pressKey('z');
    drag([0.81, 0.57], [0, 0.2]);
    const [first] = useOutlines.getState().outlines[1].strands[0].points;
    expect([lastShape()?.mode, Math.hypot(...first)]).toEqual(['crack', expect.closeTo(1, 14)]);
  });

  test('a line stays open on Enter, and a point takes one click', () => {
    pressKey('l');
    type('1, 1', '@1, 0', '@0, 1');
    pressKey('enter');
    expect(lastShape()).toMatchObject({ type: 'polyline', mode: 'region' });
    pressKey('t');
    click([3, 2]);
    expect(lastShape()).toMatchObject({ type: 'point', at: [3, 2] });
    expect(area()).toBeCloseTo(12, 12);
  });

  test('an ellipse and an airfoil cut holes', () => {
    pressKey('q');
    drag([1, 1], [0.5, 1.2]);
    expect(lastShape()).toMatchObject({ center: [1, 1], radii: [0.5, 0.2], mode: 'subtract' });
    pressKey('j');
    type('2, 2', '1.5<-10');
    expect(lastShape()).toMatchObject({ code: '2412', scale: 1.5, rotate: -10, translate: [2, 2], mode: 'subtract' });
  });
});

describe('typing', () => {
  test('keeps parameters in the points, so that the whole outline follows them', () => {
    open([], { w: 4, h: 1 });
    pressKey('p');
    type('0, 0', 'w<0');
    pressKey('a');
    type('@0, h', '@-w, 0', 'h<-90');
    editStudy((draft) => (draft.parameters = { w: 2, h: 3 }));
    expect(area()).toBeCloseTo(6 + (9 * Math.PI) / 8, 9);
  });

  test('a length alone goes toward the pointer', () => {
    pressKey('l');
    click([1, 1]);
    send('move', [1.01, 2.3]);
    type('0.75');
    pressKey('enter');
    expect(lastShape()).toMatchObject({
      points: [
        [1, 1],
        [1, 1.75],
      ],
    });
  });

  test.each([
    ['1, 2, 3', 'Type x, y'],
    ['1,', 'Type x, y'],
    ['wide, 2', 'wide'],
    ['1/0, 2', /finite|Infinity|number/],
    ['@0, 0', 'where the last point is'],
  ])('refuses “%s”, and keeps the line', (text, reason) => {
    pressKey('p');
    type('5, 0');
    const { state } = useSketch.getState();
    expect(() => type(text)).toThrow(reason);
    expect(useSketch.getState().state).toBe(state);
  });
});

test.each([
  ['point', [3.98, 3.02], [4, 3]],
  ['midpoint', [4.02, 1.52], [4, 1.5]],
  ['centre', [2.02, 1.48], [2, 1.5]],
  ['grid', [5.02, 0.69], [5, 0.7]],
] as const)('the pointer snaps to a %s, unless snapping is off', (kind, near, point) => {
  pressKey('r');
  send('move', near);
  expect(useSketch.getState().state.snap).toEqual({ kind, point });
  pressKey('g');
  send('move', near);
  pressKey('g');
  expect(useSketch.getState().state.snap).toBeUndefined();
});
