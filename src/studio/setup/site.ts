import { grouped } from '../../kernel/base/grouped.ts';
import { DisjointSets } from '../../kernel/math/disjointSets.ts';
import { NO_FACE, type Model } from '../../kernel/geometry/model.ts';
import { diagonal, type Box } from '../../kernel/math/plane.ts';
import { smoothRun } from '../arranging/sidePicks.ts';
import type { Sides } from '../sketch/sides.ts';
import { joinedBox } from '../sketch/strands.ts';
import { longAxis } from './scales.ts';

/** The edges of a model that a first problem is set on. Each connected part has its share of them. */
export interface Site {
  readonly outline: number[];
  readonly holes: number[];
  /** The sides at the near and the far end of the part. One whose outline is a single side has only a start. */
  readonly start: number[];
  readonly end: number[];
  /** Round all the holes. */
  readonly holeBox?: Box;
}

/** The loops of the boundary, by connected part. */
function loopsByPart({ edges, faces, corners }: Model): number[][][] {
  const [parts, loops] = [new DisjointSets(faces.length), new DisjointSets(corners.length)];
  for (const { left, right, start, end } of edges) {
    if (right === NO_FACE) loops.join(start, end);
    else parts.join(left, right);
  }
  const boundary = [...edges.keys()].filter((edge) => edges[edge].right === NO_FACE);
  return grouped(boundary, (edge) => parts.find(edges[edge].left)).map((own) =>
    grouped(own, (edge) => loops.find(edges[edge].start)),
  );
}

/** Of the part's length: sides that end within this of one another are level. */
const LEVEL = 0.02;

export function siteOf(sides: Sides): Site {
  const { model, strands } = sides;
  const boxOf = (edges: readonly number[]): Box => joinedBox(edges.map((edge) => strands[edge].box));
  const site: Site = { outline: [], holes: [], start: [], end: [] };
  for (const loops of loopsByPart(model)) {
    const [outline, ...holes] = loops.toSorted((a, b) => diagonal(boxOf(b)) - diagonal(boxOf(a)));
    const box = boxOf(outline);
    const axis = longAxis(box);
    const level = LEVEL * (box[axis + 2] - box[axis]);
    /** The longest of the edges that lie wholly furthest one way, and those that go straight on from it. */
    const sideAt = (reach: (own: Box) => number): number[] => {
      const least = outline.reduce((most, edge) => Math.min(most, reach(strands[edge].box)), Infinity);
      const [longest] = outline
        .filter((edge) => reach(strands[edge].box) <= least + level)
        .toSorted((a, b) => diagonal(strands[b].box) - diagonal(strands[a].box));
      const isNear = (edge: number): boolean => reach(strands[edge].box) <= least + level;
      return smoothRun(model, longest).filter(isNear);
    };
    const [start, end] = [sideAt((own) => own[axis + 2]), sideAt((own) => -own[axis])];
    site.outline.push(...outline);
    site.holes.push(...holes.flat());
    site.start.push(...start);
    site.end.push(...end.filter((edge) => !start.includes(edge)));
  }
  return site.holes.length > 0 ? { ...site, holeBox: boxOf(site.holes) } : site;
}
