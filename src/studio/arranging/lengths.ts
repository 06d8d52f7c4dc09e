import { jetAt } from '../../kernel/geometry/curve.ts';
import { distance, length } from '../../kernel/math/plane.ts';
import type { Strand } from '../sketch/strands.ts';

/** Gauss's rule of three points, from 0 to 1. */
const RULE = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];

/** Along the exact curves. */
export function lengthOfStrands(strands: readonly Strand[]): number {
  let sum = 0;
  for (const { curve, parameters } of strands) {
    for (let i = 1; i < parameters.length; i++) {
      const span = parameters[i] - parameters[i - 1];
      for (const [share, weight] of RULE) {
        const jet = jetAt(curve, parameters[i - 1] + share * span);
        sum += weight * Math.abs(span) * length(jet[2], jet[3]);
      }
    }
  }
  return sum;
}

/** Nothing unless the curve is a circle. */
export function radiusOf({ curve }: Strand): number | undefined {
  if (curve.kind !== 'ellipse') return undefined;
  const { u, v } = curve;
  const stray = Math.min(distance(v, [-u[1], u[0]]), distance(v, [u[1], -u[0]]));
  return stray <= 1e-9 * length(...u) ? length(...u) : undefined;
}
