import { NORMAL, productOf, ZERO } from '../../fem/coefficient.ts';
import { value, type Fixing, type Integral, type WeakForm } from '../../fem/form.ts';
import { axisAcross } from '../../geometry/measure.ts';
import type { Model } from '../../geometry/model.ts';
import { AXES } from '../../math/plane.ts';
import { edgesAlongAxis } from '../revolution.ts';
import { overArea } from './body.ts';
import type { Body, ElasticCondition, ElasticProblem } from './problem.ts';

export function isSupport({ displacement, sliding, spring, shearSpring }: ElasticCondition): boolean {
  return Boolean(displacement?.some(Boolean) || sliding || spring || shearSpring);
}

/** The edges on the axis of a body of revolution. They lie inside the body. */
export function edgesOnAxis({ model, idealisation }: Body): number[] {
  return idealisation === 'axisymmetric' ? edgesAlongAxis(model) : [];
}

/** A point of the axis cannot move off it. */
function axisFixings(body: Body): Fixing[] {
  if (body.idealisation !== 'axisymmetric') return [];
  const { model } = body;
  const edges = edgesOnAxis(body);
  const ends = new Set(edges.flatMap((edge) => [model.edges[edge].start, model.edges[edge].end]));
  const apexes = model.corners.filter(([x], corner) => x <= model.tolerance && !ends.has(corner));
  const held = { unknown: 0, value: ZERO, place: { path: ['physics', 'model'] } };
  return [{ ...held, edges }, ...apexes.map((at) => ({ ...held, at }))];
}

export function fixingsOf(model: Model, { edges, at, displacement, sliding, place }: ElasticCondition): Fixing[] {
  return AXES.flatMap((unknown): Fixing[] => {
    const given = displacement?.[unknown];
    if (given) return [at ? { unknown, value: given, at, place } : { unknown, value: given, edges, place }];
    const square = sliding ? edges.filter((edge) => axisAcross(model, edge) === unknown) : [];
    return square.length > 0 ? [{ unknown, value: ZERO, edges: square, place }] : [];
  });
}

/** ∮ spring (u·n)(v·n) + shearSpring (u·t)(v·t). */
export function springsOf(body: Body, { edges, spring, shearSpring }: ElasticCondition): Integral[] {
  return [spring, shearSpring].flatMap((stiffness, isAlong) => {
    if (!stiffness) return [];
    const byEdge = overArea(body, edges, stiffness.formula, 'not negative');
    // The tangent is the normal with its parts swapped, and one of them negative.
    const part = (i: number, j: number): Integral => ({
      over: 'lines',
      coefficients: byEdge.map((k) => k && productOf(k, productOf(NORMAL[i ^ isAlong], NORMAL[j ^ isAlong]))),
      products: (i === j ? [i] : AXES).map((test) => ({
        test: value(test),
        trial: value(i + j - test),
        factor: isAlong && i !== j ? -1 : 1,
      })),
    });
    return [part(0, 0), part(0, 1), part(1, 1)];
  });
}

export interface Supports extends Pick<WeakForm, 'fixings' | 'slides'> {
  /** Their part of the matrix. */
  readonly springs: readonly Integral[];
}

export function supportsOf(problem: ElasticProblem): Supports {
  const { model, conditions } = problem;
  const sliding = conditions.flatMap((condition) => (condition.sliding ? condition.edges : []));
  return {
    fixings: [...conditions.flatMap((condition) => fixingsOf(model, condition)), ...axisFixings(problem)],
    slides: sliding.filter((edge) => axisAcross(model, edge) === undefined),
    springs: conditions.flatMap((condition) => springsOf(problem, condition)),
  };
}
