import type { Coefficient, Datum } from '../../fem/coefficient.ts';
import { TAKEN, type Integral, type Operand, type Product } from '../../fem/form.ts';
import { Piece } from '../../fem/piece.ts';
import { regionsOf } from '../../fem/region.ts';
import { pointArray, Samples } from '../../fem/samples.ts';
import { jetAt } from '../../geometry/curve.ts';
import { diagonal, length } from '../../math/plane.ts';
import { referenceCell } from '../../mesh/reference.ts';
import type { Solution } from '../../physics/equation.ts';
import { cellOfSide, CellSampler, referenceSide } from '../scan.ts';
import { identity, matrixOf, type Dense } from './dense.ts';
import type { Fan, Ray, Span } from './fans.ts';
import type { Sector, Wedge, WedgeSide } from './wedge.ts';

/** Of a cell or a line: how far from a corner its data are read, since at the corner itself a formula may jump. */
const NEAR = 1e-6;
/** Times the stiffness: holds the constraint of an unknown without strains, as a pressure keeps the divergence at 0. */
const PENALTY = 1e7;

const axisOf = ({ derivative }: Operand): number => [TAKEN.byX, TAKEN.byY].findIndex((own) => own === derivative);

/** Reads the leading part of a solution's form at the model's corners. */
export class CornerData {
  /** The unknowns that have strains. Vectors and matrices here are over these. */
  readonly strained: readonly number[];
  private readonly solution: Solution;
  private readonly sampler: CellSampler;
  private readonly onLines: readonly Samples[];
  private readonly fixedOn: readonly Map<number, Datum>[];
  private readonly scratch = pointArray();

  constructor(solution: Solution) {
    const { equation, mesh, form } = solution;
    this.solution = solution;
    this.strained = [...new Set(equation.energy.strains.flat().map(({ operand }) => operand.unknown))].sort(
      (a, b) => a - b,
    );
    this.sampler = new CellSampler(mesh);
    this.onLines = [NEAR, 1 - NEAR].map((t) => {
      const rule = { dimension: 1, points: Float64Array.of(t), weights: Float64Array.of(1) };
      return new Samples(regionsOf(mesh, 'lines')[0], Piece.whole(referenceCell('line'), rule), false);
    });
    this.fixedOn = this.strained.map((own) => {
      const fixings = form.fixings.filter(({ unknown, at }) => unknown === own && !at);
      return new Map(fixings.flatMap(({ edges = [], value }) => edges.map((edge) => [edge, value] as const)));
    });
  }

  /** For each unknown, the value that it is fixed to on an edge. */
  valuesOn(edge: number): (Datum | undefined)[] {
    return this.fixedOn.map((byEdge) => byEdge.get(edge));
  }

  /** The point of a ray at some share of the model's diagonal from its corner, or less on a short edge, and that distance. */
  pointOn({ edge, end }: Ray, share: number): [x: number, y: number, away: number] {
    const { model } = this.solution.equation;
    const { curve, from, to } = model.edges[edge];
    const [start, span] = end ? [to, from - to] : [from, to - from];
    const [tipX, tipY] = jetAt(curve, start);
    const step = Math.min(0.01, (share * model.tolerance) / (1e-9 * diagonal(model.box)));
    const [x, y] = jetAt(curve, start + step * span);
    return [x, y, length(x - tipX, y - tipY)];
  }

  /** In unknowns that are scaled so that the first span's stiffness is about 1. `isWhole`: it has all terms of first order. */
  wedgeOf({ spans, isClosed }: Fan): Wedge & { readonly isWhole: boolean } {
    const materials = spans.map((span) => this.materialOf(span));
    const [[xx], [, yy]] = materials[0].tensor;
    const roots = this.strained.map((_, a) => Math.sqrt((xx[a][a] + yy[a][a]) / 2));
    const sectors = spans.map(({ first, last, opening }, k): Sector => {
      const { tensor, constraints, stress } = materials[k];
      const penalised = (i: number, j: number, a: number, b: number): number =>
        constraints.reduce(
          (sum, row) =>
            sum + (PENALTY * row[i][a] * row[j][b]) / Math.max(...row.flat().map((own) => own ** 2), Number.MIN_VALUE),
          0,
        );
      const across = ({ angle }: Ray, a: number): number =>
        stress[1][a] * Math.cos(angle) - stress[0][a] * Math.sin(angle);
      // The load on a ray between two spans counts once, on leaving the first.
      const isAfterOwn = spans.at(k - 1)!.last === first && (k > 0 || isClosed);
      const [before, after] = [isAfterOwn ? roots.map(() => 0) : this.loadOn(first), this.loadOn(last)];
      return {
        tensor: tensor.map((row, i) =>
          row.map((block, j) =>
            matrixOf(roots.length, roots.length, (a, b) => block[a][b] / (roots[a] * roots[b]) + penalised(i, j, a, b)),
          ),
        ),
        from: first.angle,
        to: first.angle + opening,
        entering: roots.map((root, a) => (across(first, a) - before[a]) / root),
        leaving: roots.map((root, a) => (-across(last, a) - after[a]) / root),
      };
    });
    const sides = isClosed
      ? undefined
      : ([this.sideOf(spans[0].first, roots), this.sideOf(spans.at(-1)!.last, roots)] as const);
    return { sectors, sides, isWhole: materials.every(({ isWhole }) => isWhole) };
  }

