import { inputFault } from '../../../kernel/base/fault.ts';
import { combineShared, mapShared } from '../../../kernel/fem/byEntity.ts';
import { ZERO } from '../../../kernel/fem/coefficient.ts';
import type { Fixing } from '../../../kernel/fem/form.ts';
import { positive } from '../../../kernel/fem/guardedDatum.ts';
import { formulaOf } from '../../../kernel/math/expression/compile.ts';
import type { Formula } from '../../../kernel/math/formula.ts';
import type { Equation, Quantity } from '../../../kernel/physics/equation.ts';
import { unknownQuantity } from '../../../kernel/physics/quantities.ts';
import { edgesAlongAxis } from '../../../kernel/physics/revolution.ts';
import { scalarEquation } from '../../../kernel/physics/scalar/equation.ts';
import { MagneticField, VACUUM_PERMEABILITY, type MagneticMaterial } from '../../../kernel/physics/scalar/magnets.ts';
import { diffusionEnergy, type Tensor } from '../../../kernel/physics/scalar/tensor.ts';
import { vectorQuantities } from '../../../kernel/physics/scalar/vectorFields.ts';
import type { Material } from '../../values.ts';
import { byFace, NOWHERE } from '../resolve.ts';
import type { Setting } from '../row.ts';
import type { MagnetostaticsOptions } from './presets.ts';
import { scalarProblem } from './scalarProblem.ts';
import { Section } from './section.ts';

const formulasOf = (material: Material = NOWHERE): Formula[] =>
  'everywhere' in material ? [material.everywhere] : Object.values(material.byName);

function reluctivitiesOf({ permeability }: MagnetostaticsOptions, setting: Setting): Tensor[] {
  return mapShared(byFace(permeability, setting), (datum) => {
    const relative = datum?.formula ?? formulaOf('1', {});
    const reluctivity = formulaOf('1 / (vacuum * relative)', { relative, vacuum: VACUUM_PERMEABILITY });
    return { xx: reluctivity, yy: reluctivity, guards: [positive(relative)] };
  });
}

function materialsOf(options: MagnetostaticsOptions, setting: Setting, tensors: readonly Tensor[]): MagneticMaterial[] {
  const { remanence = NOWHERE, direction = NOWHERE } = options;
  if (options.direction && !options.remanence)
    throw inputFault('"direction" needs a "remanence" beside it.', { path: ['physics', 'direction'] });
  return combineShared(
    [tensors, byFace(remanence, setting), byFace(direction, setting)],
    ({ xx }, size, angle = ZERO) => {
      if (!size) return { reluctivity: xx };
      const part = (name: string): Formula =>
        formulaOf(`size * ${name}(angle * pi / 180)`, { size: size.formula, angle: angle.formula });
      return { reluctivity: xx, remanence: [part('cos'), part('sin')] };
    },
  );
}

/** The current of the one circuit that makes the whole field, if there is such a one. */
function circuitCurrent({
  current,
  currentDensity,
  remanence,
  conditions,
  exact,
}: MagnetostaticsOptions): number | undefined {
  const others = [
    ...formulasOf(currentDensity),
    ...formulasOf(remanence),
    ...conditions.flatMap((own) => own.potential ?? own.surfaceCurrent ?? []),
  ];
  if (others.some((other) => 'fromExact' in other || other.constant !== 0) || conditions.some(({ jump }) => jump))
    return undefined;
  const currents = [...formulasOf(current).map(({ constant }) => constant), ...conditions.map((own) => own.current)];
  const sizes = new Set(currents.flatMap((own) => (own ? Math.abs(own) : [])));
  return sizes.size === 1 && !exact ? [...sizes][0] : undefined;
}

/** Its level lines are the flux lines of a body of revolution, as those of A are in the plane. */
function enclosedFlux({ metres }: Section): Quantity {
  return {
    name: 'flux',
    label: 'Enclosed flux',
    unit: 'Wb',
    readsStrains: false,
    fill({ count, x, values: [potential] }, out) {
      for (let i = 0; i < count; i++) out[i] = 2 * Math.PI * metres * x[i] * potential[i];
    },
  };
}

/** curl H = J, with B = curl A. */
export async function magnetostaticsOf(options: MagnetostaticsOptions, setting: Setting): Promise<Equation> {
  const body = new Section(options, setting);
  // Only the results depend on the depth, so a flux through a side is a current.
  const section = new Section({ model: options.model }, setting, true);
  const { isRound } = section;
  const tensors = reluctivitiesOf(options, setting);
  const field = new MagneticField(materialsOf(options, setting, tensors), section);
  const axis = isRound ? edgesAlongAxis(setting.model) : [];
  const fixings: Fixing[] =
    axis.length > 0 ? [{ unknown: 0, value: ZERO, edges: axis, place: { path: ['physics', 'model'] } }] : [];
  const problem = await scalarProblem(
    {
      ...options,
      energy: diffusionEnergy(tensors, section.extent, field.strains),
      sources: section.sources(options.currentDensity ?? (options.remanence && NOWHERE), options.current),
      load: field.load(),
      fixings,
      conditions: options.conditions.map((own) =>
        section.condition({ ...own, value: own.potential, flux: own.surfaceCurrent }, own.current, 'current'),
      ),
    },
    setting,
  );
  const current = circuitCurrent(options);
  return scalarEquation(problem, {
    quantities: [
      ...vectorQuantities({ name: 'B', label: 'Flux density', unit: 'T' }, field.fluxDensity),
      ...vectorQuantities({ name: 'H', label: 'Field strength', unit: 'A/m' }, field.strength),
      unknownQuantity(0, { name: 'A', label: 'Vector potential', unit: 'Wb/m' }),
      ...(isRound ? [enclosedFlux(section)] : []),
    ],
    showing: { primary: 'B', lines: { of: isRound ? 'flux' : 'A', label: 'Flux lines' } },
    fluxUnit: isRound ? 'A·m' : 'A',
    balance: {
      unheld: 'No potential is fixed',
      advice: 'Fix the potential to 0 on the outer boundary.',
      names: isRound ? undefined : ['A', 'current', 'surface current'],
    },
    *results(solution) {
      const value = (body.extent.constant ?? 1) * (yield* field.storedEnergy(solution));
      const stored = { name: 'storedEnergy', label: 'Stored energy', unit: body.unitOf('J'), value };
      if (!current) return [stored];
      const label = 'Inductance of one turn';
      return [stored, { name: 'inductance', label, unit: body.unitOf('H'), value: (2 * value) / current ** 2 }];
    },
  });
}
