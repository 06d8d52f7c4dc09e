import type { Point } from '../../math/plane.ts';
import { NO_FACE } from '../model.ts';
import { sectorsAtCorners, type EdgeEnd, type Sector } from '../sectors.ts';
import { reversed, type UsedEdge } from './joinEdges.ts';

export interface Outline {
  readonly corners: readonly Point[];
  readonly edges: readonly UsedEdge[];
}

const keyOf = ({ edge, end }: EdgeEnd): number => 2 * edge + (end === 'start' ? 0 : 1);

/** The sectors at a corner, gathered into wedges: those that hang together across inner edges which are no cracks. */
function wedgesOf(sectors: readonly Sector[], parts: (edge: number) => boolean): Sector[][] {
  const byFirst = new Map(sectors.map((sector) => [keyOf(sector.first), sector]));
  return sectors
    .filter(({ first }) => parts(first.edge))
    .map((opening) => {
      const wedge = [opening];
      for (let last = opening; !parts(last.second.edge); wedge.push(last)) last = byFirst.get(keyOf(last.second))!;
      return wedge;
    });
}

/** Makes two edges of the boundary of each crack, the second after all others, and a corner of each wedge at their ends. */
export function slit(outline: Outline, isCrack: (edge: UsedEdge) => boolean): Outline {
  const { edges } = outline;
  const cracks = new Set([...edges.keys()].filter((edge) => edges[edge].right !== NO_FACE && isCrack(edges[edge])));
  if (cracks.size === 0) return outline;
  const corners = [...outline.corners];
  const lefts = edges.map((edge, index) => ({ ...edge, right: cracks.has(index) ? NO_FACE : edge.right }));
  const rights = new Map([...cracks].map((edge) => [edge, { ...reversed(edges[edge]), right: NO_FACE }]));
  sectorsAtCorners(outline).forEach((sectors, corner) => {
    if (!sectors.some(({ first }) => cracks.has(first.edge))) return;
    for (const wedge of wedgesOf(sectors, (edge) => lefts[edge].right === NO_FACE).slice(1)) {
      const own = corners.push(corners[corner]) - 1;
      // The face that has a sector on its left leaves the corner along the first edge, and arrives along the second.
      for (const { first, second } of wedge) {
        if (first.end === 'end' && rights.has(first.edge)) rights.get(first.edge)!.start = own;
        else lefts[first.edge][first.end] = own;
        if (second.end === 'start' && rights.has(second.edge)) rights.get(second.edge)!.end = own;
        else lefts[second.edge][second.end] = own;
      }
    }
  });
  return { corners, edges: [...lefts, ...rights.values()] };
}
