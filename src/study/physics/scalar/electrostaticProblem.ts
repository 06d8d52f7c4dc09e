import { formulaOf } from '../../../kernel/math/expression/compile.ts';
import type { Equation } from '../../../kernel/physics/equation.ts';
import { unknownQuantity } from '../../../kernel/physics/quantities.ts';
import { scalarEquation } from '../../../kernel/physics/scalar/equation.ts';
import type { ScalarProblem } from '../../../kernel/physics/scalar/problem.ts';
import { diffusionEnergy } from '../../../kernel/physics/scalar/tensor.ts';
import { gradientTimes, through, vectorQuantities } from '../../../kernel/physics/scalar/vectorFields.ts';
import type { ElectrostaticsOptions } from './presets.ts';
import type { Setting } from '../row.ts';
import { scalarProblem, tensorsOf } from './scalarProblem.ts';
import { Section } from './section.ts';

/** In F/m. */
const VACUUM_PERMITTIVITY = 8.854187819e-12;

/** The voltage between two electrodes, where they alone make the field. */
function voltageOf({ sources, sides, conditions, load, fixings }: ScalarProblem): number | undefined {
  const holding = conditions.filter((condition) => condition.at ?? sides.includes(condition));
  const isCharged = [...sources, ...holding.map(({ flux }) => flux)].some((datum) => datum && datum.constant !== 0);
  const isDriven = holding.some(({ periodic }) => periodic && (periodic.jump !== 0 || periodic.sign < 0));
  if (isCharged || isDriven || load.length + fixings.length > 0) return undefined;
  const [first, second, ...more] = new Set(holding.flatMap(({ value }) => (value ? [value.constant] : [])));
  return first === undefined || second === undefined || more.length > 0 ? undefined : second - first;
}

/** −∇·(ε∇V) = charge density. */
export async function electrostaticsOf(options: ElectrostaticsOptions, setting: Setting): Promise<Equation> {
  const section = new Section(options, setting);
  const tensors = tensorsOf(options.permittivity, options.angle, setting, 'permittivity', 1);
  const problem = await scalarProblem(
    {
      ...options,
      energy: diffusionEnergy(
        tensors,
        formulaOf('vacuum * extent', { vacuum: VACUUM_PERMITTIVITY, extent: section.extent }),
      ),
      sources: section.sources(options.chargeDensity, options.charge),
      conditions: options.conditions.map((own) =>
        section.condition({ ...own, value: own.voltage, flux: own.surfaceCharge }, own.charge, 'charge'),
      ),
    },
    setting,
  );
  const field = gradientTimes(-1 / section.metres);
  const voltage = voltageOf(problem);
  return scalarEquation(problem, {
    quantities: [
      unknownQuantity(0, { name: 'V', label: 'Voltage', unit: 'V' }),
      ...vectorQuantities({ name: 'E', label: 'Electric field', unit: 'V/m' }, field),
      ...vectorQuantities(
        { name: 'D', label: 'Flux density', unit: 'C/m²' },
        through(tensors, VACUUM_PERMITTIVITY, field),
      ),
    ],
    showing: { primary: 'V', lines: { of: 'V', label: 'Equipotentials' } },
    fluxUnit: section.unitOf('C'),
    balance: {
      unheld: 'No voltage is fixed',
      advice: 'Fix a voltage on a side, such as 0 on the far boundary.',
      names: ['V', 'charge', 'surface charge'],
    },
    results: ({ energy }) => [
      { name: 'storedEnergy', label: 'Stored energy', unit: section.unitOf('J'), value: energy / 2 },
      ...(voltage
        ? [{ name: 'capacitance', label: 'Capacitance', unit: section.unitOf('F'), value: energy / voltage ** 2 }]
        : []),
    ],
  });
}
