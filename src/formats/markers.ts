import { markersOf } from '../kernel/mesh/groups.ts';
import { SHAPES, type Mesh } from '../kernel/mesh/mesh.ts';
import { distinctNames, UNNAMED, type NameRules } from './names.ts';
import type { Tell } from './writer.ts';

/** A name that some cells have in an export. A name has one tag, in whatever dimensions it occurs. */
export interface Marker {
  readonly name: string;
  readonly dimension: number;
  /** Counted from 1. */
  readonly tag: number;
}

export interface Markers {
  readonly list: readonly Marker[];
  /** For each block of the mesh, the tag of each entity that its cells lie on. */
  readonly tags: readonly ReadonlyMap<number, number>[];
}

/** In the order of the groups, which stays the same from one mesh of a geometry to the next. */
function inGroupOrder({ groups }: Mesh, used: Iterable<string>): string[] {
  const present = new Set(used);
  return [...new Set([...groups.map((group) => group.name), UNNAMED])].filter((name) => present.has(name));
}

/** For each marker's name, its cells: indices into `entities`, and of those only the `chosen`. */
export function cellsByMarker(
  mesh: Mesh,
  dimension: number,
  entities: Int32Array | readonly number[],
  chosen: Iterable<number> = entities.keys(),
): Map<string, number[]> {
  const groups = markersOf(mesh.groups, dimension);
  const lists = new Map<string, number[]>();
  for (const cell of chosen) {
    const name = groups.get(entities[cell])?.name ?? UNNAMED;
    if (!lists.get(name)?.push(cell)) lists.set(name, [cell]);
  }
  return new Map(inGroupOrder(mesh, lists.keys()).map((name) => [name, lists.get(name)!]));
}

/** Every cell gets a marker, since some readers refuse a file in which only a part of them has one. */
export function exportMarkers(mesh: Mesh, rules: NameRules, tell: Tell): Markers {
  const named = mesh.blocks.map(({ shape, entities }) => {
    const { dimension } = SHAPES[shape];
    const groups = markersOf(mesh.groups, dimension);
    const names = new Map<number, string>();
    for (const entity of entities) if (!names.has(entity)) names.set(entity, groups.get(entity)?.name ?? UNNAMED);
    return { dimension, names };
  });
  const ordered = inGroupOrder(
    mesh,
    named.flatMap(({ names }) => [...names.values()]),
  );
  const tagOf = new Map(ordered.map((name, index) => [name, index + 1]));
  const written = distinctNames(ordered, rules, tell);
  const tags = named.map(({ names }) => new Map([...names].map(([entity, name]) => [entity, tagOf.get(name)!])));
  const markers = new Map<string, Marker>();
  for (const [block, { dimension }] of named.entries()) {
    for (const tag of tags[block].values())
      markers.set(`${dimension} ${tag}`, { name: written[tag - 1], dimension, tag });
  }
  return { list: [...markers.values()].toSorted((a, b) => a.dimension - b.dimension || a.tag - b.tag), tags };
}
