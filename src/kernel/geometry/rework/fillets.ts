import { turnBetween, type Point } from '../../math/plane.ts';
import { farCorner, headingFrom, lengthOf, samplesOf, turnAt, type Draft, type Piece } from './draft.ts';
import type { Feature } from './feature.ts';
import { sharpen, type End } from './sharpen.ts';

/** In radians: drawings are seldom tangent to the last digit. */
const LOOSEST_TANGENT = Math.PI / 60;
/** A rounding that turns further, as the end of a slot does, stands for no corner. */
const WIDEST_TURN = (5 * Math.PI) / 6;
/** In radii: how far the corner of the widest turn lies from the fillet's ends, with room for curved sides. */
export const FILLET_REACH = 4;

/** The turn along a piece, walked from one of its corners. */
function turnAlong(piece: Piece, corner: number): number {
  const points = samplesOf(piece);
  const [x, y] = headingFrom(piece, piece.end);
  const headings: Point[] = [
    headingFrom(piece, piece.start),
    ...points.slice(1).map(([px, py], i): Point => [px - points[i][0], py - points[i][1]]),
    [-x, -y],
  ];
  const turn = headings.slice(1).reduce((sum, heading, i) => sum + turnBetween(headings[i], heading), 0);
  return corner === piece.start ? turn : -turn;
}

/** The runs of curve, of a mean radius up to `radius`, that round a corner between two sides and are tangent to both. */
export function* smallFillets(draft: Draft, radius: number): Generator<Feature, void, void> {
  const isTight = (piece: Piece): boolean =>
    piece.start !== piece.end && lengthOf(piece) <= radius * Math.abs(turnAlong(piece, piece.start));
  const seen = new Set<Piece>();
  for (const first of draft.pieces()) {
    if (seen.has(first) || !draft.has(first) || !isTight(first)) continue;
    const run = [first];
    const walk = (from: number): End | undefined => {
      const sense = Math.sign(turnAlong(first, from));
      for (let last = first, corner = farCorner(first, from); ; corner = farCorner(last, corner)) {
        const piece = draft.beyond(last, corner);
        if (!piece || run.includes(piece) || Math.abs(turnAt(corner, last, piece)) > LOOSEST_TANGENT) return undefined;
        if (!isTight(piece) || Math.sign(turnAlong(piece, corner)) !== sense) return { piece, corner };
        run.push((last = piece));
      }
    };
    const [ahead, behind] = [walk(first.start), walk(first.end)];
    for (const piece of run) seen.add(piece);
    const turn = run.reduce((sum, piece) => sum + Math.abs(turnAlong(piece, piece.start)), 0);
    if (!ahead || !behind || turn > WIDEST_TURN) continue;
    const points = samplesOf(first);
    const drop = (): string | undefined => sharpen(draft, run, [behind, ahead], FILLET_REACH * radius);
    yield { pieces: run, point: points[points.length >> 1], drop };
  }
}
