import type { Work } from '../../base/work.ts';
import { addMultiple, dot, scale } from '../../linear/vectors.ts';

/** Equations F(x) = 0. */
export interface NonlinearSystem {
  /** Steps are measured by so many of their first entries. The equations are linear in the others. */
  readonly measured: number;
  /** The size of a step from x that is no more than rounding. */
  noise(x: Float64Array): number;
  /** Factorises the Jacobian J at x, and returns the map from any y to the step −J⁻¹ F(y). */
  linearise(x: Float64Array): Work<(y: Float64Array) => Work<Float64Array>>;
}

export interface Attempt {
  /** Nothing where the iteration diverged. */
  readonly root?: Float64Array;
  readonly factorisations: number;
}

/** A step that must be cut shorter than this starts too far from the root, and continuation is the cheaper way there. */
const LEAST_DAMPING = 1 / 4;
const MOST_FACTORISATIONS = 8;
/** While each step is at most this share of the last, the factors are worth keeping. */
const GOOD_CONTRACTION = 1 / 2;
/** Of the solution: steps this small that no longer shrink are the rounding of a badly conditioned system. */
const STALLED = 1e-7;

/**
 * Newton's method, damped until the next step would be shorter, and with Broyden's updates in place of new factors for as
 * long as they converge fast (Deuflhard, Newton Methods for Nonlinear Problems). `tolerance` is relative to the root.
 */
export function* newton(system: NonlinearSystem, start: Float64Array, tolerance: number): Work<Attempt> {
  const inner = (a: Float64Array, b: Float64Array): number => dot(a, b, system.measured);
  const sizeOf = (vector: Float64Array): number => Math.sqrt(inner(vector, vector));
  const isWithin = (share: number, step: Float64Array, x: Float64Array): boolean =>
    sizeOf(step) <= share * sizeOf(x) + system.noise(x);

  let x = start;
  for (let factorisations = 1; ; factorisations++) {
    const stepFrom = yield* system.linearise(x);
    const steps = [yield* stepFrom(x)];
    let next: Float64Array;
    let damping = 1;
    for (; ; damping /= 2) {
      const trial = addMultiple(x.slice(), damping, steps[0]);
      if (isWithin(tolerance, steps[0], trial)) return { root: trial, factorisations };
      next = yield* stepFrom(trial);
      if (sizeOf(next) <= (1 - damping / 4) * sizeOf(steps[0])) {
        x = trial;
        break;
      }
      if (isWithin(STALLED, steps[0], x)) return { root: trial, factorisations };
      if (damping <= LEAST_DAMPING) return { factorisations };
    }
    for (let last = steps[0]; damping === 1 && sizeOf(next) <= GOOD_CONTRACTION * sizeOf(last);) {
      last = scale(next, 1 / (1 - inner(next, last) / inner(last, last)));
      steps.push(last);
      addMultiple(x, 1, last);
      if (isWithin(tolerance, last, x)) return { root: x, factorisations };
      next = yield* stepFrom(x);
      for (let i = 1; i < steps.length; i++)
        addMultiple(next, inner(next, steps[i - 1]) / inner(steps[i - 1], steps[i - 1]), steps[i]);
    }
    if (factorisations === MOST_FACTORISATIONS) return { factorisations };
  }
}
