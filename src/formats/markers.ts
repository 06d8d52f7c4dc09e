import { markersOf } from '../kernel/mesh/groups.ts';
import { SHAPES, type Mesh } from '../kernel/mesh/mesh.ts';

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

/** Some readers refuse a file in which only a part of the cells has a marker. */
const UNNAMED = 'unnamed';

/** Names as a format can hold them. Where that makes two alike, the later gets a number. */
export function distinctNames(names: readonly string[], clean: (name: string) => string): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const stem = clean(name) || UNNAMED;
    let chosen = stem;
    for (let copy = 2; taken.has(chosen); copy++) chosen = `${stem}_${copy}`;
    taken.add(chosen);
    return chosen;
  });
}

/** Tags follow the order of the groups, so they stay the same from one mesh of a geometry to the next. */
export function exportMarkers(mesh: Mesh, clean: (name: string) => string): Markers {
  const named = mesh.blocks.map(({ shape, entities }) => {
    const { dimension } = SHAPES[shape];
    const groups = markersOf(mesh.groups, dimension);
    const names = new Map<number, string>();
    for (const entity of entities) if (!names.has(entity)) names.set(entity, groups.get(entity)?.name ?? UNNAMED);
    return { dimension, names };
  });
  const used = new Set(named.flatMap(({ names }) => [...names.values()]));
  const ordered = [...new Set([...mesh.groups.map((group) => group.name), UNNAMED])].filter((name) => used.has(name));
  const tagOf = new Map(ordered.map((name, index) => [name, index + 1]));
  const written = distinctNames(ordered, clean);
  const tags = named.map(({ names }) => new Map([...names].map(([entity, name]) => [entity, tagOf.get(name)!])));
  const markers = new Map<string, Marker>();
  for (const [block, { dimension }] of named.entries()) {
    for (const tag of tags[block].values())
      markers.set(`${dimension} ${tag}`, { name: written[tag - 1], dimension, tag });
  }
  return { list: [...markers.values()].toSorted((a, b) => a.dimension - b.dimension || a.tag - b.tag), tags };
}
