import { distance, turnBetween, type Point } from '../../math/plane.ts';
import type { Tail, Wing } from './wings.ts';

/** Σ weights · (the weak flux of the stream function at each node of the bodies) = total. */
export interface FluxCondition {
  readonly weights: Float64Array;
  readonly total: number;
}

const from = (origin: Point, [x, y]: Point): Point => [x - origin[0], y - origin[1]];

export function nearestOf(nodes: readonly Point[], point: Point): number {
  return nodes.reduce((best, node, i) => (distance(node, point) < distance(nodes[best], point) ? i : best), 0);
}

/** The indices of a closed run of nodes from one to another, both included. */
export function runOf(count: number, first: number, last: number, way: 1 | -1): number[] {
  const steps = (way * (last - first) + count) % count;
  return Array.from({ length: steps + 1 }, (_, step) => (first + way * step + count) % count);
}

/**
 * That the flow leaves a trailing edge t smoothly: the stream function has no part like r^λ sin λθ there, with π / λ the
 * angle of the fluid. Green's identity with the dual singular function s = Im e^(−iφ) ((z − focus) / (z − t))^λ, which is
 * harmonic in all the fluid, turns that part into an integral of s ∂ψ/∂n over the bodies and a term from the free stream.
 * It converges as the square of the energy error, where the speeds beside the edge converge as the root of the cells' size.
 *
 * At a blunt edge each surface takes its own lip for t and the base takes no part, as if the lips were brought together.
 * `nodes` run round each body, and `velocity` is that of the free stream.
 */
export function kuttaCondition(
  { leading, trailing }: Wing,
  { lips, focus }: Tail,
  nodes: readonly (readonly Point[])[],
  own: number,
  velocity: Point,
): FluxCondition {
  // The limits of arg((z − focus) / (z − t)) along the two surfaces, on the branch that vanishes far away.
  const limits = lips.map(
    ({ point, heading }, i) => (i === 0 ? Math.PI : -Math.PI) + turnBetween(heading, from(point, focus)),
  );
  const power = Math.PI / (limits[0] - limits[1]);
  const phase = power * limits[0];
  const values = nodes.map((body) => new Float64Array(body.length));

  /** Writes s along a run of nodes, following the argument on from a value near its first. */
  const follow = (body: number, run: readonly number[], tip: Point, start: number): void => {
    let angle = start;
    for (const i of run) {
      const z = nodes[body][i];
      const ratio = distance(z, focus) / distance(z, tip);
      if (ratio === 0) continue;
      const principal = turnBetween(from(tip, z), from(focus, z));
      angle = principal + 2 * Math.PI * Math.round((angle - principal) / (2 * Math.PI));
      values[body][i] = ratio ** power * Math.sin(power * angle - phase);
    }
  };

  const outline = nodes[own];
  const nose = nearestOf(outline, leading);
  const surfaces = lips.map(({ point }, i) => runOf(outline.length, nearestOf(outline, point), nose, i === 0 ? 1 : -1));
  for (const [i, surface] of surfaces.entries()) follow(own, surface.slice(1), lips[i].point, limits[i]);
  // The branch cut runs within the body, and not along its chord: a flap may lie between the two.
  const cut = [trailing, ...surfaces[0].map((i) => outline[i]), focus];
  for (const [body, around] of nodes.entries()) {
    if (body === own) continue;
    const seen = cut.map((point) => from(point, around[0]));
    const start = seen.slice(1).reduce((sum, next, i) => sum + turnBetween(seen[i], next), 0);
    follow(body, [...around.keys()], trailing, start);
  }

  // Far away s tends to −sin φ + Im(e^(−iφ) λ (t − focus) / z).
  const span = from(focus, trailing);
  const dipole = power * distance(trailing, focus) * Math.cos(turnBetween(velocity, span) - phase);
  return {
    weights: Float64Array.from(
      values.flatMap((body) => [...body]),
      (s) => s + Math.sin(phase),
    ),
    total: 2 * Math.PI * distance(velocity, [0, 0]) * dipole,
  };
}
