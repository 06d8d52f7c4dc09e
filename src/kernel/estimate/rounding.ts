import { finish } from '../base/work.ts';
import { EnergyMeter, materialsOf } from '../fem/energy.ts';
import { TAKEN } from '../fem/form.ts';
import { integrate } from '../fem/integrate.ts';
import { largestMagnitude } from '../linear/vectors.ts';
import { diagonal } from '../math/plane.ts';
import type { Solution } from '../physics/equation.ts';

/** Each equation is off by a few roundings of the largest value, and at worst those of all unknowns add up. */
const ROUNDINGS_PER_UNKNOWN = 64 * Number.EPSILON;

/** For each strain, the size of an error that rounding alone explains. */
export function strainNoises({ equation, unknowns }: Solution): number[] {
  const share = ROUNDINGS_PER_UNKNOWN * unknowns.reduce((count, { space }) => count + space.size, 0);
  const noises = unknowns.map(({ values }) => share * largestMagnitude(values));
  const size = diagonal(unknowns[0].space.box);
  return equation.energy.strains.map((parts) =>
    parts.reduce(
      (sum, { operand: { unknown, derivative }, factor = 1 }) =>
        sum + (Math.abs(factor) * noises[unknown]) / (derivative === TAKEN.value ? 1 : size),
      0,
    ),
  );
}

/** The largest error in the energy norm that rounding alone explains. */
export function energyNoise(solution: Solution): number {
  const { energy } = solution.equation;
  const noises = strainNoises(solution);
  const meter = new EnergyMeter(energy);
  let largest = 0;
  for (const [, region] of materialsOf(energy, solution.mesh)) {
    // One cell of each material shows the size of its moduli well enough.
    const few = { ...region, straight: region.straight.subarray(0, 1), curved: region.curved.subarray(0, 1) };
    finish(
      integrate(few, {
        activity: 'estimating',
        degree: 0,
        sameRule: true,
        sample: (samples) => meter.takeModuli(samples),
        add() {
          for (const [k, noise] of noises.entries()) {
            const modulus = energy.moduli.reduce(
              (sum, { matrix }, m) => sum + meter.coefficients[m][0] * matrix[k][k],
              0,
            );
            largest = Math.max(largest, noise * Math.sqrt(modulus));
          }
        },
      }),
    );
  }
  return Math.max(largest * diagonal(solution.unknowns[0].space.box), solution.noise ?? 0);
}
