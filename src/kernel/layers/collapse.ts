import { NONE, type Triangulation } from '../edit/triangulation.ts';
import type { Row, Spoke, Tip } from './row.ts';

/** Neighbours that would come closer than this share of their height collapse, in pairs... */
const SHORT = 0.55;
/** ...and below this share, or where they would cross, in any number. */
const CROSSED = 0.33;

function rootOf(tip: Tip): Tip {
  while (tip.absorbedBy) tip = tip.absorbedBy;
  return tip;
}

const isPinned = (tip: Tip): boolean => tip.point !== NONE || tip.toward !== NONE;

/** The top of the cell between two spokes, along its base and over its height; infinite where it cannot collapse. */
function widthBetween({ points }: Triangulation, first: Spoke, second: Spoke): number {
  const from = rootOf(first.tip);
  const to = rootOf(second.tip);
  if (!first.base || from === to || from.point !== NONE || to.point !== NONE) return Infinity;
  if (isPinned(from) && isPinned(to)) return Infinity;
  const baseX = points[2 * second.parent] - points[2 * first.parent];
  const baseY = points[2 * second.parent + 1] - points[2 * first.parent + 1];
  const height = Math.min(first.height + second.height, first.size + second.size) / 2;
  return ((to.x - from.x) * baseX + (to.y - from.y) * baseY) / (Math.sqrt(baseX * baseX + baseY * baseY) * height);
}

function absorb(first: Tip, second: Tip): void {
  const [kept, lost] = isPinned(second) ? [second, first] : [first, second];
  const share = isPinned(kept) ? 0 : lost.weight / (kept.weight + lost.weight);
  kept.x += share * (lost.x - kept.x);
  kept.y += share * (lost.y - kept.y);
  kept.weight += lost.weight;
  lost.absorbedBy = kept;
}

const following = (spokes: readonly Spoke[], i: number): Spoke => spokes[i + 1 === spokes.length ? 0 : i + 1];

function narrowCells(mesh: Triangulation, { spokes, isClosed }: Row): { cell: number; width: number }[] {
  const narrow: { cell: number; width: number }[] = [];
  for (let cell = 0; cell < (isClosed ? spokes.length : spokes.length - 1); cell++) {
    const width = widthBetween(mesh, spokes[cell], following(spokes, cell));
    // Rounded, so that along an even front every other cell collapses, and rounding errors do not choose.
    if (width < SHORT) narrow.push({ cell, width: Math.round(50 * width) });
  }
  return narrow;
}

/** Breaks the neighbour springs that have become too short, so that the spokes at their ends share one tip. */
export function collapseNeighbours(mesh: Triangulation, row: Row): void {
  const { spokes } = row;
  const narrow = narrowCells(mesh, row).sort((s, t) => s.width - t.width);
  for (const { cell } of narrow) {
    const first = rootOf(spokes[cell].tip);
    const second = rootOf(following(spokes, cell).tip);
    const limit = first.weight + second.weight > 2 ? CROSSED : SHORT;
    if (widthBetween(mesh, spokes[cell], following(spokes, cell)) < limit) absorb(first, second);
  }
  for (const { cell } of narrow)
    for (const spoke of [spokes[cell], following(spokes, cell)]) spoke.tip = rootOf(spoke.tip);
}
