import { inputFault } from '../../kernel/base/fault.ts';
import { Datum, type Sign } from '../../kernel/fem/coefficient.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import { compileFormula } from '../../kernel/math/expression/compile.ts';
import { entitiesNamed, markersOf } from '../../kernel/mesh/groups.ts';
import type { Group } from '../../kernel/mesh/mesh.ts';
import type { Condition, PoissonProblem } from '../../kernel/physics/poissonProblem.ts';
import type { Material } from '../values.ts';
import type { PoissonOptions } from './poisson.ts';

/** A material's datum on each face. Where several of its names cover a face, that of the later shape wins. */
function byFace(material: Material, model: Model, groups: readonly Group[], sign: Sign): (Datum | undefined)[] {
  if ('everywhere' in material) return Array<Datum>(model.faces.length).fill(new Datum(material.everywhere, sign));
  const rank = (name: string): number => groups.findIndex((group) => group.name === name && group.dimension === 2);
  const data = model.faces.map((): Datum | undefined => undefined);
  for (const [name, formula] of Object.entries(material.byName).toSorted(([a], [b]) => rank(a) - rank(b))) {
    const datum = new Datum(formula, sign);
    for (const face of entitiesNamed(groups, name, 2, formula.place)) data[face] = datum;
  }
  return data;
}

/** Resolves every name of the study's physics to entities of the model. Throws a fault at the first that is wrong. */
export function poissonProblem(physics: PoissonOptions, model: Model, groups: readonly Group[]): PoissonProblem {
  const coefficients = byFace(physics.coefficient, model, groups, 'positive').map((datum, face) => {
    if (datum) return datum;
    const name = markersOf(groups, 2).get(face)?.name ?? `face ${face}`;
    throw inputFault(
      `No coefficient is given for "${name}".`,
      { path: ['physics', 'coefficient'] },
      'Add it to the map.',
    );
  });
  const none = new Datum(compileFormula(0));
  const sources = byFace(physics.source, model, groups, 'any').map((datum) => datum ?? none);

  const sides = model.edges.map((): Condition | undefined => undefined);
  const conditions = physics.conditions.map(
    ({ on, at, value, flux, transfer, ambient, periodic, anti, jump = 0 }, index) => {
      const condition: Condition = {
        at,
        value: value && new Datum(value),
        flux: flux && new Datum(flux),
        transfer: transfer && new Datum(transfer, 'not negative'),
        ambient: ambient && new Datum(ambient),
        periodic: periodic && { match: { type: 'match', on: on!, with: periodic }, sign: anti ? -1 : 1, jump },
        place: { path: ['physics', 'conditions', index] },
      };
      for (const { names, path } of [on, periodic].flatMap((named) => named ?? [])) {
        for (const name of names) for (const edge of entitiesNamed(groups, name, 1, { path })) sides[edge] = condition;
      }
      return condition;
    },
  );
  const exact = physics.exact && new Datum(physics.exact);
  return { model, order: physics.order, coefficients, sources, conditions, sides, exact };
}
