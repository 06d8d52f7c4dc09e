import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import type { BoundaryLoop } from '../../fem/boundaryLoops.ts';
import type { Space } from '../../fem/space.ts';
import { gmres } from '../../linear/gmres.ts';
import { addMultiple, dot } from '../../linear/vectors.ts';
import { nodePoint } from '../../math/plane.ts';
import { blockOf } from '../../mesh/mesh.ts';
import { bodyCondition, valueCondition, type FluxCondition } from './conditions.ts';
import { laplacianOn } from '../../fem/laplacian.ts';
import type { PotentialProblem } from './problem.ts';

export interface OpenStream {
  readonly values: Float64Array;
  /** The loop of each wing. */
  readonly bodies: readonly BoundaryLoop[];
  /** The nodes of the bodies, and at each the weak flux of ψ, which is its share of the vortex sheet. */
  readonly vortices: Float64Array;
  readonly strengths: Float64Array;
  /** The W for which an error e inside the domain changes the clockwise circulation by ∫ ∇e·∇W. */
  readonly adjoint: Float64Array;
}

/** Of the free stream's ψ on the outline, which may be a thousand chords away. */
const TOLERANCE = 1e-11;
/** The adjoint only weighs errors. */
const ADJOINT_TOLERANCE = 1e-3;

/**
 * Solves for ψ with the values on the boundary among the unknowns. Each body has one level, settled by its Kutta
 * condition or by having no circulation. On the outline ψ is the free stream plus the field of the bodies' vortex
 * sheets, which is exact however near the outline lies. Both are sums of fluxes on the bodies.
 */
export function* solveOpenStream(problem: PotentialProblem, space: Space): Work<OpenStream> {
  const { model, wings } = problem;
  const { loops, solve, fluxAt } = yield* laplacianOn(model, space);
  const { entities } = blockOf(space.mesh, 'line');
  const bodies = wings.map(({ edges }) => loops.find(({ lines }) => edges.includes(entities[lines[0]]))!);
  const outline = loops.flatMap((loop) => (bodies.includes(loop) ? [] : loop.dofs));
  const onBodies = bodies.flatMap(({ dofs }) => dofs);
  const nodes = bodies.map(({ dofs }) => dofs.map((dof) => nodePoint(space.points, dof)));
  const vortices = Float64Array.from(nodes.flat(2));

  // The unknowns are the value at each node of the outline, and then that on each body.
  const carriers = [...outline.map((dof) => [dof]), ...bodies.map(({ dofs }) => dofs)];
  const conditions: FluxCondition[] = [];
  yield* oneByOne('assembling', carriers.length, (k) => {
    const body = k - outline.length;
    conditions.push(
      body < 0
        ? valueCondition(problem, vortices, nodePoint(space.points, outline[k]))
        : bodyCondition(problem, nodes, vortices, body),
    );
  });

  const extended = (x: Float64Array): Work<Float64Array> => {
    const given = new Float64Array(space.size);
    for (const [k, dofs] of carriers.entries()) for (const dof of dofs) given[dof] = x[k];
    return solve(given);
  };
  const fluxesOf = (values: Float64Array): Float64Array => Float64Array.from(onBodies, (dof) => fluxAt(values, dof));
  function* times(x: Float64Array): Work<Float64Array> {
    const fluxes = fluxesOf(yield* extended(x));
    return x.map((value, k) => conditions[k].own * value + dot(conditions[k].weights, fluxes));
  }
  const totals = Float64Array.from(conditions, ({ total }) => total);
  const values = yield* extended(yield* gmres(times, totals, TOLERANCE));

  /** Harmonic, zero on the outline, and on the bodies a level plus a combination of the conditions' weights. */
  const weighted = (level: number, y: Float64Array): Work<Float64Array> => {
    const sums = new Float64Array(onBodies.length).fill(level);
    for (const [k, { weights }] of conditions.entries()) addMultiple(sums, y[k], weights);
    const given = new Float64Array(space.size);
    for (const [i, dof] of onBodies.entries()) given[dof] = sums[i];
    return solve(given);
  };
  const gathered = (w: Float64Array): Float64Array =>
    Float64Array.from(carriers, (dofs) => dofs.reduce((sum, dof) => sum + fluxAt(w, dof), 0));
  function* timesTransposed(y: Float64Array): Work<Float64Array> {
    return gathered(yield* weighted(0, y)).map((sum, k) => sum + conditions[k].own * y[k]);
  }
  const ofCirculation = gathered(yield* weighted(1, new Float64Array(conditions.length)));
  const adjoint = yield* weighted(-1, yield* gmres(timesTransposed, ofCirculation, ADJOINT_TOLERANCE));
  return { values, bodies, vortices, strengths: fluxesOf(values), adjoint };
}
