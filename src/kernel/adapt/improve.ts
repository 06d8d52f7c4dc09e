import type { Work } from '../base/work.ts';
import { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { next, NONE, previous, type Triangulation } from '../edit/triangulation.ts';
import { FIXED, relaxPoints, RESTLESS } from '../improve/relax.ts';
import { pointsInStacks } from './slender.ts';

const PASSES = 2;
const ITEMS_PER_YIELD = 50_000;
const IMPROVING = { activity: 'improving' };

/** A triangle with two sides on one smooth curve has a flat corner once it is curved, and its nodes may all be fixed. */
function flipMakesEar({ segment, twin }: Triangulation, edge: number): boolean {
  const other = twin[edge];
  return (
    (segment[previous(edge)] !== NONE && segment[next(other)] !== NONE) ||
    (segment[next(edge)] !== NONE && segment[previous(other)] !== NONE)
  );
}

/** The new points and their neighbours, marked restless. */
function pointsNear({ origin, pointCount, triangleCount }: Triangulation, firstNew: number): Uint8Array {
  const isNear = new Uint8Array(pointCount);
  for (let edge = 0; edge < 3 * triangleCount; edge += 3) {
    if (origin[edge] < firstNew && origin[edge + 1] < firstNew && origin[edge + 2] < firstNew) continue;
    isNear[origin[edge]] = isNear[origin[edge + 1]] = isNear[origin[edge + 2]] = RESTLESS;
  }
  return isNear;
}

function* inStretches(count: number, action: (first: number, end: number) => void): Work<void> {
  for (let first = 0; first < count; first += ITEMS_PER_YIELD) {
    if (first > 0) yield IMPROVING;
    action(first, Math.min(count, first + ITEMS_PER_YIELD));
  }
}

/**
 * Restores the shapes that bisection has spoilt, by edge swaps and smoothing around the points from `firstNew` on, as
 * Bank and Périaux do. Segments, their ends and the `held` points stay, and so do layers where it `hasLayers`.
 */
export function* improveAround(
  triangulation: Triangulation,
  firstNew: number,
  held: readonly number[],
  hasLayers: boolean,
): Work<void> {
  const layered = hasLayers ? pointsInStacks(triangulation) : undefined;
  const isInLayers = (edge: number): boolean =>
    layered !== undefined && layered[triangulation.origin[edge]] + layered[triangulation.origin[next(edge)]] === 2;
  const editor = new DelaunayEditor(triangulation, (edge) => flipMakesEar(triangulation, edge) || isInLayers(edge));
  const states = pointsNear(triangulation, firstNew);
  yield* inStretches(3 * triangulation.triangleCount, (first, end) => editor.restoreAmong(first, end, states));
  for (const { start, end } of triangulation.segments) states[start] = states[end] = FIXED;
  for (const point of held) states[point] = FIXED;
  for (let point = 0; layered && point < layered.length; point++) if (layered[point]) states[point] = FIXED;
  for (let pass = 0; pass < PASSES; pass++) {
    yield* inStretches(triangulation.pointCount, (first, end) => relaxPoints(editor, first, end, states));
  }
}
