import type { Coefficient } from './coefficient.ts';
import type { Region } from './region.ts';

/** One of the unknown functions of a problem, or of its test functions, or a derivative of one. */
export interface Operand {
  /** Index into the problem's spaces. */
  readonly unknown: number;
  /** 0 for the value, 1 for ∂/∂x, 2 for ∂/∂y. */
  readonly derivative: number;
}

export const value = (unknown = 0): Operand => ({ unknown, derivative: 0 });
export const byX = (unknown = 0): Operand => ({ unknown, derivative: 1 });
export const byY = (unknown = 0): Operand => ({ unknown, derivative: 2 });

/** `factor · test · trial` goes into the matrix; without `trial`, `factor · test` goes into the load. */
export interface Product {
  readonly test: Operand;
  readonly trial?: Operand;
  readonly factor?: number;
}

/** ∫ coefficient · (a sum of products) over a region. A weak form is a list of these. */
export interface Integral {
  readonly over: Region;
  readonly coefficient: Coefficient;
  readonly products: readonly Product[];
}
