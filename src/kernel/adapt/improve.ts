import type { Work } from '../base/work.ts';
import { next, NONE, previous, type Triangulation } from '../edit/triangulation.ts';

const PASSES = 2;
const ITEMS_PER_YIELD = 50_000;
/** A move may lower the worst mean ratio around its node only while that stays above this. */
const GOOD_SHAPE = 0.75;
const IMPROVING = { activity: 'improving' };

/** A triangle with two sides on one smooth curve has a flat corner once it is curved, and its nodes may all be fixed. */
function flipMakesEar({ segment, twin }: Triangulation, edge: number): boolean {
  const other = twin[edge];
  return (
    (segment[previous(edge)] !== NONE && segment[next(other)] !== NONE) ||
    (segment[next(edge)] !== NONE && segment[previous(other)] !== NONE)
  );
}

/** Lawson's flips toward the Delaunay triangulation, from those edges in a range that have an end in `isActive`. */
function swapEdges(triangulation: Triangulation, isActive: Uint8Array, first: number, end: number): void {
  const { origin, twin, segment } = triangulation;
  const suspects: number[] = [];
  for (let start = first; start < end; start++) {
    if (twin[start] < start || !(isActive[origin[start]] || isActive[origin[twin[start]]])) continue;
    for (let edge: number | undefined = start; edge !== undefined; edge = suspects.pop()) {
      const other = twin[edge];
      if (other === NONE || segment[edge] !== NONE) continue;
      if (!triangulation.encircles(origin[edge], origin[other], origin[previous(edge)], origin[previous(other)]))
        continue;
      if (flipMakesEar(triangulation, edge)) continue;
      triangulation.flip(edge);
      suspects.push(edge, next(edge), other, next(other));
    }
  }
}

/** The least mean ratio of the triangles between (x, y) and a closed ring of offsets; negative if one is inverted. */
function worstShape(ring: Float64Array, count: number, x: number, y: number): number {
  let worst = Infinity;
  let ax = ring[count - 2] - x;
  let ay = ring[count - 1] - y;
  for (let i = 0; i < count; i += 2) {
    const bx = ring[i] - x;
    const by = ring[i + 1] - y;
    const shape = (ax * by - ay * bx) / (ax * ax + ay * ay + bx * bx + by * by - ax * bx - ay * by);
    if (shape < worst) worst = shape;
    ax = bx;
    ay = by;
  }
  return Math.sqrt(3) * worst;
}

/** Laplacian smoothing of the points in a range, which refuses a move that would spoil a triangle. */
function smoothPoints(triangulation: Triangulation, isMovable: Uint8Array, first: number, end: number): void {
  const { points, origin, twin, leaving } = triangulation;
  const ring = new Float64Array(64);
  for (let point = first; point < end; point++) {
    if (!isMovable[point]) continue;
    let count = 0;
    let x = 0;
    let y = 0;
    let spoke = leaving[point];
    do {
      const back = previous(spoke);
      x += ring[count++] = points[2 * origin[back]] - points[2 * point];
      y += ring[count++] = points[2 * origin[back] + 1] - points[2 * point + 1];
      spoke = twin[back];
    } while (spoke !== leaving[point] && count < ring.length);
    if (spoke !== leaving[point]) continue;
    x *= 2 / count;
    y *= 2 / count;
    const shape = worstShape(ring, count, x, y);
    if (shape < GOOD_SHAPE && shape <= worstShape(ring, count, 0, 0)) continue;
    points[2 * point] += x;
    points[2 * point + 1] += y;
  }
}

/** The new points and their neighbours. */
function pointsNear({ origin, pointCount, triangleCount }: Triangulation, firstNew: number): Uint8Array {
  const isNear = new Uint8Array(pointCount);
  for (let edge = 0; edge < 3 * triangleCount; edge += 3) {
    if (origin[edge] < firstNew && origin[edge + 1] < firstNew && origin[edge + 2] < firstNew) continue;
    isNear[origin[edge]] = isNear[origin[edge + 1]] = isNear[origin[edge + 2]] = 1;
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
 * Bank and Périaux do. Segments, their ends and the `held` points stay.
 */
export function* improveAround(triangulation: Triangulation, firstNew: number, held: readonly number[]): Work<void> {
  const isActive = pointsNear(triangulation, firstNew);
  const isMovable = isActive.slice();
  for (const { start, end } of triangulation.segments) isMovable[start] = isMovable[end] = 0;
  for (const point of held) isMovable[point] = 0;
  for (let pass = 0; pass < PASSES; pass++) {
    yield* inStretches(3 * triangulation.triangleCount, (first, end) => swapEdges(triangulation, isActive, first, end));
    yield* inStretches(triangulation.pointCount, (first, end) => smoothPoints(triangulation, isMovable, first, end));
  }
}
