import type { Coefficient, Datum } from '../../fem/coefficient.ts';
import { pointArray } from '../../fem/samples.ts';
import { jetAt, nearestOnPiece, pointAt } from '../../geometry/curve.ts';
import { roundingIn, toleranceOf, type Model } from '../../geometry/model.ts';
import { distanceToSegment, length } from '../../math/plane.ts';

/** The components along x and y. */
export type Flux = readonly [Datum, Datum];

/**
 * Of the jump that the two materials would make of one gradient. An exact solution whose constants are rounded to a few
 * digits still counts as having none.
 */
const CONTINUOUS = 3e-3;
/** Of the flux: what reading it a hair to either side may make of no jump at all. */
const NEGLIGIBLE = 1e-6;
const TRIAL_POINTS = 16;

const knownFluxes = new WeakMap<Flux, Coefficient>();

/** The outward part of a flux on the boundary. It is read a hair inside, which tells the two faces of a crack apart. */
export function fluxAcross({ box }: Model, flux: Flux): Coefficient {
  const known = knownFluxes.get(flux);
  if (known) return known;
  const hair = 8 * roundingIn(box);
  const [x, y, alongY] = [pointArray(), pointArray(), pointArray()];
  const coefficient: Coefficient = {
    constant: undefined,
    fill(samples, values) {
      const { pointCount, normalX, normalY } = samples;
      for (let i = 0; i < pointCount; i++) {
        x[i] = samples.x[i] - hair * normalX[i];
        y[i] = samples.y[i] - hair * normalY[i];
      }
      flux[0].over(pointCount, x, y, values);
      flux[1].over(pointCount, x, y, alongY);
      for (let i = 0; i < pointCount; i++) values[i] = values[i] * normalX[i] + alongY[i] * normalY[i];
    },
  };
  knownFluxes.set(flux, coefficient);
  return coefficient;
}

/**
 * What flows out of both sides of an inner edge, if anything does. It is read beside the true curve, since a formula with a
 * branch for each side changes over there, and not on the cells' chords.
 */
export function jumpAcross(model: Model, edge: number, left: Flux, right: Flux): Coefficient | undefined {
  const { curve, from, to, chords } = model.edges[edge];
  const hair = toleranceOf(model.box);
  /** Toward the right of the edge, on its left (−1) or right (1). */
  const passing = (flux: Flux, t: number, side: number): number => {
    const [x, y, dx, dy] = jetAt(curve, t);
    const scale = Math.sign(to - from) / length(dx, dy);
    const [normalX, normalY] = [scale * dy, -scale * dx];
    const [besideX, besideY] = [x + side * hair * normalX, y + side * hair * normalY];
    return flux[0].at(besideX, besideY) * normalX + flux[1].at(besideX, besideY) * normalY;
  };
  const jumpAt = (t: number): number => passing(left, t, -1) - passing(right, t, 1);

  const trials = Array.from({ length: TRIAL_POINTS }, (_, i) => from + ((i + 0.5) / TRIAL_POINTS) * (to - from));
  const largest = (of: (t: number) => number): number => Math.max(...trials.map((t) => Math.abs(of(t))));
  const contrast = largest((t) => passing(left, t, -1) - passing(right, t, -1));
  const strength = largest((t) => length(left[0].at(...pointAt(curve, t)), left[1].at(...pointAt(curve, t))));
  if (largest(jumpAt) <= CONTINUOUS * contrast + NEGLIGIBLE * strength) return undefined;

  const ends = chords.map((t) => pointAt(curve, t));
  const footOf = (x: number, y: number): number => {
    let [nearest, least] = [0, Infinity];
    for (let i = 0; i + 1 < ends.length; i++) {
      const gap = distanceToSegment(x, y, ends[i][0], ends[i][1], ends[i + 1][0], ends[i + 1][1]);
      if (gap < least) [nearest, least] = [i, gap];
    }
    return nearestOnPiece(curve, chords[nearest], chords[nearest + 1], ends[nearest], ends[nearest + 1], [x, y]);
  };
  return {
    constant: undefined,
    fill({ pointCount, x, y }, values) {
      for (let i = 0; i < pointCount; i++) values[i] = jumpAt(footOf(x[i], y[i]));
    },
  };
}
