import { inputFault } from '../../kernel/base/fault.ts';
import { Datum, type Sign } from '../../kernel/fem/coefficient.ts';
import { compileFormula } from '../../kernel/math/expression/compile.ts';
import { entitiesNamed, markersOf } from '../../kernel/mesh/groups.ts';
import type { Material, Names } from '../values.ts';
import type { Setting } from './row.ts';

export const ZERO = new Datum(compileFormula(0));

/** A material's datum on each face that it names. Where several of its names cover a face, that of the later shape wins. */
export function byFace(material: Material, { model, groups }: Setting, sign: Sign = 'any'): (Datum | undefined)[] {
  if ('everywhere' in material) return Array<Datum>(model.faces.length).fill(new Datum(material.everywhere, sign));
  const rank = (name: string): number => groups.findIndex((group) => group.name === name && group.dimension === 2);
  const data = model.faces.map((): Datum | undefined => undefined);
  for (const [name, formula] of Object.entries(material.byName).toSorted(([a], [b]) => rank(a) - rank(b))) {
    const datum = new Datum(formula, sign);
    for (const face of entitiesNamed(groups, name, 2, formula.place)) data[face] = datum;
  }
  return data;
}

/** As `byFace`, for the physics' option `key`, which every face needs. */
export function onEveryFace(material: Material, setting: Setting, key: string, sign?: Sign): Datum[] {
  return byFace(material, setting, sign).map((datum, face) => {
    if (datum) return datum;
    const name = markersOf(setting.groups, 2).get(face)?.name ?? `face ${face}`;
    throw inputFault(`No ${key} is given for "${name}".`, { path: ['physics', key] }, 'Add it to the map.');
  });
}

/** The model's edges under some names. */
export function edgesNamed({ names, path }: Names, { groups }: Pick<Setting, 'groups'>): number[] {
  return [...new Set(names.flatMap((name) => [...entitiesNamed(groups, name, 1, { path })]))];
}
