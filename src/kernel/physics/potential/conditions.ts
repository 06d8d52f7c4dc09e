import { distance, length, turnBetween, type Point } from '../../math/plane.ts';
import { freeStreamAt, vortexAt } from './farField.ts';
import { nearestOf, runOf } from './outlines.ts';
import type { PotentialProblem } from './problem.ts';
import type { Tail } from './wings.ts';

/** own · (a value on the boundary) + Σ weights · (the weak flux of ψ at each node of the bodies) = total. */
export interface FluxCondition {
  readonly own: number;
  readonly weights: Float64Array;
  readonly total: number;
}

/** For each body, its nodes in order, with the fluid on their left. */
type Nodes = readonly (readonly Point[])[];

/** In heights of a blunt base: how far behind it the dividing streamline is held. */
const BEHIND_BASE = 1 / 2;

const from = (origin: Point, [x, y]: Point): Point => [x - origin[0], y - origin[1]];

/** That the value is what the free stream and the bodies' vortex sheets give at a point. */
export function valueCondition(problem: PotentialProblem, vortices: Float64Array, [x, y]: Point): FluxCondition {
  const weights = new Float64Array(vortices.length / 2);
  for (let i = 0; i < weights.length; i++)
    weights[i] = -vortexAt(x - vortices[2 * i], y - vortices[2 * i + 1], problem.chord);
  return { own: 1, weights, total: freeStreamAt(problem, x, y) };
}

/**
 * That the flow leaves a sharp edge t smoothly: ψ has no part like r^λ sin λθ there, with π / λ the angle of the fluid.
 * Green's identity with the dual singular function s = Im e^(−iφ) ((z − focus) / (z − t))^λ, which is harmonic in all the
 * fluid, turns that part into an integral of s ∂ψ/∂n over the bodies and a term from the free stream. That converges as
 * the square of the energy error, where matching the speeds beside the edge would as the root of the cells' size.
 */
function sharpCondition(
  { velocity, wings }: PotentialProblem,
  nodes: Nodes,
  own: number,
  { lips, focus }: Tail,
): FluxCondition {
  const { leading, trailing } = wings[own];
  // The limits of arg((z − focus) / (z − t)) along the two surfaces, on the branch that vanishes far away.
  const limits = lips.map(
    ({ heading }, i) => (i === 0 ? Math.PI : -Math.PI) + turnBetween(heading, from(trailing, focus)),
  );
  const power = Math.PI / (limits[0] - limits[1]);
  const phase = power * limits[0];
  const values = nodes.map((body) => body.map(() => 0));

  /** Writes s along a run of nodes, following the argument on from a value near its first. */
  const follow = (body: number, run: readonly number[], start: number): void => {
    let angle = start;
    for (const i of run) {
      const z = nodes[body][i];
      const ratio = distance(z, focus) / distance(z, trailing);
      if (ratio === 0) continue;
      const principal = turnBetween(from(trailing, z), from(focus, z));
      angle = principal + 2 * Math.PI * Math.round((angle - principal) / (2 * Math.PI));
      values[body][i] = ratio ** power * Math.sin(power * angle - phase);
    }
  };

  const outline = nodes[own];
  const surfaces = ([1, -1] as const).map((way) =>
    runOf(outline.length, nearestOf(outline, trailing), nearestOf(outline, leading), way),
  );
  for (const [i, surface] of surfaces.entries()) follow(own, surface.slice(1), limits[i]);
  // The branch cut runs within the body, and not along its chord: a flap may lie between the two.
  const cut = [...surfaces[0].map((i) => outline[i]), focus];
  for (const [body, around] of nodes.entries()) {
    if (body === own) continue;
    const seen = cut.map((point) => from(point, around[0]));
    const start = seen.slice(1).reduce((sum, next, i) => sum + turnBetween(seen[i], next), 0);
    follow(body, [...around.keys()], start);
  }

  // Far away s tends to −sin φ + Im(e^(−iφ) λ (t − focus) / z).
  const dipole = power * distance(trailing, focus) * Math.cos(turnBetween(velocity, from(focus, trailing)) - phase);
  const weights = Float64Array.from(values.flat(), (s) => s + Math.sin(phase));
  return { own: 0, weights, total: 2 * Math.PI * length(...velocity) * dipole };
}

/**
 * What settles the level of a body: the Kutta condition, or no circulation where it has no trailing edge. From a blunt
 * edge the body's streamline leaves along the bisector of the two surfaces.
 */
export function bodyCondition(
  problem: PotentialProblem,
  nodes: Nodes,
  vortices: Float64Array,
  own: number,
): FluxCondition {
  const { trailing, tail } = problem.wings[own];
  if (!tail)
    return {
      own: 0,
      weights: Float64Array.from(nodes.flatMap((around, body) => around.map(() => +(body === own)))),
      total: 0,
    };
  const height = distance(tail.lips[0].point, tail.lips[1].point);
  if (height === 0) return sharpCondition(problem, nodes, own, tail);
  const [x, y] = [0, 1].map((axis) =>
    tail.lips.reduce((sum, { heading }) => sum - heading[axis] / length(...heading), 0),
  );
  const reach = (BEHIND_BASE * height) / length(x, y);
  return valueCondition(problem, vortices, [trailing[0] + reach * x, trailing[1] + reach * y]);
}
