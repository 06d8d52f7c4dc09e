import type { BoundaryLoop } from '../../fem/boundaryLoops.ts';
import { Probe } from '../../fem/probe.ts';
import type { FiniteFunction } from '../../fem/space.ts';
import { length, type Point } from '../../math/plane.ts';
import { lineRule } from '../../math/quadrature.ts';
import { lineSidesOf } from '../../mesh/lineSides.ts';
import type { Curve } from '../curve.ts';
import { nearestOf, runOf } from './outlines.ts';
import type { PotentialProblem } from './problem.ts';
import type { Wing } from './wings.ts';

/** A quadrature point on a body. */
interface Tap {
  readonly x: number;
  readonly y: number;
  readonly cp: number;
  /** The stretch of the outline that it stands for, clockwise round the body. */
  readonly dx: number;
  readonly dy: number;
}

/** For each body and each of its lines, the pressure at some points in order. */
export function tapsOn(
  { velocity }: PotentialProblem,
  { space, values }: FiniteFunction,
  bodies: readonly BoundaryLoop[],
): Tap[][][] {
  const probe = new Probe(space);
  const { map } = probe;
  const { left } = lineSidesOf(space.mesh);
  const { points, weights } = lineRule(2 * space.order + space.mesh.blocks[0].order - 1);
  const inOrder = [...points.keys()].sort((a, b) => points[a] - points[b]);
  const tapsOf = (side: number): Tap[] => {
    const [start, end] = [map.onSide(side, 0), map.onSide(side, 1)];
    const [byXi, byEta] = [end.xi - start.xi, end.eta - start.eta];
    return inOrder.map((q) => {
      probe.read(values, map.onSide(side, points[q]));
      const cp = 1 - (length(probe.byX, probe.byY) / length(...velocity)) ** 2;
      const dx = weights[q] * (byXi * map.xXi + byEta * map.xEta);
      return { x: map.x, y: map.y, cp, dx, dy: weights[q] * (byXi * map.yXi + byEta * map.yEta) };
    });
  };
  return bodies.map(({ lines }) => lines.map((line) => tapsOf(left[line])));
}

/** The coefficients of the pressure's force, and of its moment, which is positive clockwise: nose up. */
export function loadsOf(
  { velocity, chord, origin }: PotentialProblem,
  taps: readonly Tap[],
): Record<'lift' | 'moment', number> {
  const [alongX, alongY] = velocity.map((part) => part / length(...velocity));
  const total = (term: (tap: Tap) => number): number => taps.reduce((sum, tap) => sum + tap.cp * term(tap), 0);
  return {
    lift: -total(({ dx, dy }) => dx * alongX + dy * alongY) / chord,
    moment: total(({ x, y, dx, dy }) => (x - origin[0]) * dx + (y - origin[1]) * dy) / chord ** 2,
  };
}

/** The pressure along the two surfaces of a body, each from the nose on. A blunt base is left out. */
export function pressureCurves(
  { name, leading, trailing, tail }: Wing,
  corners: readonly Point[],
  taps: readonly Tap[][],
): Curve[] {
  const nose = nearestOf(corners, leading);
  const [leaving, arriving] = (tail?.lips.map(({ point }) => point) ?? [trailing, trailing]).map((end) =>
    nearestOf(corners, end),
  );
  const tapsBetween = (first: number, last: number): Tap[] =>
    runOf(corners.length, first, last, 1)
      .slice(0, -1)
      .flatMap((line) => taps[line]);
  const surfaces = [tapsBetween(nose, arriving), tapsBetween(leaving, nose).reverse()];
  if (trailing[0] < leading[0]) surfaces.reverse();
  return surfaces.map((surface, i) => ({
    name: `${name} ${i === 0 ? 'upper' : 'lower'}`,
    columns: [
      { label: 'x', values: Float64Array.from(surface, ({ x }) => x) },
      { label: 'Cp', values: Float64Array.from(surface, ({ cp }) => cp) },
    ],
    isInverted: true,
  }));
}
