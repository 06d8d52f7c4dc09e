import { dotFrom } from '../../linear/vectors.ts';
import { SHAPES } from '../../mesh/mesh.ts';
import { Basis, referenceCell } from '../../mesh/reference.ts';
import { polynomialsOn, powersUpTo, type PlaneShape } from '../residual/polynomials.ts';

/** The derivative of Legendre's polynomial of a degree. */
function legendreSlope(degree: number, x: number): number {
  let [previous, value] = [0, 1];
  for (let n = 1; n < degree; n++) [previous, value] = [value, ((2 * n + 1) * x * value - (n + 1) * previous) / n];
  return value;
}

/** The hierarchical functions that an order lacks on a reference cell: those inside it, then one of the next order for each side. */
export class BubbleBasis {
  readonly innerCount: number;
  /** For each function: the orthonormal coefficients of its values, and of its slopes by ξ and by η. */
  readonly functions: Float64Array[][];
  /** A side's function along that side, in Legendre's polynomials. */
  readonly trace: Float64Array;

  constructor(shape: PlaneShape, order: number, innerDegree: number) {
    const { corners } = SHAPES[shape];
    const polynomials = polynomialsOn(shape, innerDegree);
    const { count, divergence, rule } = polynomials;
    const hats = new Basis(referenceCell(shape), 1).tabulate(rule.points).values;
    const inner = powersUpTo(shape, innerDegree - (shape === 'quad' ? 2 : 3)).map(([i, j]) => (q: number): number => {
      const [xi, eta] = rule.points.subarray(2 * q);
      const bubble = xi * eta * (shape === 'quad' ? (1 - xi) * (1 - eta) : 1 - xi - eta);
      return bubble * (2 * xi - 1) ** i * (2 * eta - 1) ** j;
    });
    const onSides = Array.from({ length: corners }, (_, side) => (q: number): number => {
      const [from, to] = [side, (side + 1) % corners].map((corner) => hats[q * corners + corner]);
      const fading = shape === 'quad' ? from + to : 1;
      return ((from * to) / fading) * legendreSlope(order, (to - from) / fading);
    });
    this.innerCount = inner.length;
    this.functions = [...inner, ...onSides].map((valueAt) => {
      const values = polynomials.project(valueAt);
      const slopes = [0, 1].map((axis) =>
        values.map((_, n) => dotFrom(divergence, (2 * n + axis) * count, values, 0, count)),
      );
      return [values, ...slopes];
    });
    const legendre = polynomialsOn('line', order + 1);
    this.trace = legendre.project((q) => {
      const t = legendre.rule.points[q];
      return t * (1 - t) * legendreSlope(order, 2 * t - 1);
    });
  }
}
