import type { Piece } from '../../fem/piece.ts';
import { dotFrom } from '../../linear/vectors.ts';
import { lineRule, type Rule } from '../../math/quadrature.ts';
import { SHAPES } from '../../mesh/mesh.ts';
import { latticePoints, referenceCell } from '../../mesh/reference.ts';

export type PlaneShape = 'triangle' | 'quad';
type Shape = PlaneShape | 'line';

/** The powers of ξ and η of the monomials, by rising degree. On a quad that is the degree in each coordinate. */
export function powersUpTo(shape: Shape, degree: number): [number, number][] {
  const levelOf = ([i, j]: [number, number]): number => (shape === 'quad' ? Math.max(i, j) : i + j);
  const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, power) => power);
  return upTo(shape === 'line' ? 0 : degree)
    .flatMap((j) => upTo(degree).map((i): [number, number] => [i, j]))
    .filter((powers) => levelOf(powers) <= degree)
    .toSorted((a, b) => levelOf(a) - levelOf(b) || a[0] + a[1] - b[0] - b[1]);
}

/**
 * The polynomials of a degree on a reference cell, in an orthonormal basis that starts with those of each lower degree. So a
 * projection is a list of moments, and a norm a sum of squares. On the line they are Legendre's. A vector field lists its
 * coefficients along ξ, then those along η.
 */
export class Polynomials {
  readonly shape: Shape;
  readonly degree: number;
  readonly count: number;
  /** Of the reference cell. */
  readonly measure: number;
  /** Exact for the product of any two. */
  readonly rule: Rule;
  /** Takes a field to its divergence, row by row. */
  readonly divergence: Float64Array;
  /** Takes a field to its outflow per unit of a side's parameter: a row for each side and each of Legendre's polynomials. */
  readonly outflow: Float64Array;
  private readonly powers: [number, number][];
  /** Of each function, in the monomials about the centre. */
  private readonly expansions: Float64Array;
  private readonly monomials: Float64Array;
  private readonly tables = new WeakMap<Piece, Float64Array>();

  constructor(shape: Shape, degree: number) {
    this.shape = shape;
    this.degree = degree;
    this.powers = powersUpTo(shape, degree);
    const count = (this.count = this.powers.length);
    this.measure = shape === 'triangle' ? 1 / 2 : 1;
    this.rule = referenceCell(shape).rule(2 * degree);
    this.monomials = new Float64Array(count);
    this.expansions = new Float64Array(count * count).map((_, at) => +(at % (count + 1) === 0));
    this.orthonormalise();
    this.divergence = shape === 'line' ? new Float64Array(0) : this.findDivergence();
    this.outflow = shape === 'line' ? new Float64Array(0) : this.findOutflow();
  }

  /** Writes all functions' values at a point, or their derivatives along an axis. */
  evaluate(xi: number, eta: number, out: Float64Array, first = 0, axis = -1): void {
    const { count, powers, monomials, expansions } = this;
    const centre = this.shape === 'triangle' ? 1 / 3 : 1 / 2;
    for (let n = 0; n < count; n++) {
      let term = axis < 0 ? 1 : powers[n][axis];
      for (let i = powers[n][0] - +(axis === 0); i > 0; i--) term *= xi - centre;
      for (let j = powers[n][1] - +(axis === 1); j > 0; j--) term *= eta - centre;
      monomials[n] = term;
      out[first + n] = dotFrom(expansions, n * count, monomials, 0, n + 1);
    }
  }

  /** By point, then function. */
  tabulate({ points, weights, dimension }: Rule, axis = -1): Float64Array {
    const table = new Float64Array(weights.length * this.count);
    for (let q = 0; q < weights.length; q++)
      this.evaluate(points[dimension * q], dimension === 1 ? 0 : points[2 * q + 1], table, q * this.count, axis);
    return table;
  }

  on(piece: Piece): Float64Array {
    let table = this.tables.get(piece);
    if (!table) this.tables.set(piece, (table = this.tabulate(piece.rule)));
    return table;
  }

