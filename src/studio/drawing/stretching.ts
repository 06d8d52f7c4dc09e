import { distance, type Point } from '../../kernel/math/plane.ts';
import type { Study } from '../../study/schema.ts';
import type { Outline } from '../sketch/outlines.ts';
import { movesFor, pairOf, writtenAt, type Link, type Node } from './chain.ts';
import { write } from './shapeEdit.ts';
import { combined, type Pair, type Written } from './sums.ts';

/** The cosine below which two sides stand at a right angle. */
const SQUARE = 1e-9;

function headingOf({ from, to }: Link): Point {
  const length = distance(from.at, to.at);
  const [x, y] = [(to.at[0] - from.at[0]) / length, (to.at[1] - from.at[1]) / length];
  // A side that is level but for rounding must not get that noise into its expressions.
  return Math.min(Math.abs(x), Math.abs(y)) < SQUARE ? [Math.round(x) + 0, Math.round(y) + 0] : [x, y];
}

/** Whether a side points the same way for all values of the parameters. */
export function keepsHeading(outline: Outline, side: Link): boolean {
  const [from, to, [x, y]] = [pairOf(outline, side.from), pairOf(outline, side.to), headingOf(side)];
  return typeof combined([y, to[0]], [-y, from[0]], [-x, to[1]], [x, from[1]]) === 'number';
}

/** The distance between a side's ends in terms of the parameters that place them, while it keeps its heading. */
export function chordOf(outline: Outline, side: Link): Written {
  const [from, to, [x, y]] = [pairOf(outline, side.from), pairOf(outline, side.to), headingOf(side)];
  return combined([x, to[0]], [-x, from[0]], [y, to[1]], [-y, from[1]]);
}

/** Shifts points by amounts that may be expressions. Arcs and control points follow as they do in a drag. */
export function shiftPoints(draft: Study, outline: Outline, nodes: readonly Node[], by: Readonly<Pair>): void {
  const [alongX, alongY] = [0, 1].map((axis) => movesFor(new Map(nodes.map((node) => [node, [1 - axis, axis]]))));
  for (const [i, { path }] of alongX.entries()) {
    const shares = [alongX[i].by, alongY[i].by].map((share, axis) => (by[axis] === 0 ? 0 : Number(share.toFixed(12))));
    if (shares.some((share) => share !== 0))
      write(draft, outline, path, combined([1, writtenAt(outline, path)], [shares[0], by[0]], [shares[1], by[1]]));
  }
}

/** One end of a side, with the points that hang on it by sides square to it, and the side that takes up their shift. */
function runFrom(side: Link, end: 'from' | 'to'): { nodes: Node[]; giving?: Link } {
  const [x, y] = headingOf(side);
  const nodes = [side[end]];
  const onward = (): Link | undefined => nodes.at(-1)![end === 'to' ? 'after' : 'before'];
  for (let next = onward(); next; next = onward()) {
    const [u, v] = headingOf(next);
    if (Math.abs(x * u + y * v) > SQUARE || next[end] === side[end === 'to' ? 'from' : 'to']) break;
    nodes.push(next[end]);
  }
  return { nodes, giving: onward() };
}

/**
 * Gives a side's chord a length, and keeps its direction and the right angles at its ends. The upper or right end moves,
 * unless that would spoil a side that a parameter sets and the other end would not.
 */
export function stretch(draft: Study, outline: Outline, side: Link, length: Written): void {
  const heading = headingOf(side);
  const ends = heading[0] + heading[1] > 0 ? (['to', 'from'] as const) : (['from', 'to'] as const);
  const spoils = (end: 'from' | 'to'): boolean => {
    const { giving } = runFrom(side, end);
    return giving !== undefined && typeof chordOf(outline, giving) === 'string';
  };
  const [moving, fixed] = spoils(ends[0]) && !spoils(ends[1]) ? ends.toReversed() : ends;
  const [old, held] = [pairOf(outline, side[moving]), pairOf(outline, side[fixed])];
  const [dx, dy] = heading.map((part, axis) =>
    part === 0 ? 0 : combined([1, held[axis]], [moving === 'to' ? part : -part, length], [-1, old[axis]]),
  );
  shiftPoints(draft, outline, runFrom(side, moving).nodes, [dx, dy]);
}
