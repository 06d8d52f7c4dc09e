import { diagonal } from '../math/plane.ts';
import type { Piece } from './piece.ts';
import type { Region } from './region.ts';
import type { Samples } from './samples.ts';

/** Sampled data that may vary faster than a cell's rule can follow. */
export interface SteepData {
  /** The components, which the integrand fills for each batch. */
  readonly values: readonly Float64Array[];
  /** Of the polynomials that the data are to be like. The rule must square them exactly, with two degrees to spare. */
  readonly order: number;
  /** The share of the data's square that may lie beyond those. */
  readonly tolerance: number;
  /** Whether it is their square that is integrated, which decides when a small piece no longer matters. */
  readonly squared?: boolean;
  /** A mean square below which the data are rounding. */
  readonly noise?: number;
}

/** The share of a coefficient's square that may stay unresolved. The rule is two degrees better than this test. */
export const DATA_TOLERANCE = 1e-3;

/** However coarse the mesh, data are sampled on pieces no larger than this share of the domain, by dimension. */
const LARGEST_SHARE = [0, 1 / 64, 1 / 512];
/** A piece is negligible beside one cell's share of the data, counted as if there were at least this many cells. */
const FEWEST_SHARES = 256;
/** Points of a smaller piece, relative to their coordinates, could round onto a singular corner. */
const SMALLEST_PIECE = 1000 * Number.EPSILON;
/** Data that no subdivision resolves end at this many splits, and as many more as there are cells. */
const SPARE_SPLITS = 20_000;

/** Polynomials at the points of a rule, orthonormal in its normalised weights and multiplied by those. */
function weightedOrthonormal(whole: Piece, order: number, shares: Float64Array): Float64Array {
  const { values, functionCount } = whole.table(order);
  const rows: Float64Array[] = [];
  const dot = (a: Float64Array, b: Float64Array): number => shares.reduce((sum, w, q) => sum + w * a[q] * b[q], 0);
  for (let i = 0; i < functionCount; i++) {
    let row = shares.map((_, q) => values[q * functionCount + i]);
    for (const earlier of rows) {
      const along = dot(row, earlier);
      row = row.map((value, q) => value - along * earlier[q]);
    }
    const norm = Math.sqrt(dot(row, row));
    rows.push(row.map((value) => value / norm));
  }
  return Float64Array.from(rows.flatMap((row) => [...row].map((value, q) => value * shares[q])));
}

/** Judges whether a piece's points resolve the data, by what is left of them after a polynomial fit. */
export class Resolution {
  private readonly data: SteepData;
  private readonly shares: Float64Array;
  private readonly polynomials: Float64Array;
  private readonly dimension: number;
  private readonly largest: number;
  private splitsLeft: number;
  private cellsSeen = 0;
  private amountSeen = 0;

  constructor({ box, straight, curved }: Region, whole: Piece, data: SteepData) {
    const { dimension, weights } = whole.rule;
    const [minX, minY, maxX, maxY] = box;
    const measure = weights.reduce((sum, weight) => sum + weight);
    this.data = data;
    this.dimension = dimension;
    this.shares = weights.map((weight) => weight / measure);
    this.polynomials = weightedOrthonormal(whole, data.order, this.shares);
    this.largest = LARGEST_SHARE[dimension] * (dimension === 1 ? diagonal(box) : (maxX - minX) * (maxY - minY));
    this.splitsLeft = SPARE_SPLITS + straight.length + curved.length;
  }

  /** `isCell` tells that the item is a whole cell: these set the scale below which a piece does not matter. */
  needsSplit(samples: Samples, item: number, isCell: boolean): boolean {
    const { perItem, weights } = samples;
    const { shares, polynomials } = this;
    const { values: components, tolerance, squared, noise = 0 } = this.data;
    const first = item * perItem;
    let measure = 0;
    let square = 0;
    let fitted = 0;
    for (let q = 0; q < perItem; q++) measure += weights[first + q];
    for (let component = 0; component < components.length; component++) {
      const values = components[component];
      for (let q = 0; q < perItem; q++) square += shares[q] * values[first + q] * values[first + q];
      for (let row = 0; row < polynomials.length; row += perItem) {
        let along = 0;
        for (let q = 0; q < perItem; q++) along += polynomials[row + q] * values[first + q];
        fitted += along * along;
      }
    }
    const rough = square - fitted;
    const amount = (squared ? square : Math.sqrt(square)) * measure;
    if (isCell) this.cellsSeen++;
    // A part can hold more than all cells seemed to, where their own points missed a peak.
    this.amountSeen = isCell ? this.amountSeen + amount : Math.max(this.amountSeen, amount);
    const negligible = (tolerance * this.amountSeen) / Math.max(FEWEST_SHARES, this.cellsSeen) / measure;
    const allowed = tolerance * square + (squared ? negligible : negligible * negligible) + noise;
    if (rough <= allowed && measure <= this.largest) return false;
    const smallest = SMALLEST_PIECE * (Math.abs(samples.x[first]) + Math.abs(samples.y[first]));
    return measure > smallest ** this.dimension && this.splitsLeft-- > 0;
  }
}
