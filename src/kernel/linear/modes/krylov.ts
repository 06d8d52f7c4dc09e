import type { Work } from '../../base/work.ts';
import { WIDTH } from '../simd/modes/kernel.ts';
import type { Basis } from './basis.ts';
import { type Eigenpair, eigenpairsOf } from './denseEigen.ts';
import { identity, orthonormalise } from './orthonormalise.ts';
import type { Inverse } from './pencil.ts';

/** An eigenpair of the projected operator, and the norm of its residual in the whole space. */
export interface RitzPair extends Eigenpair {
  readonly residual: number;
}

const LANES = [0, 1, 2, 3];

/**
 * The block Lanczos process for (K − shift · M)⁻¹ M, with full reorthogonalisation and thick restarts (Grimes, Lewis and
 * Simon 1994; Wu and Simon 2000). The operator has been applied to `blocks` blocks, and the one after them is next.
 */
export class Krylov {
  blocks = 0;
  private readonly basis: Basis;
  private readonly inverse: Inverse;
  /** The lower triangle of the operator in the basis, with the rows of the next block. */
  private projected: Float64Array[] = [];
  /** The first block that the next one is coupled with. */
  private coupledFrom = 0;

  constructor(basis: Basis, inverse: Inverse) {
    this.basis = basis;
    this.inverse = inverse;
  }

  get spansAll(): boolean {
    return WIDTH * this.blocks === this.basis.size;
  }

  /** Makes the next block a random one. Any blocks before it must span eigenvectors. */
  *seed(): Work<void> {
    const { basis, blocks } = this;
    basis.block(blocks).fill(0);
    basis.addNoise(blocks, [1, 1, 1, 1]);
    yield* orthonormalise(basis, blocks);
    this.projected.splice(WIDTH * blocks, WIDTH, ...LANES.map(() => new Float64Array(WIDTH * (blocks + 1))));
    this.coupledFrom = blocks;
  }

  *extend(): Work<void> {
    const { basis, projected, coupledFrom } = this;
    const last = this.blocks;
    const next = ++this.blocks;
    basis.weigh(last);
    yield* this.inverse.solve(basis.weighed, basis.block(next));
    const own = basis.products(next, next + 1);
    const rows = projected.slice(WIDTH * last);
    for (const i of LANES)
      for (const j of LANES) rows[i][WIDTH * last + j] = (own[WIDTH * i + j] + own[WIDTH * j + i]) / 2;

    const weights = new Float64Array(WIDTH * WIDTH * (next + 1 - coupledFrom));
    const known = weights.length - WIDTH * WIDTH;
    for (let at = 0; at < known; at++) weights[at] = -rows[at % WIDTH][WIDTH * coupledFrom + Math.floor(at / WIDTH)];
    weights.set(identity(), known);
    const nextRows = LANES.map(() => new Float64Array(WIDTH * (next + 1)));
    projected.push(...nextRows);
    this.coupledFrom = last;
    if (this.spansAll) return;

    basis.combine(coupledFrom, next + 1, weights, next);
    // Noise of the size of rounding changes nothing, unless nothing else is left: then it supplies a new direction.
    basis.addNoise(
      next,
      rows.map((row) => Number.EPSILON * Math.hypot(...row)),
    );
    const components = yield* orthonormalise(basis, next);
    for (const i of LANES) nextRows[i].set(components.subarray(WIDTH * i, WIDTH * (i + 1)), WIDTH * last);
  }

  /** Largest first, which is the order of the lowest modes. */
  ritzPairs(): RitzPair[] {
    const { projected } = this;
    const size = WIDTH * this.blocks;
    // Scaled to about one, so that no square overflows whatever the units are.
    const unit = projected.reduce((largest, row, i) => Math.max(largest, row[i]), 0);
    const rows = projected.slice(0, size).map(() => new Float64Array(size));
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) rows[i][j] = rows[j][i] = projected[i][j] / unit;
    return eigenpairsOf(rows).map(({ value, vector }) => ({
      value: value * unit,
      vector,
      residual: Math.hypot(...this.couplingsOf(vector)),
    }));
  }

  /** Shrinks the basis to the vectors of some Ritz pairs, which must fill whole blocks. The next block stays. */
  keep(pairs: readonly RitzPair[]): void {
    const { basis, blocks } = this;
    const size = WIDTH * blocks;
    const kept = pairs.length / WIDTH;
    const weights = new Float64Array(size * pairs.length);
    const projected = Array.from({ length: pairs.length + WIDTH }, () => new Float64Array(pairs.length + WIDTH));
    for (const [index, { value, vector }] of pairs.entries()) {
      const lane = index % WIDTH;
      for (let i = 0; i < size; i++) weights[(index - lane) * size + WIDTH * i + lane] = vector[i];
      projected[index][index] = value;
      for (const [i, coupling] of this.couplingsOf(vector).entries()) projected[pairs.length + i][index] = coupling;
    }
    basis.combine(0, blocks, weights, 0);
    basis.block(kept).set(basis.block(blocks));
    this.projected = projected;
    this.blocks = kept;
    this.coupledFrom = 0;
  }

  /** What the operator makes of a combination of the basis, along the vectors of the next block. */
  private couplingsOf(vector: Float64Array): number[] {
    return this.projected.slice(vector.length).map((row) => {
      let sum = 0;
      for (let i = WIDTH * this.coupledFrom; i < vector.length; i++) sum += row[i] * vector[i];
      return sum;
    });
  }
}
