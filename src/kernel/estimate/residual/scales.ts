import type { Work } from '../../base/work.ts';
import { SmallSystem } from '../../linear/smallSystem.ts';
import { length } from '../../math/plane.ts';
import type { Solution } from '../../physics/equation.ts';
import type { Meeting } from './imbalance.ts';
import type { LineLoads } from './lineLoads.ts';
import type { Series } from './series.ts';
import { Stiffness } from './stiffness.ts';
import { residualWeights, type Weights } from './weights.ts';

/** The sum of a regular cell's squared sides over its area, by its corners. */
const REGULAR = [0, 0, 0, 4 * Math.sqrt(3), 4];
/** A side that is longer than this many times its cell's height counts as that of a stretched cell. */
const LONGEST = 2;

/** Turns residuals into the energy of the error that they stand for, in one cell at a time. */
export class Scales {
  readonly stiffness: Stiffness;
  private weights: Weights;
  private readonly solution: Solution;
  private readonly byCorners: Weights[];
  private readonly system = new SmallSystem();

  /** For the given cells, or for all. */
  static *of(solution: Solution, cells?: Int32Array): Work<Scales> {
    return new Scales(solution, yield* Stiffness.of(solution, cells));
  }

  private constructor(solution: Solution, stiffness: Stiffness) {
    this.solution = solution;
    this.stiffness = stiffness;
    this.byCorners = (['triangle', 'quad'] as const).map((shape) => residualWeights(shape, solution.equation));
    this.weights = this.byCorners[0];
    this.system.clear(stiffness.stiff.length);
  }

  moveTo(cell: number): void {
    this.stiffness.moveTo(cell);
    this.weights = this.byCorners[this.stiffness.outline.corners - 3];
  }

  /** On a regular cell, weight · area · ‖residual‖² / k. The series is left with the share that stiffness has to answer. */
  ofResidual(residual: Series, weight = this.weights.cell): number {
    const { stiffness, system } = this;
    const { stiff, outline } = stiffness;
    this.stiffen(weight);
    for (let i = 0; stiffness.isDamped && i < stiff.length; i++)
      residual.scale(stiff[i], stiffness.shareOf(stiff[i], system.matrix[i * (stiff.length + 1)]));
    return (this.energyOf(residual) * (outline.corners - 2)) / (2 * outline.area);
  }

  /** The energy that the misfit of the constraints shows, such as a flow's divergence. */
  ofConstraints(residual: Series): number {
    const { multipliers, outline } = this.stiffness;
    let sum = 0;
    for (let i = 0; i < multipliers.length; i++)
      sum += this.stiffness.ofConstraint(multipliers[i]) * residual.squareOf(multipliers[i]);
    return (sum * (outline.corners - 2)) / (2 * outline.area);
  }

  /**
   * On a regular cell, weight · length · ‖jump‖² / k, with k the stiffness across the side. On a stretched one the cell's
   * height takes the place of the length. `loads` are needed on a line.
   */
  ofJump(corner: number, { jump, isFixed, line }: Meeting, loads?: LineLoads): number {
    const { stiffness, system } = this;
    const { stiff, outline } = stiffness;
    const weight = this.weights.edge;
    const xx = outline.alongY[corner] ** 2;
    const xy = -outline.alongX[corner] * outline.alongY[corner];
    const yy = outline.alongX[corner] ** 2;
    // Lengths are in units of the side's, and measured so that the stiffness is alike in all directions.
    const height = (outline.area * (outline.corners === 3 ? 2 : 1)) / (xx + yy);
    const across = (xx * stiffness.byXX + 2 * xy * stiffness.byXY + yy * stiffness.byYY) / (xx + yy);
    const width = Math.max(height, Math.min(across / stiffness.level, LONGEST * height));
    this.fill(1 / (weight * width * (xx + yy)), xx, xy, yy);
    for (let i = 0; i < stiff.length; i++) {
      const diagonal = i * (stiff.length + 1);
      const own = system.matrix[diagonal];
      // Where the value has much energy, c, the error decays within the cell, and holds jump² / (4 √(k c)).
      const c = stiffness.ofValue(stiff[i]);
      if (c > 0) system.matrix[diagonal] *= Math.sqrt(1 + (16 * weight * width * (xx + yy) * c) / own);
      // A strong transfer acts as a fixed value, and this factor passes over to the term for one.
      const transfer = loads ? Math.max(0, loads.transfers[isFixed.length * line + stiff[i]] / stiffness.scale) : 0;
      if (transfer > 0)
        system.matrix[diagonal] *= (1 + transfer / (own * Math.sqrt(weight * width) * this.orderOf(stiff[i]))) ** 2;
      if (isFixed[stiff[i]]) system.hold(i);
    }
    return this.energyOf(jump);
  }

  /** A misfit that vanishes at the nodes decays within a side's length, so its energy is about its mean square times order². */
  ofFixedValues(corner: number, line: number, { misfits, fixed }: LineLoads): number {
    const { stiffness } = this;
    const { alongX, alongY } = stiffness.outline;
    let sum = 0;
    for (const unknown of stiffness.stiff) {
      const share = stiffness.between(unknown, unknown, 1, 0, 1) / (stiffness.byXX + stiffness.byYY);
      sum += share * stiffness.level * this.orderOf(unknown) ** 2 * misfits[fixed.length * line + unknown];
    }
    return sum / length(alongX[corner], alongY[corner]);
  }

  /** Sets the system to the cell's stiffness against a residual. A stretched cell is as stiff as its thinness makes it. */
  private stiffen(weight: number): void {
    const { stiffness, system } = this;
    const { stiff } = stiffness;
    const { corners, alongX, alongY, area } = stiffness.outline;
    // prettier-ignore
    let xx = 0, xy = 0, yy = 0;
    for (let side = 0; side < corners; side++) {
      xx += alongY[side] * alongY[side];
      xy -= alongX[side] * alongY[side];
      yy += alongX[side] * alongX[side];
    }
    this.fill(1 / (weight * REGULAR[corners] * area * area), xx, xy, yy);
    for (let i = 0; i < stiff.length; i++) system.matrix[i * (stiff.length + 1)] += stiffness.ofValue(stiff[i]);
  }

  private fill(factor: number, xx: number, xy: number, yy: number): void {
    const { stiffness } = this;
    const { stiff } = stiffness;
    const { matrix } = this.system;
    for (let i = 0; i < stiff.length; i++) {
      for (let j = i; j < stiff.length; j++)
        matrix[i * stiff.length + j] = factor * stiffness.between(stiff[i], stiff[j], xx, xy, yy);
    }
  }

  private orderOf(unknown: number): number {
    return this.solution.form.orders[unknown];
  }

  /** Of a series of loads on the system. */
  private energyOf(series: Series): number {
    const { system } = this;
    const { stiff, scale } = this.stiffness;
    if (stiff.length === 1) return series.squareOf(stiff[0]) / (system.matrix[0] * scale * scale);
    let sum = 0;
    for (let i = 0; i < stiff.length; i++) sum += series.rests[stiff[i]] / system.matrix[i * (stiff.length + 1)];
    system.factorise();
    for (let n = 0; n < series.count; n++) {
      for (let i = 0; i < stiff.length; i++) system.load[i] = series.values[stiff[i] * series.stride + n];
      sum += system.reduce();
    }
    return sum / (scale * scale);
  }
}
