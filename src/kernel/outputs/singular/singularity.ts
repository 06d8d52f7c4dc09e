import type { Remark } from '../../base/remark.ts';
import type { Point } from '../../math/plane.ts';

export interface Singularity {
  readonly point: Point;
  /** The solution goes as the distance to this power. It is 1 where the gradient grows as a logarithm. */
  readonly exponent: number;
  /** What is there, as "a re-entrant corner". */
  readonly cause: string;
  /** Whether the solution itself has no limit there. */
  readonly spoilsValues?: boolean;
  /** Whether it is infinite, as under a point load. */
  readonly isLoaded?: boolean;
  /** The edges whose fixed values differ. */
  readonly jumpsBetween?: readonly [number, number];
}

export interface SingularPoint extends Singularity {
  /** The radius within which extremes leave it out. It follows from the geometry alone. */
  readonly clearance: number;
}

/** What to say of an output that is read at a singular point. */
export function divergenceAt({ point, exponent, cause }: Singularity): { warning: Remark; diverges: true } {
  const growth = exponent > 0 && exponent < 1 ? `, where gradients grow as r^${(exponent - 1).toFixed(2)}` : '';
  const text = `is read at ${cause}${growth}. It will not converge: each finer mesh gives another value.`;
  return { warning: { text, point }, diverges: true };
}
