import type { CellShape } from '../mesh/mesh.ts';
import { Basis, referenceCell } from '../mesh/reference.ts';

/** Multiplies out linear factors, each given by its values at 0 and 1, into coefficients of tᵏ (1 − t)ⁿ⁻ᵏ. */
function expand(factors: readonly (readonly number[])[]): number[] {
  return factors.reduce<number[]>(
    (sum, [atZero, atOne]) => [...sum, 0].map((own, k) => own * atZero + (sum[k - 1] ?? 0) * atOne),
    [1],
  );
}

/** The Lagrange polynomials on evenly spaced points, expanded. */
function lagrangeRows(degree: number): number[][] {
  const stops = Array.from({ length: degree + 1 }, (_, k) => k);
  return stops.map((k) => expand(stops.filter((m) => m !== k).map((m) => [-m / (k - m), (degree - m) / (k - m)])));
}

/** The derivative of a cell's map by one reference coordinate, as a polynomial on the unit square. */
class Tangent {
  /** x and y of each term. */
  readonly terms: Float64Array;
  /** Where each term stands in a square of coefficients, so that the places of a product add up. */
  readonly places: Int32Array;
  /** By term, then node. */
  private readonly weights: Float64Array;

  constructor(shape: CellShape, order: number, axis: number, width: number) {
    const basis = new Basis(referenceCell(shape), order);
    const [byS, byT] = [0, 1].map((own) => lagrangeRows(shape === 'quad' && own !== axis ? order : order - 1));
    const grid = byT.flatMap((_, j) => byS.map((__, i) => [i, j]));
    const points = grid.flatMap(([i, j]) => {
      const [s, t] = [i / (byS.length - 1), j / (byT.length - 1)];
      return [shape === 'quad' ? s : s * (1 - t), t];
    });
    const { slopes } = basis.tabulate(Float64Array.from(points));
    this.terms = new Float64Array(2 * grid.length);
    this.places = Int32Array.from(grid, ([i, j]) => i + width * j);
    this.weights = new Float64Array(grid.length * basis.count);
    for (let term = 0; term < grid.length; term++) {
      for (let point = 0; point < grid.length; point++) {
        const share = byS[grid[point][0]][grid[term][0]] * byT[grid[point][1]][grid[term][1]];
        for (let node = 0; node < basis.count; node++)
          this.weights[term * basis.count + node] += share * slopes[2 * (point * basis.count + node) + axis];
      }
    }
  }

  follow(local: Float64Array): void {
    const { terms, weights } = this;
    for (let term = 0, at = 0; term < terms.length; term += 2) {
      let x = 0;
      let y = 0;
      for (let i = 0; i < local.length; i += 2, at++) {
        x += weights[at] * local[i];
        y += weights[at] * local[i + 1];
      }
      terms[term] = x;
      terms[term + 1] = y;
    }
  }
}

/**
 * The Jacobian of curved cells of one shape and order, in Bézier form on the unit square. A triangle is read as a square
 * with one side drawn to a point, which changes neither the Jacobian's values nor its degree.
 */
export class JacobianForm {
  readonly degree: number;
  private readonly byXi: Tangent;
  private readonly byEta: Tangent;
  private readonly binomials: Float64Array;

  constructor(shape: CellShape, order: number) {
    this.degree = shape === 'quad' ? 2 * order - 1 : 2 * order - 2;
    this.byXi = new Tangent(shape, order, 0, this.degree + 1);
    this.byEta = new Tangent(shape, order, 1, this.degree + 1);
    const row = expand(Array.from({ length: this.degree }, () => [1, 1]));
    this.binomials = Float64Array.from(row.flatMap((first) => row.map((second) => first * second)));
  }

  /** Writes the coefficients for the cell whose nodes lie at `local`. */
  write(local: Float64Array, coefficients: Float64Array): void {
    const { byXi, byEta, binomials } = this;
    byXi.follow(local);
    byEta.follow(local);
    const { terms, places } = byEta;
    for (let i = 0; i < binomials.length; i++) coefficients[i] = 0;
    for (let i = 0; i < byXi.places.length; i++) {
      const x = byXi.terms[2 * i];
      const y = byXi.terms[2 * i + 1];
      const place = byXi.places[i];
      for (let j = 0; j < places.length; j++)
        coefficients[place + places[j]] += x * terms[2 * j + 1] - y * terms[2 * j];
    }
    for (let i = 0; i < binomials.length; i++) coefficients[i] /= binomials[i];
  }
}
