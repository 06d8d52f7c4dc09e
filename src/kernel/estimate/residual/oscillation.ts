import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { degreeOf } from '../../fem/coefficient.ts';
import { TAKEN } from '../../fem/form.ts';
import type { Solution } from '../../physics/equation.ts';
import { CellBalance } from './cellBalance.ts';
import { Scales } from './scales.ts';
import { residualIntegrals } from './terms.ts';

/** Poincaré's constant, squared, of a cell of unit area. */
export const OSCILLATION_WEIGHT = 1 / Math.PI ** 2;

/**
 * Raises each cell's squared error to at least the oscillation of the source, area / (π² k) · ‖f − Πf‖², where Π projects
 * on polynomials of one order less. A source that varies within a cell can leave no trace in the solution's gradient.
 */
export function* raiseToOscillation(solution: Solution, squared: Float64Array): Work<void> {
  const sources = residualIntegrals({ load: solution.form.load, matrix: [] }, 'cells')
    .filter(({ coefficients }) => coefficients.some((source) => source && degreeOf(source) === undefined))
    .map((source) => ({ ...source, products: source.products.filter(({ test }) => test.derivative === TAKEN.value) }));
  if (sources.length === 0) return;
  const balance = yield* CellBalance.of(sources, solution.unknowns, undefined, 1);
  const scales = yield* Scales.of(solution);
  const source = balance.emptySeries();
  yield* oneByOne('estimating', squared.length, (cell) => {
    if (!balance.covers(cell)) return;
    balance.residualIn(cell, source);
    source.count = 0;
    scales.moveTo(cell);
    squared[cell] = Math.max(squared[cell], scales.ofResidual(source, OSCILLATION_WEIGHT));
  });
}
