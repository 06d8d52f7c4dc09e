import { inputFault, type Fault, type Place } from '../base/fault.ts';
import { listNames, suggestSpelling } from '../base/nearestName.ts';
import type { Group } from './mesh.ts';

/** The name of the whole boundary. */
export const WHOLE_BOUNDARY = '*';

export function guideFault(name: string, place: Place): Fault {
  const advice = 'Give the shape the mode "region" to make it mesh edges.';
  return inputFault(`"${name}" is a guide, which only controls can refer to.`, place, advice);
}

/**
 * The entities of one dimension that a name stands for. Throws a fault at `place` where it stands for none: a group
 * without entities is a shape or side that later shapes have covered or cut away.
 */
export function entitiesNamed(
  groups: readonly Group[],
  name: string,
  dimension: number,
  place: Place,
): readonly number[] {
  const named = groups.filter((group) => group.name === name);
  const entities = named.find((group) => group.dimension === dimension)?.entities ?? [];
  if (entities.length > 0) return entities;
  const present = groups.filter((group) => group.dimension === dimension && group.entities.length > 0);
  const what = dimension === 1 ? 'side' : 'part of the domain';
  if (named.length === 0) {
    const known = present.map((group) => group.name).filter((own) => own !== WHOLE_BOUNDARY);
    throw inputFault(`No ${what} is named "${name}".`, place, suggestSpelling(name, known) ?? listNames(known));
  }
  if (named[0].kind === 'guide') throw guideFault(name, place);
  if (named.some((group) => group.entities.length > 0)) throw inputFault(`"${name}" names no ${what}.`, place);
  if (named.some((group) => group.welded))
    throw inputFault(`"${name}" is gone: copies are welded along it.`, place, 'Name another, or leave it "apart".');
  throw inputFault(
    `"${name}" is gone: other shapes cover it or cut it away.`,
    place,
    'Move the shapes, or name another.',
  );
}

/** Marks the edges that layers grew from, for as long as a mesh lasts. It is no marker of an export. */
export function wallGroup(entities: readonly number[]): Group {
  return { name: 'layer walls', kind: 'walls', dimension: 1, entities };
}

const PRECEDENCE = { walls: 0, guide: 0, shape: 0, side: 1, group: 2 };

/** The one name that an export gives each entity: its group, else its side, else its shape. Of equals, the later wins. */
export function markersOf(groups: readonly Group[], dimension: number): Map<number, Group> {
  const markers = new Map<number, Group>();
  for (const group of groups.toSorted((a, b) => PRECEDENCE[a.kind] - PRECEDENCE[b.kind])) {
    if (group.dimension !== dimension || group.name === WHOLE_BOUNDARY || group.kind === 'walls') continue;
    for (const entity of group.entities) markers.set(entity, group);
  }
  return markers;
}
