import { distance, similarity, turnBetween, type Affine, type Point } from '../../math/plane.ts';
import { transformCurve } from '../curve.ts';
import { farCorner, headingFrom, lengthOf, samplesOf, type Draft, type Piece } from './draft.ts';
import { IN_THE_WAY, type Feature } from './feature.ts';
import { sharpen } from './sharpen.ts';

/** In radians: two long sides that leave a short edge this nearly parallel make a rib or a slot. */
const RIB_ANGLE = Math.PI / 6;

/** The turn and scaling about a pivot that take one point to another. Lines and arcs stay lines and arcs. */
function swing([x, y]: Point, from: Point, to: Point): Affine {
  const [ux, uy, vx, vy] = [from[0] - x, from[1] - y, to[0] - x, to[1] - y];
  const squared = ux * ux + uy * uy;
  return similarity([(ux * vx + uy * vy) / squared, (ux * vy - uy * vx) / squared], [x, y], [x, y]);
}

/** Drops a piece by moving one of its corners, with all else that ends there, onto the other. */
function collapse(draft: Draft, short: Piece, gone: number): string | undefined {
  const kept = farCorner(short, gone);
  const [from, to] = [draft.corners[gone], draft.corners[kept]];
  const followers = draft.piecesAt(gone).filter((piece) => piece !== short);
  for (const piece of followers) {
    const far = farCorner(piece, gone);
    const isTwin = (other: Piece): boolean =>
      farCorner(other, kept) === far && other.curve.kind === 'line' && piece.curve.kind === 'line';
    if (far === kept || draft.piecesAt(kept).some(isTwin)) return 'nothing would be left of its outline';
    // The swing moves the middle of such a curve by far more than its end.
    if (lengthOf(piece) > 2 * distance(draft.corners[far], from)) return 'the curve next to it would lose its shape';
    if (!draft.isClear([draft.corners[far], from, to], [short, ...followers])) return IN_THE_WAY;
  }
  draft.remove(short);
  for (const piece of followers) {
    const curve = transformCurve(piece.curve, swing(draft.corners[farCorner(piece, gone)], from, to));
    draft.remove(piece);
    draft.add({ ...piece, curve, ...(gone === piece.start ? { start: kept } : { end: kept }) });
  }
  return undefined;
}

function dropEdge(draft: Draft, short: Piece, size: number): string | undefined {
  const { start, end } = short;
  if (start === end) return 'nothing would be left of its outline';
  const [before, after] = [draft.beyond(short, start), draft.beyond(short, end)];
  if (before && after && Math.min(lengthOf(before), lengthOf(after)) > size) {
    if (Math.abs(turnBetween(headingFrom(before, start), headingFrom(after, end))) < RIB_ANGLE)
      return 'it is the end of a rib or a slot';
    const ends = [
      { piece: before, corner: start },
      { piece: after, corner: end },
    ] as const;
    // A chamfer gives its corner back.
    if (sharpen(draft, [short], ends, 2 * size) === undefined) return undefined;
  }
  // A junction holds its place best, and then the corner of the longer side.
  const hold = (corner: number, piece?: Piece): number =>
    piece ? lengthOf(piece) : draft.piecesAt(corner).length > 2 ? Infinity : 0;
  const [first, second] = hold(start, before) < hold(end, after) ? [start, end] : [end, start];
  return collapse(draft, short, first) && collapse(draft, short, second);
}

/** The edges up to a length, the shortest first. One that a neighbour's going has lengthened enough is none any more. */
export function* shortEdges(draft: Draft, size: number): Generator<Feature, void, void> {
  const tried = new Set<Piece>();
  for (;;) {
    const short = draft.pieces().filter((piece) => !tried.has(piece) && lengthOf(piece) <= size);
    if (short.length === 0) return;
    for (const piece of short.toSorted((a, b) => lengthOf(a) - lengthOf(b))) {
      tried.add(piece);
      if (draft.isWhole(piece))
        yield { pieces: [piece], point: samplesOf(piece)[0], drop: () => dropEdge(draft, piece, size) };
    }
  }
}
