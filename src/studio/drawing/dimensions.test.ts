import { beforeEach, expect, test } from 'vitest';
import { evaluateNumber } from '../../kernel/math/expression/compile.ts';
import { lastShape, open, study, undoSteps } from '../sketch/sketch.testkit.ts';
import { chosenPoint, shapeInHand } from './chosenPoint.ts';
import { coordinatesOf, labelsOf, makeParameter, textOf, typeDimension } from './dimensions.ts';
import { area, BRACKET, BRACKET_AREA, choose } from './drawing.testkit.ts';
import { combined } from './sums.ts';

const label = (name: string) => labelsOf(shapeInHand()!).find((each) => each.name === name)!;
const type = (name: string, text: string) => typeDimension(shapeInHand()!, label(name), text);
const texts = () => labelsOf(shapeInHand()!).map(textOf);

beforeEach(() => {
  open([BRACKET]);
  choose([0, 0]);
});

test('a typed length keeps the right angles and the round end', () => {
  expect(texts()).toEqual(['4', '0.5', '3', '2', '1', '3']);
  type('length of side 0', '6');
  type('radius of side 1', '1');
  expect(texts()).toEqual(['6', '1', '5', '1', '1', '3']);
  expect([area(), undoSteps()]).toEqual([expect.closeTo(13 + Math.PI / 2, 9), 2]);
});

test('parameters hold their own sides, whatever the others become', () => {
  makeParameter(shapeInHand()!, label('length of side 0'));
  type('radius of side 1', 'r = 0.5');
  type('length of side 5', 'h =');
  type('length of side 2', '2.5');
  expect(study().parameters).toEqual({
    length: { value: 4, min: 2, max: 6 },
    r: { value: 0.5, min: 0.2, max: 0.8 },
    h: { value: 3, min: 1.5, max: 4.5 },
  });
  type('length of side 0', '10');
  type('radius of side 1', '1');
  expect(texts()).toEqual(['length = 10', 'r = 1', '2.5', 'h - 2 * r', 'length - 2.5', 'h = 3']);
  expect(study().parameters?.length).toMatchObject({ value: 10, max: 16 });
});

test('a slanted side of a scaled shape keeps its direction, and shows its true length', () => {
  open([
    {
      type: 'polygon',
      points: [
        [0, 0],
        [3, 4],
        [-1, 1],
      ],
      scale: 2,
    },
  ]);
  choose([0, 0]);
  type('length of side 0', 'slant = 20');
  expect(label('length of side 0').value).toBeCloseTo(20, 9);
  expect([textOf(label('length of side 0')), shapeInHand()!.shape]).toMatchObject([
    'slant = 20',
    { points: { 1: [6, 8] } },
  ]);
});

test('a rectangle that was left to its defaults takes a width', () => {
  open([{ type: 'rectangle' }]);
  choose([0, 0]);
  type('width', '3');
  expect(lastShape()).toEqual({ type: 'rectangle', to: [3, 1] });
});

test('a coordinate becomes a parameter, and the arc at it follows', () => {
  choose([4, 1]);
  const y = () => coordinatesOf(shapeInHand()!, chosenPoint()!.node)[1];
  makeParameter(shapeInHand()!, y());
  typeDimension(shapeInHand()!, y(), '2');
  expect(label('radius of side 1').value).toBeCloseTo(1, 9);
});

test.each([
  ['-1', 'more than 0'],
  ['', 'Type a number'],
  ['wide', 'wide'],
  ['x = 2', '"x"'],
  ['a = a', 'a'],
])('“%s” is refused, and changes nothing', (text, reason) => {
  expect(type('length of side 0', text)).toContain(reason);
  expect([undoSteps(), area()]).toEqual([0, expect.closeTo(BRACKET_AREA, 9)]);
});

test.each([
  'a',
  '-a^2',
  'a - b / 4 * 2',
  '2 * a / b / 4',
  'a * -b + 1e-3',
  'max(a, b - 1) - 2',
  'a < b ? 1 : -2',
  '2 * a^2 / 3',
  '--a',
  'a - -b',
  '2^-a',
])('a sum with “%s” in it keeps its value', (written) => {
  const valueOf = (source: string | number): number =>
    evaluateNumber(
      source,
      new Map([
        ['a', 3],
        ['b', 7],
      ]),
    );
  expect(valueOf(combined([-0.5, written], [2, 'a + 1']))).toBeCloseTo(8 - valueOf(written) / 2, 9);
});
