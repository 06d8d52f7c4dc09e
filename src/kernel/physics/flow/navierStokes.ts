import type { Work } from '../../base/work.ts';
import { assembleLoad, assembleMatrix } from '../../fem/assemble.ts';
import { byLU } from '../../fem/solveForm.ts';
import { functionsOf, joined } from '../../fem/space.ts';
import { factoriseSystem, type System } from '../../fem/system.ts';
import type { Model } from '../../geometry/model.ts';
import type { SparseMatrix } from '../../linear/sparse.ts';
import { addMultiple, dot, scale } from '../../linear/vectors.ts';
import { inertiaAbout } from './form.ts';
import type { NonlinearSystem } from './newton.ts';
import { PRESSURE } from './problem.ts';

const SINGULAR_ADVICE =
  'Fix the velocity on a side of this part. If it has one, its cells are too few to hold a pressure.';
/** Of the pressure: what rounding leaves of the forces in a fluid at rest. */
const ROUNDING = 100 * Number.EPSILON;

function subtractProduct(
  { size, rowStart, columns, values }: SparseMatrix,
  x: Float64Array,
  from: Float64Array,
): Float64Array {
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++)
      sum += values[entry] * x[columns[entry]];
    from[row] -= sum;
  }
  return from;
}

/**
 * The discrete equations for any share of the inertia. All their Jacobians have one pattern, which is ordered and analysed
 * once. `mobility` is about the speed that a unit of pressure drives.
 */
export function navierStokes(model: Model, stokes: System, mobility: number): (share: number) => NonlinearSystem {
  const { spaces, matrix, load } = stokes;
  const factoriser = byLU();
  return (share) => ({
    measured: spaces[0].size + spaces[1].size,
    noise(x) {
      const { values } = functionsOf(spaces, x)[PRESSURE];
      return ROUNDING * mobility * Math.sqrt(dot(values, values));
    },
    *linearise(x) {
      const jacobian = yield* assembleMatrix(
        spaces,
        share > 0 ? inertiaAbout(model, functionsOf(spaces, x)).matrix : [],
        matrix,
      );
      addMultiple(scale(jacobian.values, share), 1, matrix.values);
      const solve = yield* factoriseSystem({ ...stokes, matrix: jacobian }, factoriser, SINGULAR_ADVICE);
      return function* (y): Work<Float64Array> {
        const inertia = yield* assembleLoad(spaces, share > 0 ? inertiaAbout(model, functionsOf(spaces, y)).load : []);
        const residual = subtractProduct(matrix, y, addMultiple(scale(inertia, -share), 1, load));
        return joined((yield* solve(residual)).map(({ values }) => values));
      };
    },
  });
}
