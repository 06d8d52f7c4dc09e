import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import type { Solution } from '../physics/equation.ts';

/**
 * Gives each cell's share of the squared error in the energy norm: the triangles, then the quads. Of an eigenproblem it is
 * handed one mode at a time. It adds to `remarks` what a user must know to trust it.
 */
export type Estimator = (solution: Solution, remarks?: Remark[]) => Work<Float64Array>;
