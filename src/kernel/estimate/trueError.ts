import type { Work } from '../base/work.ts';
import type { Datum } from '../fem/coefficient.ts';
import { EnergyMeter, materialsOf, type Strain } from '../fem/energy.ts';
import { HELD } from '../fem/floatingParts.ts';
import { TAKEN } from '../fem/form.ts';
import { integrate } from '../fem/integrate.ts';
import { pointArray, type Samples } from '../fem/samples.ts';
import { dofsOf, type FiniteFunction } from '../fem/space.ts';
import { addMultiple, sumOf } from '../linear/vectors.ts';
import { cellCount } from '../mesh/mesh.ts';
import type { Solution } from '../physics/equation.ts';
import { strainNoises } from './rounding.ts';

/** The share of the squared error on a piece that may lie beyond the polynomials which its rule squares exactly. */
const ERROR_TOLERANCE = 2e-3;

export interface TrueError {
  /** For each cell, in the energy norm. */
  readonly squared: Float64Array;
  /** Of the unknown functions that the energy reads: a flow's pressure is left out. */
  readonly l2: number;
}

/** The exact solution less the computed one, at the points of a batch. */
class Misses {
  /** For each unknown function that is measured, the miss in its value and in its two slopes, in the order of `TAKEN`. */
  readonly byUnknown: ReadonlyMap<number, readonly Float64Array[]>;
  private readonly own = [pointArray(), pointArray(), pointArray()];

  constructor(strains: readonly Strain[]) {
    this.byUnknown = new Map(strains.flat().map(({ operand }) => [operand.unknown, this.own.map(pointArray)]));
  }

  take(samples: Samples, unknowns: readonly FiniteFunction[], exact: readonly Datum[]): void {
    const { own } = this;
    for (const [unknown, misses] of this.byUnknown) {
      exact[unknown].fillWithGradient(samples, misses[0], misses[1], misses[2]);
      samples.valuesOf(unknowns[unknown], own[0]);
      samples.gradientOf(unknowns[unknown], own[1], own[2]);
      for (let k = 0; k < own.length; k++) addMultiple(misses[k], -1, own[k], samples.pointCount);
    }
  }

  writeStrain({ pointCount, x }: Samples, strain: Strain, out: Float64Array): void {
    out.fill(0, 0, pointCount);
    for (const { operand, factor = 1 } of strain) {
      const misses = this.byUnknown.get(operand.unknown)!;
      if (operand.derivative !== TAKEN.overX) addMultiple(out, factor, misses[operand.derivative], pointCount);
      else for (let point = 0; point < pointCount; point++) out[point] += (factor * misses[0][point]) / x[point];
    }
  }
}

/** The error against the equation's exact solution, over the meshed domain. On a floating part the two means are matched. */
export function* measureTrueError(solution: Solution): Work<TrueError> {
  const { equation, mesh, unknowns, floating } = solution.nearestToExact ?? solution;
  const { energy } = equation;
  const squared = new Float64Array(cellCount(mesh));
  const meter = new EnergyMeter(energy);
  const misses = new Misses(energy.strains);
  const valueMisses = [...misses.byUnknown.values()].map(([values]) => values);
  const floatingMisses = floating && misses.byUnknown.get(floating.unknown)?.[0];
  const squaredMiss = new Float64Array(1);
  const missByPart = new Float64Array(floating?.areas.length ?? 0);
  const order = Math.max(...equation.orders);
  const noise = Math.max(...strainNoises(solution)) ** 2;
  for (const [, region] of materialsOf(energy, mesh)) {
    const { perCell, indices } = dofsOf(unknowns[floating?.unknown ?? 0].space, region.block.shape);
    yield* integrate(region, {
      activity: 'measuring the error',
      degree: 2 * order + 2,
      steep: { values: meter.strains, order, tolerance: ERROR_TOLERANCE, squared: true, noise },
      sample(samples) {
        meter.takeModuli(samples);
        misses.take(samples, unknowns, equation.exact!);
        for (const [k, strain] of energy.strains.entries()) misses.writeStrain(samples, strain, meter.strains[k]);
      },
      add(samples, item) {
        const { cells, firstCell, perItem, weights } = samples;
        const first = item * perItem;
        squared[firstCell + cells[item]] += meter.energyOfItem(samples, item);
        for (let k = 0; k < valueMisses.length; k++) {
          const values = valueMisses[k];
          for (let point = first; point < first + perItem; point++)
            squaredMiss[0] += weights[point] * values[point] * values[point];
        }
        const part = floatingMisses ? floating.partOf[indices[perCell * cells[item]]] : HELD;
        if (part === HELD) return;
        for (let point = first; point < first + perItem; point++)
          missByPart[part] += weights[point] * floatingMisses![point];
      },
    });
  }
  const ofMeans = sumOf(missByPart.map((miss, part) => miss ** 2 / floating!.areas[part]));
  return { squared, l2: Math.sqrt(Math.max(0, squaredMiss[0] - ofMeans)) };
}
