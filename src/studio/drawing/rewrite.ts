// Writes a shape anew from its changed sides, and carries the names of those sides along.

import { inputFault } from '../../kernel/base/fault.ts';
import { cornerSide } from '../../kernel/geometry/segments.ts';
import type { WrittenSegment } from '../../study/drawings/writtenSegments.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study, WrittenShape } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import type { Outline } from '../sketch/outlines.ts';
import { chainOf, cutKindOf, pairOf, writtenAt, type Link, type Node } from './chain.ts';
import { followSides, type Fate } from './references.ts';
import { splitCounts } from './splitCounts.ts';
import type { Pair, Written } from './sums.ts';

/** A side on its way through an edit. */
interface Piece {
  readonly segment: WrittenSegment;
  /** The side that it comes from, and one that it has swallowed. */
  readonly was: Link;
  readonly swallowed?: Link;
  /** The points at its ends, unless they are new. */
  readonly from?: Node;
  readonly to?: Node;
}

export const endOf = (segment: WrittenSegment): Pair => ('points' in segment ? segment.points.at(-1)! : segment.to);
export const named = ({ segment: { name } }: Link) => name !== undefined && { name };

function pieceOf(outline: Outline, was: Link): Piece {
  const given =
    was.path && (valueAt(outline.written, was.path) as WrittenSegment & { fillet?: Written; chamfer?: Written });
  const {
    fillet: _fillet,
    chamfer: _chamfer,
    ...segment
  } = given ?? { type: 'line', ...named(was), to: pairOf(outline, was.to), fillet: 0, chamfer: 0 };
  return { segment, was, from: was.from, to: was.to };
}

function writtenCut(outline: Outline, node: Node | undefined): { fillet?: Written; chamfer?: Written } | undefined {
  const kind = node && cutKindOf(outline, node);
  return kind && { [kind]: writtenAt(outline, [...node.cut!, kind]) };
}

export const isClosed = (pieces: readonly Piece[]): boolean => pieces[0].from === pieces.at(-1)!.to;

/** The cut at the end of a piece, if that is still a corner between lines and arcs. */
function cutAfter(outline: Outline, pieces: readonly Piece[], index: number) {
  const next = pieces.at(index + 1) ?? (isClosed(pieces) ? pieces[0] : undefined);
  return next && !('points' in next.segment) && !('points' in pieces[index].segment)
    ? writtenCut(outline, pieces[index].to)
    : undefined;
}

/** A polygon, polyline or spline stays one while its points can say everything. */
function shapeOf(outline: Outline, loops: readonly (readonly Piece[])[]): WrittenShape {
  const { written, index } = outline;
  const own = ['from', 'to', 'points', 'corners', 'segments'];
  const rest = Object.fromEntries(Object.entries(written).filter(([key]) => !own.includes(key)));
  const startOf = (pieces: readonly Piece[]): Pair => pairOf(outline, pieces[0].from!);
  const [pieces] = loops;
  if ('points' in written && pieces.every(({ segment }) => segment.type === 'line')) {
    const points = [startOf(pieces), ...pieces.map(({ segment }) => endOf(segment))].slice(
      0,
      isClosed(pieces) ? -1 : undefined,
    );
    const cuts = pieces
      .map((_, i) => [(i + 1) % points.length, cutAfter(outline, pieces, i)] as const)
      .filter(([, cut]) => cut);
    return {
      ...rest,
      type: written.type,
      points,
      ...(cuts.length > 0 && { corners: Object.fromEntries(cuts) }),
    } as WrittenShape;
  }
  const segments = loops.flatMap((loop): WrittenSegment[] => [
    { type: 'move', to: startOf(loop) },
    ...loop.map(({ segment }, i) => ({ ...segment, ...cutAfter(outline, loop, i) })),
  ]);
  // A shape without a name goes by its type.
  const name = written.type !== 'path' && { name: shapeName(written, index) };
  return { ...name, ...rest, type: 'path', segments, ...(written.type === 'polyline' && { open: true }) };
}

function fatesOf(outline: Outline, loops: readonly (readonly Piece[])[]): Map<string, Fate> {
  const full = (side: string): string => `${shapeName(outline.shape, outline.index)}.${side}`;
  const fates = new Map<string, { names: string[]; heir?: string }>();
  for (const { side, corner, from } of chainOf(outline).loops.flat()) {
    fates.set(full(side), { names: [] });
    if (cutKindOf(outline, from)) fates.set(full(corner), { names: [], heir: full(side) });
  }
  let number = 0;
  for (const pieces of loops) {
    for (const [i, { segment, was, swallowed, from }] of pieces.entries()) {
      fates.get(full(was.side))!.names.push(full(('name' in segment && segment.name) || String(number)));
      if (swallowed) fates.get(full(swallowed.side))!.heir = full(was.side);
      const previous = i > 0 ? i - 1 : isClosed(pieces) ? pieces.length - 1 : undefined;
      if (previous !== undefined && cutAfter(outline, pieces, previous))
        fates.get(full(from!.after!.corner))!.names.push(full(cornerSide(number)));
      number++;
    }
  }
  return fates;
}

/** Changes the loop that holds a side, and keeps every reference on its side. Returns the warnings of those that lost theirs. */
export function rewrite(
  draft: Study,
  outline: Outline,
  side: Link,
  change: (pieces: Piece[], index: number) => Piece[],
): string[] {
  const loops = chainOf(outline)
    .loops.map((links) => {
      const pieces = links.map((each) => pieceOf(outline, each));
      return links.includes(side) ? change(pieces, links.indexOf(side)) : pieces;
    })
    .filter((pieces) => pieces.length > 0);
  if (loops.length === 0) throw inputFault('The shape has no point to spare.');
  draft.geometry![outline.index] = shapeOf(outline, loops);
  const fates = fatesOf(outline, loops);
  const warnings = followSides(draft, fates);
  for (const { names } of fates.values()) if (new Set(names).size === 2) splitCounts(draft, names);
  return warnings;
}