  /** The coefficients of a function's projection, from its values at the points of a rule. */
  project(valueAt: (point: number) => number, rule = this.rule): Float64Array {
    const { count } = this;
    const table = this.tabulate(rule);
    const moments = new Float64Array(count);
    for (const [q, weight] of rule.weights.entries()) {
      const share = weight * valueAt(q);
      for (let n = 0; n < count; n++) moments[n] += share * table[q * count + n];
    }
    return moments;
  }

  /** Gram and Schmidt's method, twice over, since monomials are nearly dependent. */
  private orthonormalise(): void {
    const { count, expansions, rule } = this;
    const table = this.tabulate(rule);
    const rows = this.powers.map((_, n) => rule.weights.map((weight, q) => Math.sqrt(weight) * table[q * count + n]));
    const subtract = (n: number, m: number, times: number): void => {
      for (let q = 0; q < rows[n].length; q++) rows[n][q] -= times * rows[m][q];
      for (let k = 0; k <= m; k++) expansions[n * count + k] -= times * expansions[m * count + k];
    };
    for (const [n, row] of rows.entries()) {
      for (let m = 0; m < 2 * n; m++) subtract(n, m % n, dotFrom(row, 0, rows[m % n], 0, row.length));
      const norm = Math.sqrt(dotFrom(row, 0, row, 0, row.length));
      for (let q = 0; q < row.length; q++) row[q] /= norm;
      for (let k = 0; k <= n; k++) expansions[n * count + k] /= norm;
    }
  }

  private findDivergence(): Float64Array {
    const { count, rule } = this;
    const matrix = new Float64Array(2 * count * count);
    const values = this.tabulate(rule);
    for (const axis of [0, 1]) {
      const slopes = this.tabulate(rule, axis);
      for (const [q, weight] of rule.weights.entries()) {
        // A derivative has no part along a later function, and rounding must not give it one.
        for (let m = 0; m < count; m++) {
          for (let n = 0; n < m; n++)
            matrix[(2 * n + axis) * count + m] += weight * values[q * count + n] * slopes[q * count + m];
        }
      }
    }
    return matrix;
  }

  private findOutflow(): Float64Array {
    const { count, degree, shape } = this;
    const { corners } = SHAPES[shape];
    const places = latticePoints(referenceCell(shape), 1);
    const rule = lineRule(2 * degree);
    const legendre = polynomialsOn('line', degree).tabulate(rule);
    const matrix = new Float64Array(corners * (degree + 1) * 2 * count);
    const values = new Float64Array(count);
    for (let side = 0; side < corners; side++) {
      const [xi, eta] = places.subarray(2 * side);
      const [toXi, toEta] = places.subarray(2 * ((side + 1) % corners));
      for (const [q, t] of rule.points.entries()) {
        this.evaluate(xi + t * (toXi - xi), eta + t * (toEta - eta), values);
        for (let k = 0; k <= degree; k++) {
          const row = 2 * count * (side * (degree + 1) + k);
          const share = rule.weights[q] * legendre[q * (degree + 1) + k];
          for (let n = 0; n < count; n++) {
            matrix[row + n] += share * values[n] * (toEta - eta);
            matrix[row + count + n] -= share * values[n] * (toXi - xi);
          }
        }
      }
    }
    return matrix;
  }
}

const MADE: Record<Shape, Polynomials[]> = { line: [], triangle: [], quad: [] };

export function polynomialsOn(shape: Shape, degree: number): Polynomials {
  return (MADE[shape][degree] ??= new Polynomials(shape, degree));
}

/** Of a function's square: less than this, left after its projection's square is taken off, is rounding. */
const CANCELLATION = 1e-13;

/** The square of what a projection leaves of a function. */
export function restOf(square: number, projectedSquare: number): number {
  return square - projectedSquare > CANCELLATION * square ? square - projectedSquare : 0;
}
