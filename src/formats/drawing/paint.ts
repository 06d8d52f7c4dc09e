import { arrange, type Part } from '../../kernel/geometry/arrangement/arrange.ts';
import { NO_FACE } from '../../kernel/geometry/model.ts';
import { endOf, startOf, trimmed, type PlainCurve } from '../../kernel/geometry/trim.ts';
import { distance } from '../../kernel/math/plane.ts';
import type { Chain, Patch, Trace } from './drawing.ts';
import { lineTrace } from './traces.ts';

export function closedOff(chain: Chain): Chain {
  const [from, to] = [endOf(chain.at(-1)!), startOf(chain[0])];
  return distance(from, to) > 0 ? [...chain, { ...lineTrace(from, to), side: chain[0].side }] : chain;
}

/**
 * The outline of all that is painted: what some `loops` enclose, and the patches over it in their order, each closed. A loop that
 * lies within the paint stays as an inner line.
 */
export function paintedOutline(patches: readonly Patch[], loops: readonly Chain[]): Trace[] {
  const drawn: Patch[] = loops.length > 0 ? [{ subpaths: loops, rule: 'even-odd', erases: false }] : [];
  const parts = [...drawn, ...patches].map(({ subpaths, rule, erases }, index): Part => ({
    name: String(index),
    figure: { strokes: subpaths.flat(), fill: { rule } },
    mode: erases ? 'subtract' : 'add',
    isDistinct: index < drawn.length,
    place: {},
  }));
  const { edges, groups } = arrange(parts);
  const sides = new Map<number, string>();
  for (const { name, kind, dimension, entities } of groups.toReversed())
    if (kind === 'side' && dimension === 1) for (const edge of entities) sides.set(edge, name.replace(/^\d+\./, ''));
  return edges.map(({ curve, from, to, right }, edge) => ({
    ...trimmed(curve as PlainCurve, from, to),
    side: sides.get(edge),
    isInner: right !== NO_FACE,
  }));
}
