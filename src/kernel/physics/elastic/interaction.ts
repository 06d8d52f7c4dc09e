import type { Coefficient } from '../../fem/coefficient.ts';
import { byX, byY, value, type Integral, type Operand } from '../../fem/form.ts';
import { partOf, regionsOf, type Region } from '../../fem/region.ts';
import { pointArray, type Samples } from '../../fem/samples.ts';
import { dofsOf, type FiniteFunction, type Space } from '../../fem/space.ts';
import { length } from '../../math/plane.ts';
import { lawOf } from './body.ts';
import type { ElasticProblem } from './problem.ts';
import { TipField } from './tipField.ts';
import type { CrackMode, Tip } from './tips.ts';

/** Of the disc's radius: within it the weight is 1, so that the cells at the tip, which are the least accurate, do not count. */
const PLATEAU = 0.3;

/** What the integral is linear in. The last counts only in a body of revolution. */
export const OPERANDS: readonly Operand[] = [byX(0), byY(0), byX(1), byY(1), value(0)];

/** The weight q: 1 round the tip, and 0 from the rim of its disc on. */
function weightRound({ point, radius }: Tip, space: Space): FiniteFunction {
  const values = new Float64Array(space.size);
  for (let node = 0; node < space.size; node++) {
    const r = length(space.points[2 * node] - point[0], space.points[2 * node + 1] - point[1]) / radius;
    const t = Math.max(0, Math.min(1, (1 - r) / (1 - PLATEAU)));
    values[node] = t * t * (3 - 2 * t);
  }
  return { space, values };
}

/**
 * The integrand of the interaction integral in its domain form, between a solution and the field of a unit factor:
 * ∫ (σ·w + σᵃ·∂u − σᵃ:ε e)·∇q − ∫ f·w q − ∮ t·w q, with e the way ahead, ∂ the derivative along it and w = ∂uᵃ.
 * σ is the stress of the strains in the plane. What heat and the hoop strain add to it counts among the forces f and t.
 */
export class Interaction {
  /** Of each of the operands, at the points of a batch. */
  readonly factors = OPERANDS.map(pointArray);
  readonly field: TipField;
  private readonly weight: FiniteFunction;
  readonly q = pointArray();
  private readonly slopes = [pointArray(), pointArray()];
  private readonly tip: Tip;
  readonly lambda: number;
  private readonly mu: number;
  readonly isRound: boolean;

  constructor(problem: ElasticProblem, tip: Tip, mode: CrackMode, space: Space) {
    const law = lawOf(problem.idealisation, problem.materials[tip.face]);
    this.tip = tip;
    this.lambda = law.lambda.constant!;
    this.mu = law.mu.constant!;
    this.isRound = problem.idealisation === 'axisymmetric';
    this.field = new TipField(tip, mode, this.lambda, this.mu);
    this.weight = weightRound(tip, space);
  }

  /** The integral is 2 K / E′ round the whole tip. */
  get toFactor(): number {
    const { lambda, mu } = this;
    return (4 * mu * (lambda + mu)) / (lambda + 2 * mu) / this.tip.faces.length;
  }

  /** The cells, or the lines of the crack's faces, on which the weight is not 0; with `sloping`, not constant. */
  regions(over: Integral['over'], sloping = false): Region[] {
    const { space, values } = this.weight;
    return regionsOf(space.mesh, over).map((region) => {
      const { perCell, indices } = dofsOf(space, region.block.shape);
      return partOf(region, (cell) => {
        if (over === 'lines' && !this.tip.faces.includes(region.block.entities[cell])) return false;
        const level = sloping ? values[indices[perCell * cell]] : 0;
        for (let i = 0; i < perCell; i++) if (values[indices[perCell * cell + i]] !== level) return true;
        return false;
      });
    });
  }

  /** stress · n·w q, on the crack's faces. */
  pressing(stress: Coefficient): Coefficient['fill'] {
    const [wx, wy] = this.field.advance;
    return (samples, out) => {
      this.sampleField(samples, 'lines');
      stress.fill(samples, out);
      for (let i = 0; i < samples.pointCount; i++)
        out[i] *= (samples.normalX[i] * wx[i] + samples.normalY[i] * wy[i]) * this.q[i];
    };
  }

  sampleField(samples: Samples, over: Integral['over']): void {
    this.field.sample(samples, over === 'lines');
    samples.valuesOf(this.weight, this.q);
  }

  sampleCells(samples: Samples): void {
    const { lambda, mu, factors, slopes, q } = this;
    const { gradient, advance } = this.field;
    const ex = this.tip.ahead[0];
    const ey = this.tip.ahead[1];
    this.sampleField(samples, 'cells');
    samples.gradientOf(this.weight, slopes[0], slopes[1]);
    for (let i = 0; i < samples.pointCount; i++) {
      const qx = slopes[0][i];
      const qy = slopes[1][i];
      const wx = advance[0][i];
      const wy = advance[1][i];
      const even = lambda * (gradient[0][i] + gradient[3][i]);
      const xx = even + 2 * mu * gradient[0][i];
      const yy = even + 2 * mu * gradient[3][i];
      const xy = mu * (gradient[1][i] + gradient[2][i]);
      const swelling = lambda * (wx * qx + wy * qy);
      const shearing = mu * (wx * qy + wy * qx);
      const ring = this.isRound ? q[i] / samples.x[i] : 0;
      factors[0][i] = swelling + 2 * mu * wx * qx + (xy * ex - xx * ey) * qy - ring * (lambda + 2 * mu) * wx;
      factors[1][i] = shearing + (xx * ey - xy * ex) * qx - ring * (lambda + mu) * wy;
      factors[2][i] = shearing + (yy * ex - xy * ey) * qy - ring * mu * wy;
      factors[3][i] = swelling + 2 * mu * wy * qy + (xy * ey - yy * ex) * qx;
      factors[4][i] = this.isRound ? (ring * (lambda + 2 * mu) * wx) / samples.x[i] : 0;
    }
  }
}
