import { inputFault, type Place } from '../../kernel/base/fault.ts';
import { Datum, type Sign } from '../../kernel/fem/coefficient.ts';
import { entitiesNamed, markersOf } from '../../kernel/mesh/groups.ts';
import { mapShared } from '../../kernel/physics/shared.ts';
import type { Material, Names } from '../values.ts';
import type { Setting } from './row.ts';

/** A material's value on each face that it names. Where several of its names cover a face, that of the later shape wins. */
export function valuesByFace<Value>(
  material: Material<Value>,
  { model, groups }: Setting,
  placeOf: (name: string, value: Value) => Place,
): (Value | undefined)[] {
  if ('everywhere' in material) return model.faces.map(() => material.everywhere);
  const rank = (name: string): number => groups.findIndex((group) => group.name === name && group.dimension === 2);
  const values = model.faces.map((): Value | undefined => undefined);
  for (const [name, value] of Object.entries(material.byName).toSorted(([a], [b]) => rank(a) - rank(b)))
    for (const face of entitiesNamed(groups, name, 2, placeOf(name, value))) values[face] = value;
  return values;
}

/** As `valuesByFace`, as data. Faces with the same name share one. */
export function byFace(material: Material, setting: Setting, sign: Sign = 'any'): (Datum | undefined)[] {
  const formulas = valuesByFace(material, setting, (_, { place }) => place);
  return mapShared(formulas, (formula) => formula && new Datum(formula, sign));
}

/** Throws where a face has no value of the physics' option `key`. */
export function complete<Value>(values: readonly (Value | undefined)[], { groups }: Setting, key: string): Value[] {
  return values.map((value, face) => {
    if (value) return value;
    const name = markersOf(groups, 2).get(face)?.name ?? `face ${face}`;
    throw inputFault(`No ${key} is given for "${name}".`, { path: ['physics', key] }, 'Add it to the map.');
  });
}

/** As `byFace`, for the physics' option `key`, which every face needs. */
export function onEveryFace(material: Material, setting: Setting, key: string, sign?: Sign): Datum[] {
  return complete(byFace(material, setting, sign), setting, key);
}

/** The model's edges under some names. */
export function edgesNamed({ names, path }: Names, { groups }: Pick<Setting, 'groups'>): number[] {
  return [...new Set(names.flatMap((name) => [...entitiesNamed(groups, name, 1, { path })]))];
}

/** Of the edges that each condition names, those that no later one takes. */
export function rulingEdges(named: readonly (readonly number[])[]): number[][] {
  const ruling = new Map(named.flatMap((edges, index) => edges.map((edge) => [edge, index])));
  return named.map((edges, index) => edges.filter((edge) => ruling.get(edge) === index));
}
