import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../base/work.ts';
import { circle, modelOf, optionsOf } from '../geometry/models.testkit.ts';
import { polygon, rectangle } from '../geometry/primitives.ts';
import { sizeModel } from './sizeModel.ts';
import { SourceTree } from './sources.ts';

const square = rectangle([0, 0], [1, 1]);
const sizingOf = (model, options) => finish(sizeModel(model, optionsOf(options)));

test('the tree finds the least of size plus slope times distance', () => {
  const number = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
  const point = fc.tuple(number(0, 10), number(0, 10));
  const source = fc.record({ a: point, b: point, sizeA: number(0.01, 2), sizeB: number(0.01, 2) });
  fc.assert(
    fc.property(fc.array(source, { minLength: 1, maxLength: 40 }), point, (sources, [x, y]) => {
      let least = Infinity;
      for (const { a, b, sizeA, sizeB } of sources) {
        for (let s = 0; s <= 1; s += 2 ** -11) {
          least = Math.min(
            least,
            sizeA + s * (sizeB - sizeA) + 0.3 * Math.hypot(a[0] + s * (b[0] - a[0]) - x, a[1] + s * (b[1] - a[1]) - y),
          );
        }
      }
      const found = new SourceTree(sources, 0.3).sizeAt(x, y, Infinity);
      expect(found).toBeGreaterThan(least - 0.002);
      expect(0.99 * found).toBeLessThanOrEqual(least);
    }),
    { seed: 11, numRuns: 60 },
  );
});

test('curvature, gaps and short edges each lower the size, and it grows away from them', () => {
  const { size } = sizingOf(modelOf(square, ['subtract', circle(0.5, 0.5, 0.01)]));
  expect(size.at(0.51, 0.5) / ((0.01 * Math.PI) / 12)).toBeCloseTo(1, 1);
  expect(size.at(0.61, 0.5) - size.at(0.51, 0.5)).toBeCloseTo(0.1 * Math.log(1.3), 3);
  expect(
    sizingOf(modelOf(square, ['subtract', circle(0.5, 0.301, 0.3)]), { gapCells: 4 }).size.at(0.5, 0) / 0.00025,
  ).toBeCloseTo(1, 0);
  expect(
    sizingOf(
      modelOf(
        polygon([
          [0, 0],
          [1, 0],
          [1, 1],
          [0.001, 1],
          [0, 0.999],
        ]),
      ),
    ).size.at(0, 0.999),
  ).toBeCloseTo(0.001 * Math.SQRT2, 6);
});

test('a gap outside the domain asks for nothing', () => {
  expect(sizingOf(modelOf(square, rectangle([1.0001, 0], [2, 1])), { size: 0.1 }).size.uniform).toBe(0.1);
});

test('a jump in the size is graded', () => {
  const { size } = sizingOf(modelOf(square), { size: 'x < 0.5 ? 0.005 : 0.2' });
  expect(size.at(0.4, 0.5)).toBe(0.005);
  expect(size.at(0.7, 0.5)).toBeCloseTo(0.005 + 0.2 * Math.log(1.3), 2);
});

test('a size need be positive only in the domain', () => {
  const model = modelOf(square, ['subtract', circle(0.5, 0.5, 0.25)]);
  expect(sizingOf(model, { size: '0.0005 + 0.2 * (hypot(x - 0.5, y - 0.5) - 0.25)' }).size.at(0.75, 0.5)).toBeCloseTo(
    0.0005,
    6,
  );
  expect(() => sizingOf(model, { size: 'x - 0.1' })).toThrow(/^size, near \(0.*The size is -0.1 here/);
});

test('too many cells are refused with the estimate', () => {
  expect(() => sizingOf(modelOf(square), { size: 1e-5 })).toThrow(
    /size: This would give about 23,000,000,000 cells; the limit is 5,000,000/,
  );
  expect(() => sizingOf(modelOf(square), { size: '1e-5 * (1 + x)' })).toThrow(/about 12,000,000,000 cells/);
});
