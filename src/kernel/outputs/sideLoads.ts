import { inputFault, type Place } from '../base/fault.ts';
import type { Work } from '../base/work.ts';
import { assembleLoad } from '../fem/assemble.ts';
import { dofsOnEdges } from '../fem/fixings.ts';
import { transposed, type Integral, type WeakForm } from '../fem/form.ts';
import { functionsOf, joined, offsetsOf, type Space } from '../fem/space.ts';
import { residualOf } from '../fem/system.ts';
import { NO_FACE } from '../geometry/model.ts';
import { length, type Point } from '../math/plane.ts';
import type { Solution } from '../physics/equation.ts';
import { given, type Measurement, type Output } from './output.ts';
import { sharedCorners } from './sharedCorners.ts';
import { divergenceAt } from './singular/singularity.ts';
import { heldEdges } from './heldEdges.ts';

// A flux or a force is the weak residual, tested with a function that is 1 on the sides. That converges twice as fast as the
// gradient there, and the sides' shares add up to the load to rounding.

export interface Sides {
  readonly edges: readonly number[];
  /** The faces that it acts on through inner edges. Without them it acts on all, and an inner edge gives its own load or reaction. */
  readonly body?: ReadonlySet<number>;
  readonly place: Place;
  /** Of length. */
  readonly units?: string;
}

type Weight = (x: number, y: number) => number;
type Total = Required<Pick<Measurement, 'value' | 'derivative'>> & { readonly magnitude: number };
type Integrals = Pick<WeakForm, 'matrix' | 'load' | 'pointLoads'>;

/** The equation of one unknown, on some faces and edges. */
function restricted(
  form: WeakForm,
  unknown: number,
  has: Record<Integral['over'], (entity: number) => boolean>,
): Integrals {
  const only = (integrals: readonly Integral[]): Integral[] =>
    integrals.map(({ over, coefficients, products, stabilises }) => ({
      over,
      stabilises,
      coefficients: coefficients.map((coefficient, entity) => (has[over](entity) ? coefficient : undefined)),
      products: products.filter(({ test }) => test.unknown === unknown),
    }));
  return { matrix: only(form.matrix), load: only(form.load) };
}

function dot(a: Float64Array, b: Float64Array, magnitudes = false): number {
  return a.reduce((sum, own, i) => sum + (magnitudes ? Math.abs(own * b[i]) : own * b[i]), 0);
}

/** ∫ weight · the flux of one unknown, along the sides. */
function* totalOf(solution: Solution, sides: Sides, unknown: number, weight: Weight): Work<Total> {
  const { equation, form, unknowns } = solution;
  const { model } = equation;
  const { edges, body = new Set(model.faces.keys()) } = sides;
  const spaces = unknowns.map(({ space }) => space);
  const isInBody = (edge: number): boolean => body.has(model.edges[edge].left) || body.has(model.edges[edge].right);
  // What acts on these is not given, but follows from the solution.
  const reacting = heldEdges(solution, unknown);
  for (const [edge, { left, right }] of model.edges.entries()) {
    if (!isInBody(edge)) reacting.delete(edge);
    else if (right !== NO_FACE && body.has(left) !== body.has(right)) reacting.add(edge);
  }
  const own = new Set(edges);
  const inside = restricted(form, unknown, {
    cells: (face) => body.has(face),
    lines: (edge) => isInBody(edge) && !reacting.has(edge),
  });
  const loaded = restricted(form, unknown, {
    cells: () => false,
    lines: (edge) => own.has(edge) && !reacting.has(edge),
  });
  const terms = [
    { integrals: { ...inside, pointLoads: form.pointLoads }, on: edges.filter((edge) => reacting.has(edge)), sign: -1 },
    { integrals: loaded, on: edges.filter((edge) => !reacting.has(edge)), sign: 1 },
  ].filter(({ on }) => on.length > 0);

  const testOn = (among: readonly Space[], on: readonly number[]): Float64Array => {
    const test = new Float64Array(offsetsOf(among).at(-1)!);
    const { space, values } = functionsOf(among, test)[unknown];
    for (const dof of dofsOnEdges(space, on)) values[dof] = weight(space.points[2 * dof], space.points[2 * dof + 1]);
    return test;
  };
  let [value, magnitude] = [0, 0];
  for (const { integrals, on, sign } of terms) {
    const residual = (yield* residualOf(model, integrals, unknowns)).map((share) => sign * share);
    const ofUnknown = functionsOf(spaces, residual)[unknown];
    if (sign < 0) yield* sharedCorners(solution, { unknown, integrals, own, reacting }, ofUnknown);
    const test = testOn(spaces, on);
    value += dot(residual, test);
    magnitude += dot(residual, test, true);
  }
  function* derivative(coarser: readonly Space[]): Work<Float64Array> {
    const sum = new Float64Array(joined(unknowns.map(({ values }) => values)).length);
    for (const { integrals, on, sign } of terms) {
      const load = yield* assembleLoad(spaces, transposed(integrals.matrix), functionsOf(coarser, testOn(coarser, on)));
      for (let dof = 0; dof < sum.length; dof++) sum[dof] -= sign * load[dof];
    }
    return sum;
  }
  return { value, magnitude, derivative };
}

