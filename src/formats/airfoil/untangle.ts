import { boxAround, type Point } from '../../kernel/math/plane.ts';
import { crossingShares } from '../../kernel/math/predicates.ts';

type Cubic = readonly Point[];

/** Close to both ends too, since the surfaces of a cusp cross right beside its tip. */
const SAMPLES = [0, 0.001, 0.03, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.97, 0.999, 1];
/** The share of its bulge that a crossing piece keeps in each round; after the last it is straight. */
const BULGES_KEPT = [0.5, 0.5, 0.5, 0.5, 0];

function trace([a, b, c, d]: Cubic): Point[] {
  return SAMPLES.map((t) => {
    const s = 1 - t;
    const along = (axis: number): number =>
      s * s * (s * a[axis] + 3 * t * b[axis]) + t * t * (3 * s * c[axis] + t * d[axis]);
    return [along(0), along(1)];
  });
}

function tracesCross(one: readonly Point[], other: readonly Point[]): boolean {
  return one.some((a, i) => i > 0 && other.some((c, j) => j > 0 && crossingShares(one[i - 1], a, other[j - 1], c)));
}

/** The pieces that cross another although their chords do not, by a sweep along x. */
function crossingPieces(pieces: readonly Cubic[]): Set<number> {
  const sweep = pieces
    .map((piece, index) => ({ piece, index, box: boxAround(piece.flat()) }))
    .toSorted((a, b) => a.box[0] - b.box[0]);
  const crossing = new Set<number>();
  for (const [i, one] of sweep.entries()) {
    for (let j = i + 1; j < sweep.length && sweep[j].box[0] < one.box[2]; j++) {
      const other = sweep[j];
      if (other.box[1] >= one.box[3] || one.box[1] >= other.box[3]) continue;
      if (crossingShares(one.piece[0], one.piece[3], other.piece[0], other.piece[3])) continue;
      if (tracesCross(trace(one.piece), trace(other.piece))) crossing.add(one.index).add(other.index);
    }
  }
  return crossing;
}

function flattened([from, first, second, to]: Cubic, kept: number): Cubic {
  const toward = (handle: Point, share: number): Point => {
    const along = (axis: number): number =>
      kept * handle[axis] + (1 - kept) * (from[axis] + share * (to[axis] - from[axis]));
    return [along(0), along(1)];
  };
  return [from, toward(first, 1 / 3), toward(second, 2 / 3), to];
}

/** At a thin trailing edge the splines of the two surfaces can cross. Draws those pieces toward their chords. */
export function untangled(given: readonly Cubic[]): readonly Cubic[] {
  let pieces = given;
  for (const kept of BULGES_KEPT) {
    const crossing = crossingPieces(pieces);
    if (crossing.size === 0) break;
    pieces = pieces.map((piece, index) => (crossing.has(index) ? flattened(piece, kept) : piece));
  }
  return pieces;
}
