import { NO_FACE, type Model } from '../../kernel/geometry/model.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { markersOf, WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import type { WrittenCondition } from '../../study/schema.ts';
import { listOfNames } from '../store/names.ts';
import { endToEnd } from './endToEnd.ts';
import { meshSidesOf } from './meshSides.ts';
import { distanceToStrand, strandOf, type Strand } from './strands.ts';

/** A model's edges, ready to pick and to draw. */
export interface Sides {
  readonly model: Model;
  /** One for each edge, with the domain on its left. */
  readonly strands: readonly Strand[];
  readonly edgesByName: ReadonlyMap<string, readonly number[]>;
  /** What each edge is called: its group, else its side, else its shape. */
  readonly nameOfEdge: readonly (string | undefined)[];
  /** The same, but for the user's groups. */
  readonly ownNameOfEdge: readonly (string | undefined)[];
}

const known = new WeakMap<Model, Sides>();

export function sidesOf(model: Model): Sides {
  let sides = known.get(model);
  if (!sides) {
    const markers = markersOf(model.groups, 1);
    const groups = model.groups.filter((group) => group.dimension === 1);
    const own = markersOf(
      groups.filter(({ kind }) => kind !== 'group'),
      1,
    );
    sides = {
      model,
      strands: model.edges.map(({ curve, from, to }) => strandOf(curve, from, to)),
      edgesByName: new Map(groups.map((group) => [group.name, group.entities])),
      nameOfEdge: model.edges.map((_, edge) => markers.get(edge)?.name),
      ownNameOfEdge: model.edges.map((_, edge) => own.get(edge)?.name),
    };
    known.set(model, sides);
  }
  return sides;
}

export function edgeAt({ strands, nameOfEdge }: Sides, point: Point, reach: number, mesh?: Mesh): number | undefined {
  let [nearest, least]: [number | undefined, number] = [undefined, Infinity];
  strands.forEach((strand, edge) => {
    if (nameOfEdge[edge] === undefined) return;
    for (const part of (mesh && meshSidesOf(mesh).get(edge)) ?? [strand]) {
      const away = distanceToStrand(part, point, reach);
      if (away < least) [nearest, least] = [edge, away];
    }
  });
  return nearest;
}

/** The names by which a condition can be put on an edge: its group's, its own, its shape's, then that of the whole boundary. */
export function namesOfEdge({ model, nameOfEdge, ownNameOfEdge }: Sides, edge: number): string[] {
  const holding = model.groups.filter((group) => group.dimension === 1 && group.entities.includes(edge));
  const shape = holding.findLast((group) => group.kind === 'shape')?.name;
  const whole = model.edges[edge].right === NO_FACE ? WHOLE_BOUNDARY : undefined;
  return [...new Set([nameOfEdge[edge], ownNameOfEdge[edge], shape, whole].filter((name) => name !== undefined))];
}

export function edgesNamed({ edgesByName }: Sides, names: readonly string[]): number[] {
  return [...new Set(names.flatMap((name) => edgesByName.get(name) ?? []))];
}

/** The condition that holds on each edge: of those that name it, the last. */
export function conditionsByEdge(sides: Sides, conditions: readonly WrittenCondition[]): Map<number, WrittenCondition> {
  const holding = new Map<number, WrittenCondition>();
  for (const condition of conditions) {
    for (const edge of edgesNamed(sides, [condition?.on, condition?.periodic].flatMap(listOfNames)))
      holding.set(edge, condition);
  }
  return holding;
}

/**
 * The strands of some edges, ordered so that each starts where the one before it ends, wherever one does. Given a mesh,
 * they follow its cells in place of the true curves.
 */
export function chained({ model, strands }: Sides, edges: readonly number[], mesh?: Mesh): Strand[] {
  return endToEnd(
    edges,
    (edge) => model.edges[edge].start,
    (edge) => model.edges[edge].end,
  ).flatMap((edge) => (mesh && meshSidesOf(mesh).get(edge)) ?? strands[edge]);
}
