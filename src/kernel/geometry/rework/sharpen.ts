import { distance, type Point } from '../../math/plane.ts';
import { jetAt, pointAt, type Curve } from '../curve.ts';
import { headingFrom, type Draft, type Piece } from './draft.ts';
import { IN_THE_WAY } from './feature.ts';

/** A piece, and the corner of it that is to give way. */
export interface End {
  readonly piece: Piece;
  readonly corner: number;
}

const parameterAt = ({ piece, corner }: End): number => (corner === piece.start ? piece.from : piece.to);

/** A line or an ellipse goes on as itself, and any other curve along its tangent. `sense` is the way onward. */
function prolongation(draft: Draft, end: End): { curve: Curve; at: number; sense: number } {
  const { piece, corner } = end;
  if (piece.curve.kind === 'line' || piece.curve.kind === 'ellipse') {
    const sense = Math.sign(piece.to - piece.from) * (corner === piece.end ? 1 : -1);
    return { curve: piece.curve, at: parameterAt(end), sense };
  }
  const [[x, y], [dx, dy]] = [draft.corners[corner], headingFrom(piece, corner)];
  return { curve: { kind: 'line', from: [x, y], to: [x - dx, y - dy] }, at: 0, sense: 1 };
}

/** By Newton's method: the parameters at which two ends meet when both are prolonged. */
function meeting(draft: Draft, ends: readonly [End, End]): { point: Point; parameters: number[] } | undefined {
  const [first, second] = ends.map((end) => prolongation(draft, end));
  const gap = distance(draft.corners[ends[0].corner], draft.corners[ends[1].corner]);
  let [s, t] = [first.at, second.at];
  for (let round = 0; round < 30; round++) {
    const [[ax, ay, adx, ady], [bx, by, bdx, bdy]] = [jetAt(first.curve, s), jetAt(second.curve, t)];
    const cross = adx * bdy - ady * bdx;
    s += ((bx - ax) * bdy - (by - ay) * bdx) / cross;
    t += ((bx - ax) * ady - (by - ay) * adx) / cross;
  }
  const point = pointAt(first.curve, s);
  const isOnward = (s - first.at) * first.sense > 0 && (t - second.at) * second.sense > 0;
  return isOnward && distance(point, pointAt(second.curve, t)) < 1e-6 * gap ? { point, parameters: [s, t] } : undefined;
}

function prolong(draft: Draft, { piece, corner }: End, apex: number, parameter: number): void {
  const isStart = corner === piece.start;
  const moved = isStart ? { start: apex } : { end: apex };
  const straight = (start: number, end: number): Piece => {
    const curve: Curve = { kind: 'line', from: draft.corners[start], to: draft.corners[end] };
    return { ...piece, curve, from: 0, to: 1, start, end };
  };
  const { kind } = piece.curve;
  if (kind !== 'line' && kind !== 'ellipse')
    return draft.add(isStart ? straight(apex, corner) : straight(corner, apex));
  draft.remove(piece);
  if (kind === 'line') draft.add(straight(moved.start ?? piece.start, moved.end ?? piece.end));
  else draft.add({ ...piece, ...moved, ...(isStart ? { from: parameter } : { to: parameter }) });
}

/**
 * Drops the pieces between two ends, and prolongs those to where they meet, within `reach` of both. Returns the reason
 * if that cannot be done.
 */
export function sharpen(
  draft: Draft,
  between: readonly Piece[],
  ends: readonly [End, End],
  reach: number,
): string | undefined {
  const met = ends[0].piece === ends[1].piece ? undefined : meeting(draft, ends);
  const [a, b] = ends.map(({ corner }) => draft.corners[corner]);
  if (!met || Math.max(distance(a, met.point), distance(b, met.point)) > reach)
    return 'the sides next to it would not meet nearby';
  if (!draft.isClear([a, met.point, b], [...between, ends[0].piece, ends[1].piece])) return IN_THE_WAY;
  for (const piece of between) draft.remove(piece);
  const apex = draft.addCorner(met.point);
  ends.forEach((end, i) => prolong(draft, end, apex, met.parameters[i]));
  return undefined;
}
