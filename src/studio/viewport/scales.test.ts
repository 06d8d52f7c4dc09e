import { expect, test } from 'vitest';
import { shadeOf } from '../../../workers/pictureShade.ts';
import { barredText, numberText, numberTextTo, quantityText } from '../numbers.ts';
import { COOL_WARM, mapBetween, VIRIDIS } from './colourMaps.ts';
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

test.each([
  [212.3456, 0.512, '212.35 ± 0.52'],
  [-5, 1.2, '−5.0 ± 1.2'],
  [123456, 2345, '123500 ± 2400'],
  [1.23456e-5, 1.2e-8, '(1.2346 ± 0.0012)e−5'],
  [1e-17, 0.02, '0.000 ± 0.020'],
  [10, 3e-13, '10 ± 3e−13'],
  [1 / 3, 0, '0.333333'],
])('%d with a bar of %d has the digits of its bar', (value, bar, text) => {
  expect(barredText(value, bar)).toBe(text);
});

test.each([
  [3.326e8, 'Pa', 2e6, '332.6 ± 2.0 MPa'],
  [-0.00922, 'm', 0, '−9.22 mm'],
  [1.11563e-10, 'F/m', 0, '111.563 pF/m'],
  [9400, 'N', 0, '9400 N'],
  [0, 'N', 0, '0 N'],
  [2e-3, 'm²', 0, '0.002 m²'],
  [2e-3, 'mm', 0, '0.002 mm'],
  [1e-20, 'm', 0, '1e−20 m'],
])('%d %s takes a prefix only where that is right and helps', (value, unit, bar, text) => {
  expect(quantityText(value, unit, bar)).toBe(text);
});

test('a signed field has zero on the neutral colour', () => {
  expect(mapBetween(-1, 4, true)).toEqual({ map: COOL_WARM, part: [0.375, 1] });
  expect(mapBetween(-1, 4).map).toBe(VIRIDIS);
});

test('the label of a clipped end has room for its sign', () => {
  const texts = ticksOf({ low: -80, high: 70, log: false, steps: 15 }, [true, false]).map(({ text }) => text);
  expect(texts).toEqual(['≤ −80', '0', '70']);
});
