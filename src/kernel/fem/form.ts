import type { Place } from '../base/fault.ts';
import type { Model, ModelEdge } from '../geometry/model.ts';
import type { Point } from '../math/plane.ts';
import type { Coefficient, Datum } from './coefficient.ts';
import type { Joint } from './joints.ts';
import { value, type Operand } from './operand.ts';

export * from './operand.ts';

/** `factor · test · trial` goes into the matrix; without `trial`, `factor · test` goes into the load. */
export interface Product {
  readonly test: Operand;
  readonly trial?: Operand;
  readonly factor?: number;
}

/** For each face of the model, or for each of its edges. Where an entity holds nothing, there is nothing to integrate. */
export type ByEntity<Item> = readonly (Item | undefined)[];

/** ∫ coefficient · (a sum of products), over cells or over lines. On lines only values can be taken. */
export interface Integral {
  readonly over: 'cells' | 'lines';
  readonly coefficients: ByEntity<Coefficient>;
  readonly products: readonly Product[];
  /** It vanishes for the exact solution together with its like, and is no part of the equation's strong form. */
  readonly stabilises?: boolean;
}

/** That an unknown function has a given value on some of the model's edges, or at the node nearest a point. */
export interface Fixing {
  readonly unknown: number;
  readonly value: Datum;
  readonly edges?: readonly number[];
  readonly at?: Point;
  /** Of the condition in the study. */
  readonly place: Place;
}

/** Adds `amount` times the test function's value at a point to the load. */
export interface PointLoad {
  readonly unknown: number;
  readonly amount: number;
  readonly at: Point;
  readonly place: Place;
}

/**
 * Find u, with its fixings, such that matrix(u, v) = load(v) for all v that vanish there. It names entities and no cells,
 * so it holds on any mesh of its model and in spaces of any order. Only joints, and coefficients that read a function of a
 * space, tie it to one mesh.
 */
export interface WeakForm {
  /** Of each unknown function's space. */
  readonly orders: readonly number[];
  readonly matrix: readonly Integral[];
  readonly load: readonly Integral[];
  /** Of two that fix the same node, the later wins. */
  readonly fixings: readonly Fixing[];
  readonly pointLoads?: readonly PointLoad[];
  /** Edges to which the vector of the first two unknown functions stays tangent. */
  readonly slides?: readonly number[];
  /** Periodic sides, which tie the first unknown. */
  readonly joints?: readonly Joint[];
  /**
   * An unknown function that is settled only up to a constant on any connected part where it has no fixing, and where
   * the load of these integrals is zero. There it gets a mean of zero.
   */
  readonly floats?: { readonly unknown: number; readonly unless: readonly Integral[] };
  /** Whether the matrix is symmetric and positive definite, so that Cholesky's factorisation serves. */
  readonly definite: boolean;
}

/** u · v and v alone, of the first unknown function. */
export const VALUES: readonly Product[] = [{ test: value(), trial: value() }];
export const LOAD: readonly Product[] = [{ test: value() }];

/** With one coefficient on all faces. */
export function overCells({ faces }: Model, coefficient: Coefficient, products: readonly Product[]): Integral {
  return { over: 'cells', coefficients: onAll(faces, coefficient), products };
}

/** With one coefficient on some edges. */
export function overEdges(
  model: Model,
  edges: readonly number[],
  coefficient: Coefficient,
  products: readonly Product[],
): Integral {
  return { over: 'lines', coefficients: onEdges(model, edges, () => coefficient), products };
}

/** The integrals of the adjoint problem. */
export function transposed(matrix: readonly Integral[]): Integral[] {
  return matrix.map((integral) => ({
    ...integral,
    products: integral.products.map(({ test, trial, factor }) => ({ test: trial!, trial: test, factor })),
  }));
}

/** The integrals times a number. */
export function scaled(integrals: readonly Integral[], by: number): Integral[] {
  return integrals.map((integral) => ({
    ...integral,
    products: integral.products.map((product) => ({ ...product, factor: by * (product.factor ?? 1) })),
  }));
}

/** A list by entity that holds one thing for each of the model's faces, or edges. */
export function onAll<Item>(entities: readonly unknown[], item: Item): Item[] {
  return entities.map(() => item);
}

/** A list by edge that holds something for the chosen ones. */
export function onEdges<Item>(
  model: Model,
  edges: readonly number[],
  itemOn: (edge: ModelEdge) => Item,
): ByEntity<Item> {
  const chosen = new Set(edges);
  return model.edges.map((own, edge) => (chosen.has(edge) ? itemOn(own) : undefined));
}