/** What is summed of the flux or the force: one component, the length of the vector, or its moment about a point. */
export type Resultant = { readonly component: number; readonly place: Place } | { readonly about: Point } | 'magnitude';

export function sideOutput(kind: 'flux' | 'force', sides: Sides, resultant: Resultant): Output {
  return function* ({ solution, singularPoints }) {
    const { onSides } = solution.equation;
    const measured = onSides?.[kind];
    if (!measured) {
      const other = Object.keys(onSides ?? {}).at(0);
      throw inputFault(`This physics has no ${kind}.`, sides.place, other && `Ask for a "${other}".`);
    }
    const { unknowns, sign, unit } = measured;
    const isMoment = typeof resultant === 'object' && 'about' in resultant;
    const component = typeof resultant === 'object' && 'component' in resultant ? resultant.component : undefined;
    if (isMoment && unknowns.length !== 2)
      throw inputFault('This force is not in the plane, so it has no moment here.', sides.place);
    if (typeof resultant === 'object' && 'component' in resultant && resultant.component >= unknowns.length)
      throw inputFault(`This must be at most ${unknowns.length - 1}, but it is ${component}.`, resultant.place);
    const weights: Weight[] = isMoment
      ? [(_, y) => resultant.about[1] - y, (x) => x - resultant.about[0]]
      : unknowns.map(() => () => 1);
    const totals: Total[] = [];
    for (const [k, unknown] of unknowns.entries()) totals.push(yield* totalOf(solution, sides, unknown, weights[k]));

    const isLength = resultant === 'magnitude' && totals.length === 2;
    const norm = isLength ? length(totals[0].value, totals[1].value) : 0;
    const factors = totals.map(({ value }, k) => (isLength ? value / (norm || 1) : (component ?? k) === k ? sign : 0));
    function* derivative(coarser: readonly Space[]): Work<Float64Array> {
      let sum: Float64Array | undefined;
      for (const [k, total] of totals.entries()) {
        if (factors[k] === 0 && (sum || k + 1 < totals.length)) continue;
        sum = (yield* total.derivative(coarser)).map((slope, dof) => (sum?.[dof] ?? 0) + factors[k] * slope);
      }
      return sum!;
    }
    const isOwn = (edge: number): boolean => sides.edges.includes(edge);
    // The infinite parts on the two hands of a jump cancel where both belong to the sides.
    const jump = singularPoints.find(
      ({ jumpsBetween }) => jumpsBetween && isOwn(jumpsBetween[0]) !== isOwn(jumpsBetween[1]),
    );
    return {
      value: totals.reduce((sum, { value }, k) => sum + factors[k] * value, 0),
      label: isMoment
        ? 'Moment'
        : kind === 'flux'
          ? 'Flux'
          : component === undefined || totals.length === 1
            ? 'Force'
            : `Force along ${'xy'[component]}`,
      unit: isMoment ? unit && sides.units && `${unit}·${sides.units}` : unit,
      size: given(totals.reduce((sum, { magnitude }) => sum + magnitude, 0)),
      derivative,
      ...(jump && divergenceAt(jump)),
    };
  };
}