  private valueOf(coefficient: Coefficient, samples: Samples): number {
    if (coefficient.constant !== undefined) return coefficient.constant;
    coefficient.fill(samples, this.scratch);
    return this.scratch[0];
  }

  /** The products at one point, each with its whole factor. */
  private productsAt(samples: Samples, where: Integral['over']): Product[] {
    const { matrix, load } = this.solution.form;
    return [...matrix, ...load].flatMap(({ over, coefficients, products, stabilises }) => {
      const coefficient = over === where && !stabilises && coefficients[samples.entity];
      const wanted = products.filter(
        ({ test }) => this.strained.includes(test.unknown) && (over === 'lines' || axisOf(test) >= 0),
      );
      if (!coefficient || wanted.length === 0) return [];
      const value = this.valueOf(coefficient, samples);
      return wanted.map(({ test, trial, factor = 1 }) => ({ test, trial, factor: factor * value }));
    });
  }

  /** What a product adds to the load, with the solution for its trial. */
  private asLoad({ trial, factor = 1 }: Product, samples: Samples): number {
    if (!trial) return factor;
    samples.operandOf(this.solution.unknowns[trial.unknown], trial.derivative, this.scratch);
    return -factor * this.scratch[0];
  }

  private loadOn({ line, end, angle }: Ray): number[] {
    const samples = this.onLines[end];
    samples.cells[0] = line;
    samples.place(1);
    // A pressure acts along the true normal, which a chord misses.
    samples.normalX[0] = (end ? -1 : 1) * Math.sin(angle);
    samples.normalY[0] = (end ? 1 : -1) * Math.cos(angle);
    const load = this.strained.map(() => 0);
    for (const own of this.productsAt(samples, 'lines'))
      load[this.strained.indexOf(own.test.unknown)] += this.asLoad(own, samples);
    return load;
  }

  private materialOf({ side }: Span) {
    const { strained } = this;
    const { region, cell, corner } = cellOfSide(this.solution.mesh, side);
    const tip = Float64Array.from(referenceSide(region.block.shape, corner).slice(0, 2));
    const tensorAt = (inward: number) => {
      const samples = this.sampler.at(region.firstCell + cell, tip, inward);
      const zeros = (rows: number): number[][] => matrixOf(rows, strained.length, () => 0);
      const tensor = [0, 1].map(() => [0, 1].map(() => zeros(strained.length)));
      const [stress, constraints] = [zeros(2), this.solution.unknowns.map(() => zeros(2))];
      let isWhole = true;
      for (const own of this.productsAt(samples, 'cells')) {
        const { test, trial, factor = 1 } = own;
        const [i, a] = [axisOf(test), strained.indexOf(test.unknown)];
        if (trial && !strained.includes(trial.unknown)) constraints[trial.unknown][i][a] += factor;
        else if (trial && axisOf(trial) >= 0) tensor[i][axisOf(trial)][a][strained.indexOf(trial.unknown)] += factor;
        // A plate's shear takes the rotations themselves, which a mesh gives too roughly for that.
        else if (trial?.derivative === TAKEN.value) isWhole = false;
        else stress[i][a] += this.asLoad(own, samples);
      }
      return { tensor, stress, constraints, isWhole };
    };
    const [near, further] = [tensorAt(NEAR), tensorAt(4 * NEAR)];
    // On the axis of a body of revolution the stiffness vanishes, and the plane wedge gives only the exponent's side of 1.
    const isOnAxis = further.tensor[0][0][0][0] > 2 * near.tensor[0][0][0][0];
    return { ...near, isWhole: near.isWhole && !isOnAxis };
  }

  private sideOf(ray: Ray, roots: readonly number[]): WedgeSide {
    const values = this.valuesOn(ray.edge);
    const [near, far] = [this.pointOn(ray, NEAR), this.pointOn(ray, 100 * NEAR)];
    const slopes = values.map((own, a) =>
      own ? (roots[a] * (own.at(far[0], far[1]) - own.at(near[0], near[1]))) / (far[2] - near[2]) : 0,
    );
    const [cos, sin] = [Math.cos(ray.angle), Math.sin(ray.angle)];
    const slides = this.solution.form.slides?.includes(ray.edge) && !values[0] && !values[1];
    const turned = (row: readonly number[]): number[] => [
      -sin * row[0] + cos * row[1],
      cos * row[0] + sin * row[1],
      ...row.slice(2),
    ];
    const directions: Dense = identity(values.length).map((row) => (slides ? turned(row) : row));
    const isFixed = (a: number): boolean => Boolean(values[a] ?? (slides && a === 0));
    return { fixed: directions.filter((_, a) => isFixed(a)), free: directions.filter((_, a) => !isFixed(a)), slopes };
  }
}
