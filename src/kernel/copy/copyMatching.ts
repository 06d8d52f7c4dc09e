import type { Remark } from '../base/remark.ts';
import { applyAffine, chainAffine, distance, invertAffine, type Affine, type Point } from '../math/plane.ts';
import { matchingOf, type Matching, type SidePair } from '../mesh/matching.ts';
import { DROPPED, type Joined } from './joinModel.ts';
import type { Laid } from './lay.ts';
import { UNMATED } from './seams.ts';

/** A line of the copies, and the one that it is matched with. */
interface Span {
  readonly line: number;
  readonly mate: number;
  readonly map: Affine;
  readonly isReversed: number;
}

/** Follows each open line of a pair to its mate, and where that is welded on through the next copy, to the far side. */
function spansOf(pair: SidePair, maps: readonly Affine[], welds: Int32Array): Span[] {
  const perCopy = welds.length / maps.length;
  const indexOf = new Map([...pair.lines].map((line, index) => [line, index]));
  const within = maps.map((map) => chainAffine(chainAffine(invertAffine(map), pair.map), map));
  const crossing = (line: number): Span | undefined => {
    const [copy, index] = [Math.floor(line / perCopy), indexOf.get(line % perCopy)];
    if (index === undefined) return undefined;
    return { line, mate: copy * perCopy + pair.mates[index], map: within[copy], isReversed: pair.isReversed[index] };
  };
  return maps.flatMap((_, copy) =>
    [...pair.lines].flatMap((own) => {
      const line = copy * perCopy + own;
      let span = welds[line] === UNMATED ? crossing(line) : undefined;
      while (span && welds[span.mate] !== UNMATED) {
        const onward: Span | undefined = pair.isSeam ? undefined : crossing(welds[span.mate]);
        span = onward && {
          ...onward,
          line,
          map: chainAffine(span.map, onward.map),
          isReversed: span.isReversed ^ onward.isReversed ^ 1,
        };
      }
      return span ?? [];
    }),
  );
}

/** The matched sides and sliding circles of welded copies. A row of periodic cells is periodic from end to end. */
export function copyMatching(
  { pairs, circles }: Matching,
  maps: readonly Affine[],
  { points, lines, edges }: Laid,
  welds: Int32Array,
  { heirs, edgeOfLine }: Joined,
  tolerance: number,
): { matching?: Matching; remarks: Remark[] } {
  const numbers = new Int32Array(edgeOfLine.length);
  for (let line = 0, count = 0; line < numbers.length; line++)
    if (edgeOfLine[line] !== DROPPED) numbers[line] = count++;
  const pointOf = (line: number, end: number): Point => {
    const node = lines.nodes[lines.nodesPerCell * line + end];
    return [points[2 * node], points[2 * node + 1]];
  };
  const remarks: Remark[] = [];
  const copied = pairs.flatMap((pair) => {
    const bundles: Span[][] = [];
    for (const span of spansOf(pair, maps, welds)) {
      const ends = [pointOf(span.line, 0), pointOf(span.line, 1)];
      const own = bundles.findLast(([{ map }]) =>
        ends.every((end) => distance(applyAffine(map, end), applyAffine(span.map, end)) <= tolerance),
      );
      if (own) own.push(span);
      else bundles.push([span]);
    }
    const perCopy = welds.length / maps.length;
    const open = [pair.lines[0], pair.mates[0]]
      .flatMap((line) => maps.map((_, copy) => copy * perCopy + line))
      .find((line) => welds[line] === UNMATED);
    if (bundles.length === 0 && open !== undefined && !pair.isSeam)
      remarks.push({ text: 'The side that this one was matched with is welded shut.', point: pointOf(open, 0) });
    return bundles.map((spans): SidePair => ({
      map: spans[0].map,
      isSeam: pair.isSeam,
      lines: Int32Array.from(spans, ({ line }) => numbers[line]),
      mates: Int32Array.from(spans, ({ mate }) => numbers[mate]),
      isReversed: Uint8Array.from(spans, ({ isReversed }) => isReversed),
    }));
  });
  const perCopy = edges.length / maps.length;
  const round = circles.map((own) => [
    ...new Set(own.flatMap((edge) => maps.flatMap((_, copy) => heirs[1][copy * perCopy + edge]))),
  ]);
  return {
    matching: matchingOf(
      copied,
      round.filter((own) => own.length > 0),
    ),
    remarks,
  };
}
