import { markersOf } from '../kernel/mesh/groups.ts';
import { SHAPES, type Group, type Mesh } from '../kernel/mesh/mesh.ts';
import { distinctNames, UNNAMED, type NameRules } from './names.ts';
import { listed, type Tell } from './writer.ts';

/** A name that some cells have in an export. A name has one tag in whatever dimensions it occurs, unless its file gave it several. */
export interface Marker {
  readonly name: string;
  readonly dimension: number;
  /** Counted from 1. */
  readonly tag: number;
}

export interface Markers {
  readonly list: readonly Marker[];
  /** For each block of the mesh, the tags of each entity that its cells lie on. The first is the one to keep, of several. */
  readonly tags: readonly ReadonlyMap<number, readonly number[]>[];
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

export interface MarkerRules extends NameRules {
  /** Whether a tag means one name in all dimensions. */
  readonly sharedTags?: boolean;
  /** Whether cells may go without a marker, where others have one. */
  readonly mayLack?: boolean;
}

type Named = Pick<Group, 'name' | 'dimension' | 'number'>;

/** A mesh from a file keeps every group of an entity, the last first. In one of our own, a name replaces another. */
function groupsByEntity({ groups, origin }: Mesh, dimension: number): Map<number, Named[]> {
  const found = new Map([...markersOf(groups, dimension)].map(([entity, group]) => [entity, [group]]));
  for (const group of origin ? groups.toReversed() : []) {
    if (group.kind !== 'group' || group.dimension !== dimension) continue;
    for (const entity of group.entities) if (found.get(entity)?.[0] !== group) found.get(entity)?.push(group);
  }
  return found;
}

/** Groups keep their file's numbers where those are free, and the other names count up from 1. */
function tagsOf(ordered: readonly Named[], { sharedTags }: MarkerRules, tell: Tell): Map<Named, number> {
  const tags = new Map<Named, number>();
  const owners = new Map<string, string>();
  for (const group of ordered) {
    const { name, dimension, number = 0 } = group;
    const key = sharedTags ? `${number}` : `${dimension} ${number}`;
    if (number < 1 || number >= 2 ** 31 || (owners.get(key) ?? name) !== name) continue;
    owners.set(key, name);
    tags.set(group, number);
  }
  const [taken, fresh, changes] = [new Set(tags.values()), new Map<string, number>(), [] as string[]];
  let next = 1;
  for (const group of ordered.filter((own) => !tags.has(own))) {
    while (taken.has(next)) next++;
    if (!fresh.has(group.name)) fresh.set(group.name, next++);
    tags.set(group, fresh.get(group.name)!);
    if (group.number !== undefined) changes.push(`"${group.name}" is ${fresh.get(group.name)}`);
  }
  if (changes.length > 0) tell(`To suit the format, groups are numbered otherwise: ${listed(changes)}.`);
  return tags;
}

/** Every cell gets a marker, since some readers refuse a file in which only a part of them has one. */
export function exportMarkers(mesh: Mesh, rules: MarkerRules, tell: Tell): Markers {
  const mayLack = rules.mayLack ?? (mesh.origin !== undefined && mesh.groups.length === 0);
  const byDimension = [0, 1, 2, 3].map((dimension) => ({
    groups: groupsByEntity(mesh, dimension),
    rest: mayLack ? [] : [{ name: UNNAMED, dimension }],
  }));
  const named = mesh.blocks.map(({ shape, entities }) => {
    const { groups, rest } = byDimension[SHAPES[shape].dimension];
    const own = new Map<number, readonly Named[]>();
    for (let cell = 0; cell < entities.length; cell++)
      if (cell === 0 || entities[cell] !== entities[cell - 1])
        own.set(entities[cell], groups.get(entities[cell]) ?? rest);
    return own;
  });
  const used = [...new Set(named.flatMap((own) => [...own.values()].flat()))];
  const names = inGroupOrder(
    mesh,
    used.map(({ name }) => name),
  );
  const ranks = new Map(names.map((name, rank) => [name, rank]));
  const tagOf = tagsOf(
    used.toSorted((a, b) => ranks.get(a.name)! - ranks.get(b.name)!),
    rules,
    tell,
  );
  const written = distinctNames(names, rules, tell);
  const markers = new Map<string, Marker>();
  for (const [{ name, dimension }, tag] of tagOf)
    markers.set(`${dimension} ${tag}`, { name: written[ranks.get(name)!], dimension, tag });
  return {
    list: [...markers.values()].toSorted((a, b) => a.dimension - b.dimension || a.tag - b.tag),
    tags: named.map(
      (own) => new Map([...own].map(([entity, groups]) => [entity, groups.map((group) => tagOf.get(group)!)])),
    ),
  };
}

/** For a format in which a cell has one marker. */
export function tellOfOverlaps({ tags }: Markers, tell: Tell): void {
  if (tags.some((own) => [...own.values()].some((list) => list.length > 1)))
    tell('A cell has one marker in this format, so those in several groups keep the last.');
}
