import { expect, test } from 'vitest';
import { shadeOf } from '../../../workers/pictureShade.ts';
import { numberText, numberTextTo } from '../numbers.ts';
import { clippedEnds, linearScaleOver, logScaleOver, ticksOf } from './scales.ts';

const linear = (...values: number[]) => shadeOf(Float64Array.from(values), 'linear');
const log = (...values: number[]) => shadeOf(Float64Array.from(values), 'log');

test('a linear scale has round ends that hold every frame, and overlooks a slight undershoot', () => {
  const scale = linearScaleOver([-1e-6, 0.071, 0, 0.0737]);
  expect(ticksOf(scale).map((tick) => tick.text)).toEqual(['0', '0.02', '0.04', '0.075']);
  expect(clippedEnds(scale, linear(-1e-6, 0.0737))).toEqual([false, false]);
});

test('a constant solution lies in the middle of its scale, whatever its rounding', () => {
  expect(linearScaleOver([5 - 1e-13, 5 + 1e-13])).toMatchObject({ low: 0, high: 10 });
  expect(linearScaleOver([0, 0])).toMatchObject({ low: -1, high: 1 });
  expect(linearScaleOver([NaN, Infinity])).toMatchObject({ low: 0, high: 1 });
});

test('a log scale clips a stray cell, and says so', () => {
  const shade = log(1e-15, ...Array.from({ length: 200 }, (_, i) => 1e-4 * (i + 3)));
  const scale = logScaleOver([shade]);
  expect(scale).toMatchObject({ low: 5e-4, high: 0.05 });
  expect(clippedEnds(scale, shade)).toEqual([true, false]);
  expect(logScaleOver([log(0, 0)])).toMatchObject({ low: 0.5, high: 1 });
});

test('numbers are short, with the digits that matter', () => {
  expect([numberText(-0.00001234), numberText(1234567), numberText(0.25)]).toEqual(['−1.23e−5', '1.23e6', '0.25']);
  expect([numberTextTo(5400123.4567, 0.01), numberTextTo(1e-17, 0.01)]).toEqual(['5400123.46', '0']);
});
