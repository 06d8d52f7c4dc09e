import { NO_FACE } from '../../kernel/geometry/model.ts';
import { distance, length, type Point } from '../../kernel/math/plane.ts';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import type { Study, WrittenCondition } from '../../study/schema.ts';
import { setCondition } from '../store/edits.ts';
import { edgesNamed, type Sides } from './sides.ts';

/** Of their length: the chords of two sides of one shape add up to within this. */
const SAME_LENGTH = 2e-3;

/** The length of some edges, and the way from their start to their end. */
function extentOf({ strands }: Sides, edges: readonly number[]): { total: number; way: Point } {
  let [total, x, y] = [0, 0, 0];
  for (const { points } of edges.map((edge) => strands[edge])) {
    for (let i = 1; i < points.length; i++) total += distance(points[i - 1], points[i]);
    [x, y] = [x + points.at(-1)![0] - points[0][0], y + points.at(-1)![1] - points[0][1]];
  }
  return { total, way: [x, y] };
}

/** Under 1 for a side that is as long as the first, and least where a shift would take the one onto the other. */
function unlikeness(sides: Sides, first: readonly number[]): (other: readonly number[]) => number {
  const own = extentOf(sides, first);
  return (edges) => {
    const { total, way } = extentOf(sides, edges);
    const misfit = (Math.abs(total - own.total) + Math.abs(length(...way) - length(...own.way))) / own.total;
    return misfit > SAME_LENGTH ? 1 + misfit : length(way[0] + own.way[0], way[1] + own.way[1]) / (3 * own.total);
  };
}

/** The names on the boundary that some edges could be periodic with, the likeliest first. */
export function partnersOf(sides: Sides, edges: readonly number[]): string[] {
  const [own, rate] = [new Set(edges), unlikeness(sides, edges)];
  const isOpen = (edge: number): boolean => !own.has(edge) && sides.model.edges[edge].right === NO_FACE;
  return [...sides.edgesByName]
    .filter(([name, others]) => name !== WHOLE_BOUNDARY && others.length > 0 && others.every(isOpen))
    .map(([name, others]) => ({ name, rating: rate(others) }))
    .sort((a, b) => a.rating - b.rating)
    .map(({ name }) => name);
}

/** A periodic condition as it starts on some edges. */
export function firstPeriodic(sides: Sides | undefined, edges: readonly number[]): WrittenCondition {
  return { periodic: (sides && partnersOf(sides, edges).at(0)) ?? WHOLE_BOUNDARY };
}

/** Makes two sides of one length periodic with each other, and any other choice of sides with its likeliest partner. */
export function setPeriodic(draft: Study, sides: Sides, names: string[], edges: readonly number[]): void {
  const [first, second] = names.map((name) => edgesNamed(sides, [name]));
  if (names.length === 2 && unlikeness(sides, first)(second) < 1) {
    setCondition(draft, names, undefined);
    setCondition(draft, names[0], { periodic: names[1] });
  } else setCondition(draft, names, firstPeriodic(sides, edges));
}
