import type { Datum } from '../fem/coefficient.ts';
import type { ScalarProblem } from './scalar/problem.ts';

export type { Condition } from './scalar/problem.ts';

export interface PoissonProblem extends ScalarProblem {
  readonly coefficients: readonly Datum[];
  readonly sources: readonly Datum[];
}
