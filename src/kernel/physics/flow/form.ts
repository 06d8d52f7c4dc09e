import { inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { coefficientOf, Datum, NORMAL, ONE, productOf, ZERO, type Coefficient } from '../../fem/coefficient.ts';
import { overCells, overEdges, type Integral, type WeakForm } from '../../fem/form.ts';
import { byX, byY, value } from '../../fem/operand.ts';
import type { FiniteFunction } from '../../fem/space.ts';
import { NO_FACE, type Model } from '../../geometry/model.ts';
import { AXES } from '../../math/plane.ts';
import { Manufactured } from '../exact/manufactured.ts';
import { PRESSURE, type FlowProblem } from './problem.ts';
import { openEdges, slidesOf } from './sides.ts';

const BY = [byX, byY];
const PAIRS = AXES.flatMap((i) => AXES.map((j) => [i, j]));

/** Whether ν ∇uᵀ can be left out of the stress. That changes the flow where ν varies, and the shear on a curve that slips. */
function isShort(problem: FlowProblem): boolean {
  const { model, viscosities } = problem;
  const isUniform = viscosities.every(({ constant }) => constant !== undefined && constant === viscosities[0].constant);
  return isUniform && slidesOf(problem).every((edge) => model.edges[edge].curve.kind === 'line');
}

/** ν (∇u + ∇uᵀ) : ∇v − p ∇·v − q ∇·u. The short form, without ∇uᵀ, lets a developed flow leave an open side undisturbed. */
function stokesMatrix(problem: FlowProblem): Integral[] {
  const { model, viscosities } = problem;
  const viscous = PAIRS.flatMap(([i, j]) => [
    { test: BY[j](i), trial: BY[j](i) },
    ...(isShort(problem) ? [] : [{ test: BY[j](i), trial: BY[i](j) }]),
  ]);
  const coupling = AXES.flatMap((i) => [
    { test: BY[i](i), trial: value(PRESSURE), factor: -1 },
    { test: value(PRESSURE), trial: BY[i](i), factor: -1 },
  ]);
  return [{ over: 'cells', coefficients: viscosities, products: viscous }, overCells(model, ONE, coupling)];
}

/**
 * ν ∇uᵀ n, the part of the stress on a side that the short form leaves out, as in the torque on a turning shaft. Without
 * divergence it follows from how the given velocity changes along the side.
 */
export function wallStress(problem: FlowProblem): Integral[] {
  const { model, viscosities, conditions } = problem;
  if (!isShort(problem)) return [];
  const factor = viscosities[0].constant!;
  return conditions.flatMap(({ edges, velocity }) => {
    const outer = edges.filter((edge) => model.edges[edge].right === NO_FACE);
    return AXES.flatMap((i) => {
      const other = velocity[1 - i];
      if (!other || other.constant !== undefined) return [];
      const slope = (axis: number): Datum => new Datum(other.formula.derivative(axis === 0 ? 'x' : 'y'));
      return [
        overEdges(model, outer, productOf(slope(i), NORMAL[1 - i]), [{ test: value(i), factor }]),
        overEdges(model, outer, productOf(slope(1 - i), NORMAL[i]), [{ test: value(i), factor: -factor }]),
      ];
    });
  });
}

/** (w·∇u)·v. */
function carriedBy(model: Model, w: readonly Coefficient[]): Integral[] {
  return AXES.map((j) =>
    overCells(
      model,
      w[j],
      AXES.map((i) => ({ test: value(i), trial: BY[j](i) })),
    ),
  );
}

/** Newton's linearisation of (u·∇u)·v about w: the matrix (w·∇u + u·∇w)·v, and the load (w·∇w)·v. */
export function inertiaAbout(model: Model, w: readonly FiniteFunction[]): Pick<WeakForm, 'matrix' | 'load'> {
  const velocity = AXES.map((i) => coefficientOf(w[i]));
  const slope = (i: number, j: number): Coefficient => coefficientOf(w[i], BY[j]().derivative);
  return {
    matrix: [
      ...carriedBy(model, velocity),
      ...PAIRS.map(([i, j]) => overCells(model, slope(i, j), [{ test: value(i), trial: value(j) }])),
    ],
    load: PAIRS.map(([i, j]) => overCells(model, productOf(velocity[j], slope(i, j)), [{ test: value(i) }])),
  };
}

function derivedForce({ exact, conditions }: FlowProblem, manufactured: Manufactured, remarks: Remark[]): Integral[] {
  const { load } = manufactured.sources();
  if (load.some(({ over, products }) => over === 'cells' && products[0].test.unknown === PRESSURE))
    throw inputFault('This velocity has a divergence, so it is no incompressible flow.', {
      path: ['physics', 'exact'],
    });
  // A force in place of a pressure that was only left out would spoil the pressures, and the forces on sides.
  const isTractionExact = conditions.some(({ pressure }) => pressure === 'exact');
  if (!exact![PRESSURE] && !isTractionExact && manufactured.isGradient()) return [];
  if (load.length > 0) remarks.push({ text: 'No body force is given, so it is derived from the exact solution.' });
  return load;
}

/** The problem without its inertia, on Taylor and Hood's spaces. */
export function stokesForm(problem: FlowProblem, remarks: Remark[]): WeakForm {
  const { model, order, bodyForce, conditions, exact } = problem;
  const matrix = stokesMatrix(problem);
  const manufactured =
    exact &&
    new Manufactured(model, [...matrix, ...carriedBy(model, exact)], [exact[0], exact[1], exact[PRESSURE] ?? ZERO]);
  const forces =
    bodyForce?.map((force, i) => overCells(model, force, [{ test: value(i) }])) ??
    (manufactured ? derivedForce(problem, manufactured, remarks) : []);
  const pressures = conditions.flatMap(({ edges, pressure }) => {
    if (!pressure || edges.length === 0) return [];
    if (pressure === 'exact') return manufactured!.natural(edges, AXES);
    return AXES.map((i) => overEdges(model, edges, productOf(pressure, NORMAL[i]), [{ test: value(i), factor: -1 }]));
  });
  return {
    orders: [order, order, order - 1],
    matrix,
    load: [...forces, ...pressures],
    fixings: conditions.flatMap(({ edges, at, velocity, place }) =>
      velocity.flatMap((datum, unknown) => (datum ? { unknown, value: datum, edges, at, place } : [])),
    ),
    slides: slidesOf(problem),
    floats: { unknown: PRESSURE, unless: [overEdges(model, openEdges(problem), ONE, [{ test: value(PRESSURE) }])] },
    definite: false,
  };
}
