import type { Work } from '../../base/work.ts';
import { assembleLoad, assembleMatrix } from '../../fem/assemble.ts';
import { scaled, type Integral } from '../../fem/form.ts';
import { byLU } from '../../fem/solveForm.ts';
import { functionsOf, vectorOf } from '../../fem/space.ts';
import { factoriseSystem, type System } from '../../fem/system.ts';
import type { Model } from '../../geometry/model.ts';
import type { SparseMatrix } from '../../linear/sparse.ts';
import { addMultiple, dot } from '../../linear/vectors.ts';
import { inertiaAbout } from './form.ts';
import type { NonlinearSystem } from './newton.ts';
import { PRESSURE } from './problem.ts';

const SINGULAR_ADVICE =
  'Fix the velocity on a side of this part. If it has one, its cells are too few to hold a pressure.';
/** Of the pressure: what rounding leaves of the forces in a fluid at rest. */
const ROUNDING = 100 * Number.EPSILON;

function subtractProduct(
  { size, rowStart, columns, values }: SparseMatrix,
  factor: number,
  x: Float64Array,
  from: Float64Array,
): void {
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++)
      sum += values[entry] * x[columns[entry]];
    from[row] -= factor * sum;
  }
}

/**
 * The discrete equations for any share of the inertia, and of the term that stabilises it. All their Jacobians have one
 * pattern, which is ordered and analysed once. `mobility` is about the speed that a unit of pressure drives.
 */
export function* navierStokes(
  model: Model,
  stokes: System,
  stabiliser: Integral,
  mobility: number,
): Work<(share: number) => NonlinearSystem> {
  const { spaces, matrix, load } = stokes;
  const damping = { ...matrix, values: (yield* assembleMatrix(spaces, [stabiliser], matrix)).values };
  const factoriser = byLU();
  return (share) => ({
    measured: spaces[0].size + spaces[1].size,
    noise(x) {
      const { values } = functionsOf(spaces, x)[PRESSURE];
      return ROUNDING * mobility * Math.sqrt(dot(values, values));
    },
    *linearise(x) {
      const inertia = share > 0 ? inertiaAbout(model, functionsOf(spaces, x)).matrix : [];
      const jacobian = yield* assembleMatrix(spaces, scaled(inertia, share), matrix);
      addMultiple(addMultiple(jacobian.values, share, damping.values), 1, matrix.values);
      const solve = yield* factoriseSystem({ ...stokes, matrix: jacobian }, factoriser, SINGULAR_ADVICE);
      return function* (y): Work<Float64Array> {
        const carried = share > 0 ? inertiaAbout(model, functionsOf(spaces, y)).load : [];
        const residual = addMultiple(yield* assembleLoad(spaces, scaled(carried, -share)), 1, load);
        subtractProduct(matrix, 1, y, residual);
        subtractProduct(damping, share, y, residual);
        return vectorOf(yield* solve(residual));
      };
    },
  });
}
