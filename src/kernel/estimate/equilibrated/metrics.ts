import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { stiffnessOf } from '../../fem/energy.ts';
import { TAKEN } from '../../fem/form.ts';
import { integrate } from '../../fem/integrate.ts';
import { regionsBy } from '../../fem/region.ts';
import { DATA_TOLERANCE } from '../../fem/resolution.ts';
import { pointArray, type Samples } from '../../fem/samples.ts';
import type { Solution } from '../../physics/equation.ts';
import type { Stiffness } from '../residual/stiffness.ts';

/** The coefficient of each cell, carried to the reference cell: a constant matrix, and how far the true one strays from it. */
export class Metrics {
  /** The entries ξξ, ξη and ηη of the matrix's inverse, which gives a flux its energy. */
  readonly compliances: Float64Array;
  /** The root of its determinant, which is the coefficient where that is alike in all directions. */
  readonly levels: Float64Array;
  readonly areas: Float64Array;
  /** The true matrix lies between these multiples of the constant one. */
  readonly least: Float64Array;
  readonly most: Float64Array;

  static *of(solution: Solution, stiffness: Stiffness): Work<Metrics> {
    const metrics = new Metrics(stiffness.outline.cellCount);
    yield* oneByOne('estimating', metrics.levels.length, (cell) => metrics.takeCentre(cell, stiffness));
    yield* metrics.findSpread(solution);
    return metrics;
  }

  private constructor(count: number) {
    this.compliances = new Float64Array(3 * count);
    this.levels = new Float64Array(count);
    this.areas = new Float64Array(count);
    this.least = new Float64Array(count).fill(1);
    this.most = new Float64Array(count).fill(1);
  }

  /** The product of two vectors of the reference cell. Of one with itself it is the squared length over the coefficient. */
  product(cell: number, xi: number, eta: number, otherXi = xi, otherEta = eta): number {
    const { compliances } = this;
    const mixed = compliances[3 * cell + 1] * (xi * otherEta + eta * otherXi);
    return compliances[3 * cell] * xi * otherXi + mixed + compliances[3 * cell + 2] * eta * otherEta;
  }

  private takeCentre(cell: number, stiffness: Stiffness): void {
    stiffness.moveTo(cell);
    const { outline, level } = stiffness;
    const { xXi, yXi, xEta, yEta } = outline.findAxes();
    const xx = stiffness.byYY / level;
    const xy = -stiffness.byXY / level;
    const yy = stiffness.byXX / level;
    const scale = 1 / (level * Math.abs(xXi * yEta - xEta * yXi));
    this.compliances[3 * cell] = scale * (xx * xXi * xXi + 2 * xy * xXi * yXi + yy * yXi * yXi);
    this.compliances[3 * cell + 1] = scale * (xx * xXi * xEta + xy * (xXi * yEta + yXi * xEta) + yy * yXi * yEta);
    this.compliances[3 * cell + 2] = scale * (xx * xEta * xEta + 2 * xy * xEta * yEta + yy * yEta * yEta);
    this.levels[cell] = level;
    this.areas[cell] = outline.area;
  }

  private *findSpread({ mesh, equation }: Solution): Work<void> {
    const integrals = stiffnessOf(equation.energy);
    const { order } = equation;
    const values = integrals.map(pointArray);
    const tensor = Array.from({ length: 4 }, pointArray);
    const lists = integrals.map(({ coefficients }) => coefficients);
    for (const [row, whole] of regionsBy(mesh, 'cells', lists)) {
      const varying = values.filter((_, i) => row[i] && row[i].constant === undefined);
      const isPlain = varying.length === 0 && whole.block.shape === 'triangle';
      yield* integrate(isPlain ? { ...whole, straight: new Int32Array(0) } : whole, {
        activity: 'estimating',
        degree: 2 * order + 2,
        steep: varying.length > 0 ? { values: varying, order, tolerance: DATA_TOLERANCE } : undefined,
        sample(samples) {
          for (const entry of tensor) entry.fill(0);
          for (const [i, { products }] of integrals.entries()) {
            row[i]?.fill(samples, values[i]);
            for (const { test, trial, factor = 1 } of row[i] ? products : []) {
              const entry = tensor[2 * (test.derivative - TAKEN.byX) + trial!.derivative - TAKEN.byX];
              for (let point = 0; point < samples.pointCount; point++) entry[point] += factor * values[i][point];
            }
          }
        },
        add: (samples, item) => this.widen(samples, item, tensor[0], tensor[1], tensor[3]),
      });
    }
  }

  /** By the eigenvalues, at each point, of the true matrix times the constant one's inverse. */
  private widen(samples: Samples, item: number, xx: Float64Array, xy: Float64Array, yy: Float64Array): void {
    const { inverse, perItem } = samples;
    const cell = samples.firstCell + samples.cells[item];
    const level = this.levels[cell];
    for (let point = item * perItem, end = point + perItem; point < end; point++) {
      const xiByX = inverse[4 * point];
      const xiByY = inverse[4 * point + 1];
      const etaByX = inverse[4 * point + 2];
      const etaByY = inverse[4 * point + 3];
      const trace =
        xx[point] * this.product(cell, xiByX, etaByX) +
        2 * xy[point] * this.product(cell, xiByX, etaByX, xiByY, etaByY) +
        yy[point] * this.product(cell, xiByY, etaByY);
      const mean = trace / (2 * (xiByX * etaByY - xiByY * etaByX));
      const determinant = (xx[point] / level) * (yy[point] / level) - (xy[point] / level) ** 2;
      const larger = mean + Math.sqrt(Math.max(0, mean * mean - determinant));
      this.most[cell] = Math.max(this.most[cell], larger);
      this.least[cell] = Math.min(this.least[cell], determinant / larger);
    }
  }
}
