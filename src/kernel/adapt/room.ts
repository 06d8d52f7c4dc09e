import { next, NONE, previous, type Triangulation } from '../edit/triangulation.ts';

// A node on a curve that bulges into its triangle leaves each half only a share of the area that a straight split gives.

/** Below this the curve takes over half the angle at a corner, and the halves of the halves would be slivers. */
const ROOMY = 0.7;
/** Enough where nothing can be done, as in a cusp. */
const TOLERABLE = 0.05;
/** The moves tried for an apex, in bulges. */
const REACHES = [0.25, 0.5, 1, 1.5];

/** `ready`: split. `flip`: split, then flip `edge`. `blocked`: `edge` stands in the way. */
export interface Room {
  readonly state: 'ready' | 'flip' | 'blocked';
  readonly edge: number;
}

/** Twice the signed area of the triangle between two points and (x, y). */
function areaWith({ points }: Triangulation, from: number, to: number, x: number, y: number): number {
  return (points[2 * from] - x) * (points[2 * to + 1] - y) - (points[2 * from + 1] - y) * (points[2 * to] - x);
}

/** The same over the sum of the squared edges: the mean ratio, but for a factor. */
function shapeWith(triangulation: Triangulation, from: number, to: number, x: number, y: number): number {
  const { points } = triangulation;
  const squaredTo = (point: number): number => (points[2 * point] - x) ** 2 + (points[2 * point + 1] - y) ** 2;
  const squares = triangulation.squaredDistance(from, to) + squaredTo(from) + squaredTo(to);
  return areaWith(triangulation, from, to, x, y) / squares;
}

/** The shape of the triangle between a half-edge and (x, y). */
function shapeOver(triangulation: Triangulation, edge: number, x: number, y: number): number {
  return shapeWith(triangulation, triangulation.origin[edge], triangulation.origin[next(edge)], x, y);
}

/** The side of `edge`'s triangle whose half is the smaller, and that half's share. */
function tightestSide(triangulation: Triangulation, edge: number, x: number, y: number): [side: number, share: number] {
  const { origin, points } = triangulation;
  const [a, b, c] = [origin[edge], origin[next(edge)], origin[previous(edge)]];
  const half = areaWith(triangulation, a, b, points[2 * c], points[2 * c + 1]) / 2;
  const [after, before] = [areaWith(triangulation, b, c, x, y), areaWith(triangulation, c, a, x, y)];
  return after < before ? [next(edge), after / half] : [previous(edge), before / half];
}

/** Moves the apex over `edge` along with the bulge, where that helps its worst triangle and no segment holds it. */
function giveWay(triangulation: Triangulation, edge: number, x: number, y: number): void {
  const { points, origin, segment } = triangulation;
  const [a, b, apex] = [origin[edge], origin[next(edge)], origin[previous(edge)]];
  const rim: number[] = [];
  for (let spoke = previous(edge); rim.length === 0 || spoke !== previous(edge); spoke = triangulation.around(spoke)) {
    if (spoke === NONE || segment[spoke] !== NONE) return;
    rim.push(next(spoke));
  }
  const [startX, startY] = [points[2 * apex], points[2 * apex + 1]];
  const bulgeX = x - (points[2 * a] + points[2 * b]) / 2;
  const bulgeY = y - (points[2 * a + 1] + points[2 * b + 1]) / 2;
  const worstAfter = (reach: number): number => {
    const [toX, toY] = [startX + reach * bulgeX, startY + reach * bulgeY];
    points.set([toX, toY], 2 * apex);
    const halves = [next(edge), previous(edge)].map((side) => shapeOver(triangulation, side, x, y));
    const around = rim.map((side) => shapeOver(triangulation, side, toX, toY));
    // The split may yet be refused, so no triangle of the present mesh may fold.
    return Math.min(...around) > 0 ? Math.min(...halves, ...around) : -Infinity;
  };
  worstAfter(REACHES.reduce((best, reach) => (worstAfter(reach) > worstAfter(best) ? reach : best), 0));
}

/** Whether the new node had better be joined to the point beyond a side than be closed in by that side. */
function flipHelps(triangulation: Triangulation, side: number, x: number, y: number): boolean {
  const { twin, segment, points } = triangulation;
  if (twin[side] === NONE || segment[side] !== NONE) return false;
  const beyond = twin[side];
  const far = 2 * triangulation.apex(beyond);
  const kept = Math.min(
    shapeOver(triangulation, side, x, y),
    shapeOver(triangulation, beyond, points[far], points[far + 1]),
  );
  const flipped = Math.min(
    shapeOver(triangulation, next(beyond), x, y),
    shapeOver(triangulation, previous(beyond), x, y),
  );
  return flipped > Math.max(0, kept);
}

/** Readies the triangle of a segment's half-edge for a node at (x, y) on the curve: by a flip, or by moving its apex. */
export function makeRoom(triangulation: Triangulation, edge: number, x: number, y: number): Room {
  const { twin, segment } = triangulation;
  let [side, share] = tightestSide(triangulation, edge, x, y);
  if (share >= ROOMY) return { state: 'ready', edge };
  giveWay(triangulation, edge, x, y);
  [side, share] = tightestSide(triangulation, edge, x, y);
  const other = side === next(edge) ? previous(edge) : next(edge);
  if (flipHelps(triangulation, side, x, y) && shapeOver(triangulation, other, x, y) > 0)
    return { state: 'flip', edge: twin[side] };
  if (share >= TOLERABLE) return { state: 'ready', edge };
  const beyond = segment[side] === NONE ? [next(twin[side]), previous(twin[side])] : [];
  return { state: 'blocked', edge: beyond.find((candidate) => segment[candidate] !== NONE) ?? side };
}
