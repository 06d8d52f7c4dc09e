import type { ModelEdge } from '../model.ts';
import { reversedUses, type Use } from './network.ts';

/** A model edge with the figures that it came from. */
export interface UsedEdge extends ModelEdge {
  readonly uses: readonly Use[];
}

export function reversed({ curve, from, to, start, end, left, right, chords, uses }: UsedEdge): UsedEdge {
  const turned = { curve, from: to, to: from, start: end, end: start, left: right, right: left };
  return { ...turned, chords: chords.toReversed(), uses: reversedUses(uses) };
}

/** What to add to the second edge's parameters so that it goes on from the first, if it is the same stretch of outline. */
function continuation(first: UsedEdge, second: UsedEdge): number | undefined {
  const isAlike = first.curve === second.curve && JSON.stringify(first.uses) === JSON.stringify(second.uses);
  if (!isAlike || first.left !== second.left || first.right !== second.right) return undefined;
  const shift = first.to - second.from;
  const isSeam = first.curve.kind === 'ellipse' && Math.abs(Math.abs(shift) - 2 * Math.PI) < 1e-12;
  return shift === 0 || isSeam ? shift : undefined;
}

/**
 * Joins edges across corners that mark nothing any more: where an outline that is now hidden crossed, or where an
 * ellipse happens to start. Left in, they would force short edges on the mesh.
 */
export function joinEdges(edges: readonly UsedEdge[], pinned: ReadonlySet<number>): UsedEdge[] {
  const joined: (UsedEdge | undefined)[] = [...edges];
  const ending = new Map<number, number>();
  const starting = new Map<number, number>();
  const degree = new Map<number, number>();
  edges.forEach(({ start, end }, index) => {
    starting.set(start, index);
    ending.set(end, index);
    for (const corner of [start, end]) degree.set(corner, (degree.get(corner) ?? 0) + 1);
  });
  for (const [corner, count] of degree) {
    const [before, after] = [ending.get(corner), starting.get(corner)];
    if (count !== 2 || pinned.has(corner) || before === undefined || after === undefined || before === after) continue;
    const [first, second] = [joined[before]!, joined[after]!];
    const shift = continuation(first, second);
    if (shift === undefined) continue;
    const chords = [...first.chords, ...second.chords.slice(1).map((t) => t + shift)];
    joined[before] = { ...first, to: second.to + shift, end: second.end, chords };
    joined[after] = undefined;
    ending.set(second.end, before);
  }
  return joined.filter((edge) => edge !== undefined);
}
