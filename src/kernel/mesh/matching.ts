import type { Affine } from '../math/plane.ts';

/** Two sides with the same nodes, as pairs of lines. */
export interface SidePair {
  /** The translation or rotation that takes each of `lines` onto its mate. */
  readonly map: Affine;
  /** Whether it is there only so that the copies of a pattern weld. */
  readonly isSeam: boolean;
  /** Indices into the mesh's block of lines. */
  readonly lines: Int32Array;
  readonly mates: Int32Array;
  /** For each pair, whether the start of the line goes to the end of its mate, as on the boundary of a periodic cell. */
  readonly isReversed: Uint8Array;
}

/** What the steps after a mesher keep true of its lines, or else say that they do not. */
export interface Matching {
  readonly pairs: readonly SidePair[];
  /** For each sliding circle, its model edges. All their lines are equally long. */
  readonly circles: readonly (readonly number[])[];
}

/** Of the diagonal of a geometry: sides that differ by less have the same shape, as if drawn with six digits. */
export const MATCH_SLACK = 1e-6;

/** Undefined where nothing is left to keep. */
export function matchingOf(pairs: Matching['pairs'], circles: Matching['circles']): Matching | undefined {
  return pairs.length + circles.length > 0 ? { pairs, circles } : undefined;
}

/** Calls back with each node of a pair's lines and the node that it goes to. A corner comes once for each of its lines. */
export function forEachNodePair(
  { lines, mates, isReversed }: SidePair,
  nodes: Int32Array,
  perLine: number,
  visit: (node: number, mate: number, pair: number) => void,
): void {
  for (let pair = 0; pair < lines.length; pair++) {
    for (let slot = 0; slot < perLine; slot++) {
      const other = !isReversed[pair] ? slot : slot < 2 ? 1 - slot : perLine + 1 - slot;
      visit(nodes[perLine * lines[pair] + slot], nodes[perLine * mates[pair] + other], pair);
    }
  }
}

/** The matching once line l has become the lines 2l and 2l + 1. */
export function halvedMatching({ pairs, circles }: Matching): Matching {
  const halved = pairs.map(({ map, isSeam, lines, mates, isReversed }): SidePair => {
    const count = 2 * lines.length;
    return {
      map,
      isSeam,
      lines: new Int32Array(count).map((_, half) => 2 * lines[half >> 1] + (half & 1)),
      mates: new Int32Array(count).map((_, half) => 2 * mates[half >> 1] + ((half & 1) ^ isReversed[half >> 1])),
      isReversed: new Uint8Array(count).map((_, half) => isReversed[half >> 1]),
    };
  });
  return { pairs: halved, circles };
}
