import type { Datum } from '../../fem/coefficient.ts';
import type { Model } from '../../geometry/model.ts';
import type { Point } from '../../math/plane.ts';
import type { Wing } from './wings.ts';

/** Δψ = 0 round some bodies in a stream without bounds, of which the model is a cutting. */
export interface PotentialProblem {
  readonly model: Model;
  readonly order: number;
  /** Of the free stream. */
  readonly velocity: Point;
  readonly wings: readonly Wing[];
  /** What the coefficients refer to. */
  readonly chord: number;
  /** What the moment is taken about. */
  readonly origin: Point;
  readonly exact?: Datum;
}
