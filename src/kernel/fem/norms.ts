import type { Work } from '../base/work.ts';
import { DATA_TOLERANCE } from './assemble.ts';
import type { Coefficient } from './coefficient.ts';
import { integrate } from './integrate.ts';
import { splitRegion, type Region } from './region.ts';
import { pointArray, type Samples } from './samples.ts';
import type { FiniteFunction } from './space.ts';

/** ∫ k |v|² over one item of a batch, for a vector v. */
export function weightedSquare(
  { perItem, weights }: Samples,
  item: number,
  k: Float64Array,
  x: Float64Array,
  y: Float64Array,
): number {
  let sum = 0;
  for (let point = item * perItem, end = point + perItem; point < end; point++) {
    sum += weights[point] * k[point] * (x[point] * x[point] + y[point] * y[point]);
  }
  return sum;
}

/** ∫ k |∇u|², with k given for each face, by the quadrature that assembly uses. */
export function* energyOf(u: FiniteFunction, domain: Region, coefficients: readonly Coefficient[]): Work<number> {
  const [k, byX, byY] = [pointArray(), pointArray(), pointArray()];
  const total = new Float64Array(1);
  for (const [coefficient, region] of splitRegion(domain, coefficients)) {
    const varies = coefficient.constant === undefined;
    yield* integrate(region, {
      activity: 'measuring',
      degree: 2 * u.space.order + (varies ? 2 : -2),
      steep: varies ? { values: [k], tolerance: DATA_TOLERANCE } : undefined,
      sample(samples) {
        coefficient.fill(samples, k);
        samples.gradientOf(u, byX, byY);
      },
      add(samples, item) {
        total[0] += weightedSquare(samples, item, k, byX, byY);
      },
    });
  }
  return total[0];
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}
