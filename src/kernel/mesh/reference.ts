import { lineRule, triangleRule, type Rule } from '../math/quadrature.ts';
import type { CellShape } from './mesh.ts';

/** All that integration needs to know of a shape of cell. */
export interface ReferenceCell {
  readonly dimension: number;
  rule(degree: number): Rule;
  /** The Lagrange nodes in Gmsh's order, as barycentric coordinates times the order. */
  lattice(order: number): number[][];
  /** Maps onto the similar parts that tile the cell: a point p goes to `origin + scale · p`. */
  readonly parts: readonly { readonly origin: readonly number[]; readonly scale: number }[];
}

function triangleLattice(order: number): number[][] {
  if (order <= 0) return order === 0 ? [[0, 0, 0]] : [];
  const onSide = (side: number, step: number): number[] =>
    [0, 1, 2].map((corner) => (corner === side ? order - step : corner === (side + 1) % 3 ? step : 0));
  return [
    ...[0, 1, 2].map((side) => onSide(side, 0)),
    ...[0, 1, 2].flatMap((side) => Array.from({ length: order - 1 }, (_, step) => onSide(side, step + 1))),
    ...triangleLattice(order - 3).map((node) => node.map((index) => index + 1)),
  ];
}

const REFERENCE_CELLS: Partial<Record<CellShape, ReferenceCell>> = {
  line: {
    dimension: 1,
    rule: lineRule,
    lattice: (order) => [0, order, ...Array.from({ length: order - 1 }, (_, i) => i + 1)].map((i) => [order - i, i]),
    parts: [
      { origin: [0], scale: 0.5 },
      { origin: [0.5], scale: 0.5 },
    ],
  },
  triangle: {
    dimension: 2,
    rule: triangleRule,
    lattice: triangleLattice,
    parts: [
      { origin: [0, 0], scale: 0.5 },
      { origin: [0.5, 0], scale: 0.5 },
      { origin: [0, 0.5], scale: 0.5 },
      { origin: [0.5, 0.5], scale: -0.5 },
    ],
  },
};

export function referenceCell(shape: CellShape): ReferenceCell {
  const reference = REFERENCE_CELLS[shape];
  if (!reference) throw new Error(`There are no finite elements on cells of the shape "${shape}".`);
  return reference;
}

/** Basis functions at some points of a reference cell. */
export interface BasisTable {
  readonly functionCount: number;
  /** By point, then function. */
  readonly values: Float64Array;
  /** Derivatives by the reference coordinates: by point, then function, then coordinate. */
  readonly slopes: Float64Array;
}

/** The Lagrange basis of one order on a reference simplex. */
export class Basis {
  readonly count: number;
  private readonly dimension: number;
  private readonly order: number;
  private readonly lattice: Int32Array;
  /** For each barycentric coordinate, the polynomials that vanish on its first 0, 1, 2 … lattice planes. */
  private readonly factors: Float64Array;
  private readonly factorSlopes: Float64Array;

  constructor(reference: ReferenceCell, order: number) {
    this.dimension = reference.dimension;
    this.order = order;
    this.lattice = Int32Array.from(reference.lattice(order).flat());
    this.count = this.lattice.length / (this.dimension + 1);
    this.factors = new Float64Array((this.dimension + 1) * (order + 1));
    this.factorSlopes = new Float64Array(this.factors.length);
  }

  /** A table with room for `pointCount` points. */
  emptyTable(pointCount: number): BasisTable {
    const size = pointCount * this.count;
    return {
      functionCount: this.count,
      values: new Float64Array(size),
      slopes: new Float64Array(size * this.dimension),
    };
  }

  tabulate(points: Float64Array, table = this.emptyTable(points.length / this.dimension)): BasisTable {
    const { dimension, order, count, lattice, factors, factorSlopes } = this;
    for (let point = 0; point * dimension < points.length; point++) {
      this.findFactors(points, point * dimension);
      for (let node = 0; node < count; node++) {
        const at = point * count + node;
        let value = 1;
        let byFirst = 0;
        for (let corner = 0; corner <= dimension; corner++) {
          const own = corner * (order + 1) + lattice[node * (dimension + 1) + corner];
          let slope = factorSlopes[own];
          for (let other = 0; other <= dimension; other++) {
            if (other !== corner) slope *= factors[other * (order + 1) + lattice[node * (dimension + 1) + other]];
          }
          value *= factors[own];
          if (corner === 0) byFirst = slope;
          else table.slopes[at * dimension + corner - 1] = slope - byFirst;
        }
        table.values[at] = value;
      }
    }
    return table;
  }

  private findFactors(points: Float64Array, first: number): void {
    const { dimension, order, factors, factorSlopes } = this;
    let rest = 1;
    for (let corner = dimension; corner >= 0; corner--) {
      const coordinate = corner === 0 ? rest : points[first + corner - 1];
      rest -= coordinate;
      const at = corner * (order + 1);
      factors[at] = 1;
      for (let k = 0; k < order; k++) {
        const factor = (order * coordinate - k) / (k + 1);
        factors[at + k + 1] = factors[at + k] * factor;
        factorSlopes[at + k + 1] = factorSlopes[at + k] * factor + (factors[at + k] * order) / (k + 1);
      }
    }
  }
}
