import { diagonal, type Box } from '../src/kernel/math/plane.ts';

/** A far field is at least this many times as wide and as high as its bodies are large. */
const LEAST_RATIO = 6;

/** Whether some bodies would be a mere dot in a view of the whole domain. A long channel is no far field. */
export function isFarField([left, bottom, right, top]: Box, bodies: Box): boolean {
  return Math.min(right - left, top - bottom) > LEAST_RATIO * diagonal(bodies);
}
