import type { Place } from '../base/fault.ts';
import type { Formula } from '../math/formula.ts';
import { chainAffine, shiftBy, turnAbout, type Affine, type Point } from '../math/plane.ts';

/** A bump function of Hicks and Henne, *Wing design by numerical optimization*. */
export interface Bump {
  /** Where it peaks, as a share of the chord. */
  readonly at: number;
  readonly height: number;
  readonly power: number;
}

/** What happens to some model edges: the morph, then the scaling, the turn and the shift. */
export interface Motion {
  readonly edges: readonly number[];
  readonly bumps: readonly Bump[];
  readonly displacement?: readonly [Formula, Formula];
  readonly scale: number;
  /** In degrees. */
  readonly rotate: number;
  readonly about: Point;
  readonly translate: Point;
  readonly place: Place;
}

/** The motion without its morph. */
export function similarityOf({
  scale,
  rotate,
  about,
  translate,
}: Pick<Motion, 'scale' | 'rotate' | 'about' | 'translate'>): Affine {
  return chainAffine(turnAbout(about, rotate, scale), shiftBy(translate));
}
