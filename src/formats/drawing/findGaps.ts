import { endOf, startOf } from '../../kernel/geometry/trim.ts';
import { distance } from '../../kernel/math/plane.ts';
import type { Chain } from './drawing.ts';
import { gapBetween, type Gap } from './gap.ts';
import { pairsOf } from './heal.ts';
import { holds, lineTrace, roughBox, roughLength } from './traces.ts';
import { isLoose, runFrom, Way, type Web } from './web.ts';

/** A break of more than this share of the lines that lead up to it is taken as meant, as in the symbol of a thread. */
const WIDEST_GAP = 0.2;

/**
 * The breaks in what would otherwise be outlines: loose ends are bridged in pairs, and a bridge counts if it then lies
 * on a cycle. This uses the web up.
 */
export function gapsIn(web: Web): Gap[] {
  const ends = web.looseEnds();
  const runs = new Map(ends.map((end) => [end, runFrom(end.ways[0])]));
  const lengths = new Map(
    [...runs].map(([end, run]) => [end, run.reduce((sum, way) => sum + roughLength(way.trace), 0)]),
  );
  const bridges: Way[] = [];
  for (const [a, b] of pairsOf(ends)) {
    if (!isLoose(a) || !isLoose(b)) continue;
    const [first, second] = [runs.get(a)!, runs.get(b)!];
    const leading = lengths.get(a)! + (first.at(-1)!.to === b ? 0 : lengths.get(b)!);
    const [u, v] = [first[0].heading(), second[0].heading()];
    const areSideBySide = first.length + second.length === 2 && u[0] * v[0] + u[1] * v[1] > 0.9;
    if (!areSideBySide && distance(a.point, b.point) <= WIDEST_GAP * leading)
      bridges.push(web.add(new Way(lineTrace(a.point, b.point), a, b)));
  }
  web.prune();
  return bridges.filter((bridge) => web.ways.has(bridge)).map(({ from, to }) => gapBetween(from.point, to.point));
}

/** However wide it is, the opening of a line is a gap if the line would be the outermost outline. */
export function wideOpening(open: readonly Chain[], loops: readonly Chain[]): Gap[] {
  const lengthOf = (chain: Chain): number => chain.reduce((sum, trace) => sum + roughLength(trace), 0);
  const longest = open
    .map((chain) => ({ chain, length: lengthOf(chain) }))
    .sort((a, b) => b.length - a.length)
    .at(0);
  if (!longest) return [];
  const [box, boxes] = [roughBox(longest.chain), loops.map(roughBox)];
  const isOutermost = boxes.some((own) => holds(box, own)) && !boxes.some((own) => holds(own, box));
  return isOutermost || loops.length === 0 ? [gapBetween(endOf(longest.chain.at(-1)!), startOf(longest.chain[0]))] : [];
}
