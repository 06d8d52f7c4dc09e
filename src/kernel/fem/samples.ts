import { length } from '../math/plane.ts';
import type { CellBlock, Mesh } from '../mesh/mesh.ts';
import type { Piece } from './piece.ts';
import { dofsOf, type FiniteFunction } from './space.ts';

/** Enough points to spread the cost of a call, and few enough to stay in the processor's cache. */
const BATCH_POINTS = 512;

/** An array with room for a number at each point of a batch. */
export function pointArray(): Float64Array {
  return new Float64Array(BATCH_POINTS);
}

/** The quadrature points of a batch of items, each a cell or a part of one. Item i has the points from `i · perItem`. */
export class Samples {
  readonly perItem: number;
  readonly capacity: number;
  itemCount = 0;
  readonly cells: Int32Array;
  readonly pieces: Piece[];
  readonly x = pointArray();
  readonly y = pointArray();
  /** The area or length that each point stands for. */
  readonly weights = pointArray();
  /** ∂ξ/∂x, ∂ξ/∂y, ∂η/∂x and ∂η/∂y at each point; not for lines. */
  readonly inverse = new Float64Array(4 * BATCH_POINTS);
  private readonly points: Float64Array;
  private readonly block: CellBlock;
  private readonly straight: boolean;
  private readonly local = new Float64Array(64);

  constructor(mesh: Mesh, block: CellBlock, whole: Piece, straight: boolean) {
    this.points = mesh.points;
    this.block = block;
    this.straight = straight;
    this.perItem = whole.rule.weights.length;
    this.capacity = Math.floor(BATCH_POINTS / this.perItem);
    this.cells = new Int32Array(this.capacity);
    this.pieces = Array.from({ length: this.capacity }, () => whole);
  }

  get pointCount(): number {
    return this.itemCount * this.perItem;
  }

  /** Places the points of the first `itemCount` of `cells` and `pieces`. */
  place(itemCount: number): void {
    this.itemCount = itemCount;
    if (this.straight && this.block.shape === 'triangle') this.placeAffinely();
    else for (let item = 0; item < itemCount; item++) this.placeByBasis(item);
  }

  /** Writes a function's values at the points. */
  valuesOf({ space, values }: FiniteFunction, out: Float64Array): void {
    const { perItem, cells, pieces, local } = this;
    const { perCell, indices } = dofsOf(space, this.block.shape);
    for (let item = 0; item < this.itemCount; item++) {
      const basis = pieces[item].table(space.order).values;
      for (let i = 0; i < perCell; i++) local[i] = values[indices[perCell * cells[item] + i]];
      for (let q = 0; q < perItem; q++) {
        let sum = 0;
        for (let i = 0; i < perCell; i++) sum += basis[q * perCell + i] * local[i];
        out[item * perItem + q] = sum;
      }
    }
  }

  /** Writes a function's gradient at the points. Differences from the first node keep a large level from rounding it. */
  gradientOf({ space, values }: FiniteFunction, byX: Float64Array, byY: Float64Array): void {
    const { perItem, cells, pieces, inverse, local } = this;
    const { perCell, indices } = dofsOf(space, this.block.shape);
    const varies = space.order > 1;
    for (let item = 0; item < this.itemCount; item++) {
      const { slopes } = pieces[item].table(space.order);
      const first = perCell * cells[item];
      for (let i = 1; i < perCell; i++) local[i] = values[indices[first + i]] - values[indices[first]];
      let byXi = 0;
      let byEta = 0;
      for (let q = 0, point = item * perItem; q < perItem; q++, point++) {
        if (varies || q === 0) {
          byXi = byEta = 0;
          for (let i = 1, at = 2 * (q * perCell + 1); i < perCell; i++, at += 2) {
            byXi += slopes[at] * local[i];
            byEta += slopes[at + 1] * local[i];
          }
        }
        byX[point] = byXi * inverse[4 * point] + byEta * inverse[4 * point + 2];
        byY[point] = byXi * inverse[4 * point + 1] + byEta * inverse[4 * point + 3];
      }
    }
  }

  private placeAffinely(): void {
    const { points, perItem, cells, pieces, x, y, weights, inverse } = this;
    const { nodes, nodesPerCell } = this.block;
    for (let item = 0; item < this.itemCount; item++) {
      const first = nodesPerCell * cells[item];
      const originX = points[2 * nodes[first]];
      const originY = points[2 * nodes[first] + 1];
      const xXi = points[2 * nodes[first + 1]] - originX;
      const yXi = points[2 * nodes[first + 1] + 1] - originY;
      const xEta = points[2 * nodes[first + 2]] - originX;
      const yEta = points[2 * nodes[first + 2] + 1] - originY;
      const jacobian = xXi * yEta - xEta * yXi;
      const reciprocal = 1 / jacobian;
      const { points: positions, weights: shares } = pieces[item].rule;
      for (let q = 0, point = item * perItem; q < perItem; q++, point++) {
        x[point] = originX + (xXi * positions[2 * q] + xEta * positions[2 * q + 1]);
        y[point] = originY + (yXi * positions[2 * q] + yEta * positions[2 * q + 1]);
        weights[point] = shares[q] * jacobian;
        inverse[4 * point] = yEta * reciprocal;
        inverse[4 * point + 1] = -xEta * reciprocal;
        inverse[4 * point + 2] = -yXi * reciprocal;
        inverse[4 * point + 3] = xXi * reciprocal;
      }
    }
  }

  private placeByBasis(item: number): void {
    const { points, perItem, inverse } = this;
    const { nodes, nodesPerCell, order } = this.block;
    const { dimension, weights: shares } = this.pieces[item].rule;
    const { values, slopes } = this.pieces[item].table(order);
    const first = nodesPerCell * this.cells[item];
    const originX = points[2 * nodes[first]];
    const originY = points[2 * nodes[first] + 1];
    for (let q = 0, point = item * perItem; q < perItem; q++, point++) {
      // prettier-ignore
      let x = 0, y = 0, xXi = 0, yXi = 0, xEta = 0, yEta = 0;
      for (let i = 1, at = q * nodesPerCell + 1; i < nodesPerCell; i++, at++) {
        const nodeX = points[2 * nodes[first + i]] - originX;
        const nodeY = points[2 * nodes[first + i] + 1] - originY;
        x += values[at] * nodeX;
        y += values[at] * nodeY;
        xXi += slopes[dimension * at] * nodeX;
        yXi += slopes[dimension * at] * nodeY;
        if (dimension === 1) continue;
        xEta += slopes[2 * at + 1] * nodeX;
        yEta += slopes[2 * at + 1] * nodeY;
      }
      const jacobian = dimension === 1 ? length(xXi, yXi) : xXi * yEta - xEta * yXi;
      this.x[point] = originX + x;
      this.y[point] = originY + y;
      this.weights[point] = shares[q] * jacobian;
      inverse[4 * point] = yEta / jacobian;
      inverse[4 * point + 1] = -xEta / jacobian;
      inverse[4 * point + 2] = -yXi / jacobian;
      inverse[4 * point + 3] = xXi / jacobian;
    }
  }
}
