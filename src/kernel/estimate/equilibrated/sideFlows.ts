import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { dotFrom } from '../../linear/vectors.ts';
import { NO_SIDE } from '../../mesh/incidence.ts';
import type { Imbalance } from '../residual/imbalance.ts';
import { Outline } from '../residual/outline.ts';
import type { Series } from '../residual/series.ts';
import { fansOf, type Fans, type Links } from './fans.ts';
import type { Metrics } from './metrics.ts';
import { raviartThomasOn } from './raviartThomas.ts';

const ROOT_3 = Math.sqrt(3);

/**
 * What the correction of the flux lets out through each side, in Legendre's polynomials up to the order. Those of an edge add up
 * to its jump, and those of a cell carry its residual off.
 */
export class SideFlows implements Links {
  readonly outline: Outline;
  readonly stride: number;
  readonly values: Float64Array;
  /** For each side, the norm of its share of what those polynomials leave of the jump. */
  readonly oscillations: Float64Array;
  /** For each cell, the integral of its residual. */
  readonly totals: Float64Array;
  readonly partners: Int32Array;
  readonly signs: Int8Array;
  readonly isFree: Uint8Array;
  private readonly imbalance: Imbalance;
  private readonly levels: Float64Array;
  private readonly residual: Series;
  /** For each corner, its cell's residual against its linear function. */
  private readonly moments: Float64Array;

  constructor(imbalance: Imbalance, { levels }: Metrics) {
    this.imbalance = imbalance;
    this.levels = levels;
    this.outline = new Outline(imbalance.solution.mesh);
    this.residual = imbalance.cells.emptySeries();
    this.stride = imbalance.solution.equation.order + 1;
    const sideCount = this.outline.firstOf(levels.length);
    this.values = new Float64Array(this.stride * sideCount);
    this.oscillations = new Float64Array(sideCount);
    this.moments = new Float64Array(sideCount);
    this.totals = new Float64Array(levels.length);
    this.partners = new Int32Array(sideCount);
    this.signs = new Int8Array(sideCount);
    this.isFree = new Uint8Array(sideCount);
  }

  /** Galerkin's equation of a vertex says that its patch can be balanced. Returns the patches. */
  *balance(): Work<Fans> {
    yield* oneByOne('estimating', this.totals.length, (cell) => this.shareJumps(cell));
    const fans = fansOf(this, this.outline);
    yield* oneByOne('estimating', fans.count, (fan) =>
      this.balanceFan(fans.corners, fans.starts[fan], fans.starts[fan + 1]),
    );
    return fans;
  }

  /** Lets more out through a side, and into its partner. `tilt` is −1 to do so at its start, 1 at its end and 0 evenly. */
  pass(side: number, amount: number, tilt: number): void {
    const { values, stride } = this;
    const partner = this.partners[side];
    values[stride * side] += amount;
    values[stride * side + 1] += ROOT_3 * tilt * amount;
    if (partner === NO_SIDE) return;
    values[stride * partner] -= this.signs[side] * amount;
    values[stride * partner + 1] += this.signs[side] * ROOT_3 * tilt * amount;
  }

  /** The stiffer cell takes the larger share, which keeps the bound sharp whatever the contrast. */
  private shareJumps(cell: number): void {
    const { outline, residual, levels, stride } = this;
    const first = outline.firstOf(cell);
    const { hats, corners } = raviartThomasOn(outline.shapeOf(cell), stride - 1);
    this.imbalance.cells.residualIn(cell, residual);
    for (let corner = 0, side = first; corner < corners; corner++, side++) {
      this.totals[cell] += this.moments[side] = dotFrom(hats[corner], 0, residual.values, 0, residual.count);
      const { jump, count, sides, signs, isFixed } = this.imbalance.meet(side);
      const isFree = (this.isFree[side] ||= isFixed[0]);
      const isLinked = count > 1 && !isFree;
      const share = isFree ? 0 : isLinked ? levels[cell] / (levels[cell] + levels[outline.cellOf(sides[1])]) : 1;

      this.partners[side] = isLinked ? sides[1] : NO_SIDE;
      this.signs[side] = isLinked ? signs[1] : 1;
      for (let k = 0; k < stride; k++) this.values[stride * side + k] = share * jump.values[k];
      this.oscillations[side] = share * Math.sqrt(jump.squareOf(0, stride));
    }
  }

  /** What a corner's cell lacks of balance against the vertex's linear function. */
  private gapAt(side: number, before: number): number {
    const { values, stride } = this;
    const tilts = (values[stride * before + 1] - values[stride * side + 1]) / ROOT_3;
    return this.moments[side] + (values[stride * side] + values[stride * before] + tilts) / 2;
  }

  private softnessOf(side: number): number {
    const { levels, outline } = this;
    const partner = this.partners[side];
    return 1 / (levels[outline.cellOf(side)] + (partner === NO_SIDE ? 0 : levels[outline.cellOf(partner)]));
  }

  /** Each cell hands its gap on to the next. What goes out through the first side is free, unless an end is closed to flux. */
  private balanceFan(corners: Int32Array, from: number, to: number): void {
    const { outline, signs, isFree } = this;
    const first = corners[from];
    const last = outline.previous(corners[to - 1]);
    const isRing = this.partners[first] !== NO_SIDE;
    // The amount handed on is `fixed + rate · start`.
    let fixed = 0;
    let rate = 1;
    let pull = 0;
    let softness = isRing ? 0 : this.softnessOf(first);
    for (let i = from; i < to; i++) {
      const before = outline.previous(corners[i]);
      const own = this.softnessOf(before);
      fixed = signs[before] * (fixed + this.gapAt(corners[i], before));
      rate *= signs[before];
      pull += own * fixed * rate;
      softness += own;
    }
    if (isRing) this.pass(first, rate > 0 ? -pull / softness : fixed / 2, -1);
    else if (isFree[first]) this.pass(first, isFree[last] ? -pull / softness : -fixed * rate, -1);
    for (let i = from, end = isFree[last] ? to : to - 1; i < end; i++) {
      const before = outline.previous(corners[i]);
      this.pass(before, -this.gapAt(corners[i], before), 1);
    }
  }
}
