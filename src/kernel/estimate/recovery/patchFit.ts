import type { Affine } from '../../math/plane.ts';

/** Of its diagonal entry: a smaller pivot means that the samples do not settle the polynomial. */
const LEAST_PIVOT = 1e-10;

/** The least-squares fit of each component of a field by a complete polynomial about a centre. */
export class PatchFit {
  /** Of the samples taken since it was last set to 0. */
  count = 0;
  /** The coordinates of the nodes, which centres and targets are given by. */
  readonly points: Float64Array;
  private readonly order: number;
  private readonly terms: number;
  private readonly components: number;
  private readonly capacity: number;
  /** A row for each monomial and then each component, with its value at each sample. */
  private readonly table: Float64Array;
  /** The lower triangle of the normal equations by rows, then the right sides as further rows. */
  private readonly rows: Float64Array;
  private readonly monomials: Float64Array;
  /** The fit is in x and y − shear · x, so that the samples of a thin, slanting patch do not seem to lie on a line. */
  private shear = 0.5;

  constructor(order: number, components: number, capacity: number, points: Float64Array) {
    this.points = points;
    this.order = order;
    this.terms = ((order + 1) * (order + 2)) / 2;
    this.components = components;
    this.capacity = capacity;
    this.table = new Float64Array(capacity * (this.terms + components)).fill(1);
    this.rows = new Float64Array(this.terms * (this.terms + components));
    this.monomials = new Float64Array(this.terms).fill(1);
  }

  /** Takes in a run of samples, each as x, y and the components, with their offsets from a node. */
  take(samples: Float64Array, first: number, end: number, node: number): void {
    const { points, table, capacity, terms, components } = this;
    let { count } = this;
    for (let at = first; at < end; at += 2 + components, count++) {
      table[capacity + count] = samples[at] - points[2 * node];
      table[2 * capacity + count] = samples[at + 1] - points[2 * node + 1];
      for (let k = 0; k < components; k++) table[(terms + k) * capacity + count] = samples[at + 2 + k];
    }
    this.count = count;
  }

  /** Turns the samples of a vector field from one on about the centre, and gives the vectors a sign. */
  turn(first: number, by: Affine, sign: number): void {
    const { table, capacity, terms } = this;
    for (const row of [1, terms]) {
      const factor = row === 1 ? 1 : sign;
      for (let at = row * capacity + first; at < row * capacity + this.count; at++) {
        const x = factor * table[at];
        const y = factor * table[at + capacity];
        table[at] = by[0] * x + by[2] * y;
        table[at + capacity] = by[1] * x + by[3] * y;
      }
    }
  }

  /** False where the samples are too few or degenerate. */
  solve(): boolean {
    const { table, capacity, terms, components, rows, count } = this;
    this.findMonomials();
    for (let i = 0; i < terms + components; i++) {
      for (let j = 0, last = Math.min(i, terms - 1); j <= last; j++) {
        let sum = 0;
        for (let a = i * capacity, b = j * capacity, end = a + count; a < end; a++, b++) sum += table[a] * table[b];
        rows[i * terms + j] = sum;
      }
    }
    return this.solveByCholesky();
  }

  /** Adds the fitted components at a node, times a weight, to that node's sums. */
  addAt(centre: number, node: number, weight: number, sums: readonly Float64Array[]): void {
    const { points } = this;
    this.moveTo(points[2 * node] - points[2 * centre], points[2 * node + 1] - points[2 * centre + 1]);
    for (let k = 0; k < sums.length; k++) sums[k][node] += weight * this.component(k);
  }

  /** The first component, at an offset from the centre. */
  valueAt(x: number, y: number): number {
    this.moveTo(x, y);
    return this.component(0);
  }

  /** The sum of the squares by which the solved fit misses its samples. */
  misfit(): number {
    const { table, capacity, terms, components, rows, count } = this;
    let sum = 0;
    for (let row = terms; row < terms + components; row++) {
      for (let q = 0; q < count; q++) {
        let miss = table[row * capacity + q];
        for (let i = 0; i < terms; i++) miss -= rows[row * terms + i] * table[i * capacity + q];
        sum += miss * miss;
      }
    }
    return sum;
  }

  private moveTo(x: number, y: number): void {
    const { order, monomials } = this;
    monomials[1] = x;
    monomials[2] = y - this.shear * x;
    for (let degree = 2, term = 3; degree <= order; degree++, term++) {
      for (let i = 0; i < degree; i++, term++) monomials[term] = x * monomials[term - degree];
      monomials[term] = monomials[2] * monomials[term - degree - 1];
    }
  }

  private component(k: number): number {
    const { terms, rows, monomials } = this;
    let value = 0;
    for (let i = 0, at = (terms + k) * terms; i < terms; i++) value += rows[at + i] * monomials[i];
    return value;
  }

  private findMonomials(): void {
    const { table, capacity, order, count } = this;
    let xx = 0;
    let xy = 0;
    for (let at = capacity; at < capacity + count; at++) {
      xx += table[at] * table[at];
      xy += table[at] * table[at + capacity];
    }
    const shear = (this.shear = xy / xx);
    for (let at = capacity; at < capacity + count; at++) table[at + capacity] -= shear * table[at];
    for (let degree = 2, term = 3; degree <= order; degree++) {
      for (let i = 0; i <= degree; i++, term++) {
        const factor = capacity * (i < degree ? 1 : 2);
        const lower = capacity * (i < degree ? term - degree : term - degree - 1);
        for (let q = 0; q < count; q++) table[capacity * term + q] = table[factor + q] * table[lower + q];
      }
    }
  }

  /** It needs no scaling of the offsets. */
  private solveByCholesky(): boolean {
    const { terms, rows } = this;
    for (let j = 0; j < terms; j++) {
      let pivot = rows[j * terms + j];
      for (let k = 0; k < j; k++) pivot -= rows[j * terms + k] * rows[j * terms + k];
      if (!(pivot > LEAST_PIVOT * rows[j * terms + j])) return false;
      const reciprocal = (rows[j * terms + j] = 1 / Math.sqrt(pivot));
      for (let i = j + 1; i < terms + this.components; i++) {
        let sum = rows[i * terms + j];
        for (let k = 0; k < j; k++) sum -= rows[i * terms + k] * rows[j * terms + k];
        rows[i * terms + j] = sum * reciprocal;
      }
    }
    for (let side = terms * terms; side < rows.length; side += terms) {
      for (let j = terms - 1; j >= 0; j--) {
        let sum = rows[side + j];
        for (let i = j + 1; i < terms; i++) sum -= rows[i * terms + j] * rows[side + i];
        rows[side + j] = sum * rows[j * terms + j];
      }
    }
    return true;
  }
}
