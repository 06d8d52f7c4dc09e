import { finish } from '../base/work.ts';
import { EnergyMeter } from '../fem/energy.ts';
import { TAKEN } from '../fem/form.ts';
import { integrate } from '../fem/integrate.ts';
import { regionsBy } from '../fem/region.ts';
import { pointArray } from '../fem/samples.ts';
import { largestMagnitude } from '../linear/vectors.ts';
import { diagonal } from '../math/plane.ts';
import { dofCount, type Solution } from '../physics/equation.ts';

/** Each equation is off by a few roundings of the largest value, and at worst those of all unknowns add up. */
const ROUNDINGS_PER_UNKNOWN = 64 * Number.EPSILON;

const roundingShare = (solution: Solution): number => ROUNDINGS_PER_UNKNOWN * dofCount(solution);

/** For each strain, the size of an error that rounding alone explains. */
export function strainNoises(solution: Solution): number[] {
  const { equation, unknowns } = solution;
  const share = roundingShare(solution);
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

/**
 * The largest error in the energy norm that rounding alone explains. A load on the strains, as of heat or a magnet, is rounded
 * too, and is all that is left where it cancels and the solution is zero.
 */
export function energyNoise(solution: Solution): number {
  const { energy } = solution.equation;
  const noises = strainNoises(solution);
  const meter = new EnergyMeter(energy);
  const stresses = solution.form.load.filter(
    ({ over, stabilises, products }) =>
      over === 'cells' && !stabilises && products.some(({ test }) => test.derivative !== TAKEN.value),
  );
  const lists = [...energy.moduli, ...stresses].map(({ coefficients }) => coefficients);
  const values = pointArray();
  let largest = 0;
  for (const [coefficients, region] of regionsBy(solution.mesh, 'cells', lists)) {
    // One cell of each material shows the size of its moduli well enough.
    const few = { ...region, straight: region.straight.subarray(0, 1), curved: region.curved.subarray(0, 1) };
    let stress = 0;
    finish(
      integrate(few, {
        activity: 'estimating',
        degree: 0,
        sameRule: true,
        sample(samples) {
          meter.takeModuli(samples);
          for (const own of coefficients.slice(energy.moduli.length)) {
            own?.fill(samples, values);
            if (own) stress = Math.max(stress, roundingShare(solution) * Math.abs(values[0]));
          }
        },
        add() {
          for (const [k, noise] of noises.entries()) {
            const modulus = energy.moduli.reduce(
              (sum, { matrix }, m) => sum + meter.coefficients[m][0] * matrix[k][k],
              0,
            );
            largest = Math.max(largest, noise * Math.sqrt(modulus), stress && stress / Math.sqrt(modulus));
          }
        },
      }),
    );
  }
  return Math.max(largest * diagonal(solution.unknowns[0].space.box), solution.noise ?? 0);
}
