import type { Work } from '../base/work.ts';
import type { SparseMatrix } from '../linear/sparse.ts';
import type { CellShape } from '../mesh/mesh.ts';
import type { Integral, Operand } from './form.ts';
import { integrate, type Integrand } from './integrate.ts';
import { emptyMatrix } from './pattern.ts';
import type { SteepData } from './resolution.ts';
import { pointArray, type Samples } from './samples.ts';
import { Scatter } from './scatter.ts';
import { dofsOf, type CellDofs, type Space } from './space.ts';

/** The share of a coefficient's square that may stay unresolved. The rule is two degrees better than this test. */
export const DATA_TOLERANCE = 1e-3;

/** The unknowns of several spaces on one mesh, numbered one space after another. */
function jointDofs(spaces: readonly Space[], shape: CellShape): CellDofs {
  const parts = spaces.map((space) => dofsOf(space, shape));
  if (parts.length === 1) return parts[0];
  const perCell = parts.reduce((sum, part) => sum + part.perCell, 0);
  const indices = new Int32Array(parts.reduce((sum, part) => sum + part.indices.length, 0));
  let [position, offset] = [0, 0];
  for (const [index, part] of parts.entries()) {
    for (let slot = 0; slot < part.indices.length; slot++) {
      indices[perCell * Math.floor(slot / part.perCell) + position + (slot % part.perCell)] =
        offset + part.indices[slot];
    }
    position += part.perCell;
    offset += spaces[index].size;
  }
  return { perCell, indices };
}

/** A product as ranges within one cell's unknowns, and rows of its table of basis values and derivatives. */
interface Term {
  readonly factor: number;
  readonly testStart: number;
  readonly testEnd: number;
  readonly testRow: number;
  readonly trialStart: number;
  readonly trialEnd: number;
  readonly trialRow: number;
}

class Assembly implements Integrand {
  readonly activity = 'assembling';
  readonly degree: number;
  readonly steep: SteepData | undefined;
  private readonly integral: Integral;
  private readonly orders: readonly number[];
  private readonly dofs: CellDofs;
  private readonly terms: readonly Term[];
  private readonly scatter: Scatter | undefined;
  private readonly load: Float64Array | undefined;
  private readonly coefficients = pointArray();
  /** At one point: the values of a cell's basis functions, then their derivatives by x, then by y. */
  private readonly basis: Float64Array;

  constructor(spaces: readonly Space[], integral: Integral, target: SparseMatrix | Float64Array) {
    const { shape } = integral.over.block;
    this.integral = integral;
    this.orders = spaces.map((space) => space.order);
    this.dofs = jointDofs(spaces, shape);
    this.load = target instanceof Float64Array ? target : undefined;
    this.scatter = target instanceof Float64Array ? undefined : new Scatter(target, this.dofs);
    const { perCell } = this.dofs;
    this.basis = new Float64Array(3 * perCell);

    const starts = [0];
    for (const space of spaces) starts.push(starts.at(-1)! + dofsOf(space, shape).perCell);
    this.terms = integral.products.map(({ test, trial = test, factor = 1 }) => ({
      factor,
      testStart: starts[test.unknown],
      testEnd: starts[test.unknown + 1],
      testRow: test.derivative * perCell,
      trialStart: starts[trial.unknown],
      trialEnd: starts[trial.unknown + 1],
      trialRow: trial.derivative * perCell,
    }));

    const degreeOf = (operand?: Operand): number =>
      operand ? this.orders[operand.unknown] - Math.sign(operand.derivative) : 0;
    const exact = Math.max(...integral.products.map(({ test, trial }) => degreeOf(test) + degreeOf(trial)));
    const varies = integral.coefficient.constant === undefined;
    this.degree = varies ? 2 * Math.max(...this.orders) + 2 : exact;
    this.steep = varies ? { values: [this.coefficients], tolerance: DATA_TOLERANCE } : undefined;
  }

  sample(samples: Samples): void {
    this.integral.coefficient.fill(samples, this.coefficients);
  }

  add(samples: Samples, item: number): void {
    const { perItem, weights, cells } = samples;
    const { scatter, coefficients } = this;
    for (let q = 0, point = item * perItem; q < perItem; q++, point++) {
      this.evaluateBasis(samples, item, q);
      if (scatter) this.addToMatrix(scatter, weights[point] * coefficients[point]);
      else this.addToLoad(this.load!, cells[item], weights[point] * coefficients[point]);
    }
    scatter?.flush(cells[item]);
  }

  private addToMatrix({ local, stride }: Scatter, weight: number): void {
    const { terms, basis } = this;
    for (let t = 0; t < terms.length; t++) {
      const { factor, testStart, testEnd, testRow, trialStart, trialEnd, trialRow } = terms[t];
      for (let i = testStart; i < testEnd; i++) {
        const test = weight * factor * basis[testRow + i];
        for (let j = trialStart; j < trialEnd; j++) local[i * stride + j] += test * basis[trialRow + j];
      }
    }
  }

  private addToLoad(load: Float64Array, cell: number, weight: number): void {
    const { terms, basis } = this;
    const { perCell, indices } = this.dofs;
    for (let t = 0; t < terms.length; t++) {
      const { factor, testStart, testEnd, testRow } = terms[t];
      for (let i = testStart; i < testEnd; i++)
        load[indices[perCell * cell + i]] += weight * factor * basis[testRow + i];
    }
  }

  private evaluateBasis({ pieces, inverse, perItem }: Samples, item: number, q: number): void {
    const { basis, orders } = this;
    const { perCell } = this.dofs;
    const at = 4 * (item * perItem + q);
    const hasGradient = pieces[item].rule.dimension === 2;
    for (let unknown = 0, i = 0; unknown < orders.length; unknown++) {
      const { values, slopes, functionCount } = pieces[item].table(orders[unknown]);
      for (let entry = q * functionCount, end = entry + functionCount; entry < end; entry++, i++) {
        basis[i] = values[entry];
        if (!hasGradient) continue;
        basis[perCell + i] = slopes[2 * entry] * inverse[at] + slopes[2 * entry + 1] * inverse[at + 2];
        basis[2 * perCell + i] = slopes[2 * entry] * inverse[at + 1] + slopes[2 * entry + 1] * inverse[at + 3];
      }
    }
  }
}

const totalSize = (spaces: readonly Space[]): number => spaces.reduce((sum, space) => sum + space.size, 0);

function* addAll(spaces: readonly Space[], form: readonly Integral[], target: SparseMatrix | Float64Array): Work<void> {
  for (const integral of form) {
    if (integral.coefficient.constant !== 0) yield* integrate(integral.over, new Assembly(spaces, integral, target));
  }
}

/** The matrix of a bilinear form, over one space for each unknown function. No unknown is fixed yet. */
export function* assembleMatrix(spaces: readonly Space[], form: readonly Integral[]): Work<SparseMatrix> {
  const matrix = yield* emptyMatrix(jointDofs(spaces, 'triangle'), totalSize(spaces));
  yield* addAll(spaces, form, matrix);
  return matrix;
}

/** The vector of a linear form. */
export function* assembleLoad(spaces: readonly Space[], form: readonly Integral[]): Work<Float64Array> {
  const load = new Float64Array(totalSize(spaces));
  yield* addAll(spaces, form, load);
  return load;
}
