import type { Work } from '../../base/work.ts';
import { EnergyMeter, materialsOf, strainDegree, type Energy } from '../../fem/energy.ts';
import { integrate } from '../../fem/integrate.ts';
import type { Region } from '../../fem/region.ts';
import { pointArray } from '../../fem/samples.ts';
import { dofsOf } from '../../fem/space.ts';
import { blockOf, cellCount } from '../../mesh/mesh.ts';
import { twiceAreaOf } from '../../mesh/triangles.ts';
import { ESTIMATING, type Survey } from './survey.ts';

const CELLS_PER_YIELD = 100_000;

/** Row, column and value of each entry of D on or above its diagonal, the latter doubled. */
function entriesOf({ strains, moduli }: Energy, constants: readonly number[]): Float64Array {
  const entries = strains.flatMap((_, i) =>
    strains.flatMap((__, j) => {
      const entry = moduli.reduce((sum, { matrix }, m) => sum + constants[m] * matrix[i][j], 0);
      return j < i || entry === 0 ? [] : [i, j, i === j ? entry : 2 * entry];
    }),
  );
  return Float64Array.from(entries);
}

/** The mean over a triangle of the product of two linear functions, from their nodal values. */
function linearProduct(values: Float64Array, a: number, b: number): number {
  const sums = (values[a] + values[a + 1] + values[a + 2]) * (values[b] + values[b + 1] + values[b + 2]);
  return (sums + values[a] * values[b] + values[a + 1] * values[b + 1] + values[a + 2] * values[b + 2]) / 12;
}

/** The same for quadratic ones. */
function quadraticProduct(v: Float64Array, a: number, b: number): number {
  const corners =
    7 * (v[a] * v[b] + v[a + 1] * v[b + 1] + v[a + 2] * v[b + 2]) -
    (v[a] + v[a + 1] + v[a + 2]) * (v[b] + v[b + 1] + v[b + 2]);
  const middles =
    v[a + 3] * v[b + 3] +
    v[a + 4] * v[b + 4] +
    v[a + 5] * v[b + 5] +
    (v[a + 3] + v[a + 4] + v[a + 5]) * (v[b + 3] + v[b + 4] + v[b + 5]);
  const opposite =
    v[a] * v[b + 4] +
    v[a + 1] * v[b + 5] +
    v[a + 2] * v[b + 3] +
    v[b] * v[a + 4] +
    v[b + 1] * v[a + 5] +
    v[b + 2] * v[a + 3];
  return (corners + 16 * middles - 4 * opposite) / 180;
}

/** In closed form, for straight triangles of order 1 or 2 whose samples settle their own strains. */
function setStraightGaps(
  { solution: { mesh }, space, samples, perTriangle }: Survey,
  recovered: readonly Float64Array[],
  entries: Float64Array,
  cells: Int32Array,
  squared: Float64Array,
): void {
  const { perCell, indices } = dofsOf(space, 'triangle');
  const block = blockOf(mesh, 'triangle');
  const stride = 2 + recovered.length;
  const gaps = new Float64Array(perCell * recovered.length);
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    const first = perCell * cell;
    for (let k = 0, at = perTriangle * cell + 2, to = 0; k < recovered.length; k++, at++, to += perCell) {
      const values = recovered[k];
      let a = samples[at];
      let b = a;
      let c = a;
      if (perCell === 6) {
        const mean = (a + samples[at + stride] + samples[at + 2 * stride]) / 3;
        a = 2 * a - mean;
        b = 2 * samples[at + stride] - mean;
        c = 2 * samples[at + 2 * stride] - mean;
        gaps[to + 3] = values[indices[first + 3]] - (a + b) / 2;
        gaps[to + 4] = values[indices[first + 4]] - (b + c) / 2;
        gaps[to + 5] = values[indices[first + 5]] - (c + a) / 2;
      }
      gaps[to] = values[indices[first]] - a;
      gaps[to + 1] = values[indices[first + 1]] - b;
      gaps[to + 2] = values[indices[first + 2]] - c;
    }
    let mean = 0;
    for (let at = 0; at < entries.length; at += 3) {
      const row = perCell * (entries[at] | 0);
      const column = perCell * (entries[at + 1] | 0);
      mean +=
        entries[at + 2] * (perCell === 3 ? linearProduct(gaps, row, column) : quadraticProduct(gaps, row, column));
    }
    squared[cell] = (mean * twiceAreaOf(mesh.points, block, cell)) / 2;
  }
}

function* addGaps(
  { solution, space }: Survey,
  recovered: readonly Float64Array[],
  region: Region,
  squared: Float64Array,
): Work<void> {
  const { equation, unknowns } = solution;
  const meter = new EnergyMeter(equation.energy);
  const smooth = pointArray();
  yield* integrate(region, {
    activity: ESTIMATING.activity,
    degree: 2 * Math.max(space.order, strainDegree(equation.energy, unknowns)),
    sample(samples) {
      meter.takeModuli(samples);
      meter.takeStrains(samples, unknowns);
      for (const [k, own] of meter.strains.entries()) {
        samples.valuesOf({ space, values: recovered[k] }, smooth);
        for (let point = 0, count = samples.pointCount; point < count; point++) own[point] -= smooth[point];
      }
    },
    add(samples, item) {
      squared[samples.firstCell + samples.cells[item]] += meter.energyOfItem(samples, item);
    },
  });
}

/** For each cell, the energy of the gap between recovered strains and its own. */
export function* squaredGaps(survey: Survey, recovered: readonly Float64Array[]): Work<Float64Array> {
  const { equation, mesh, unknowns } = survey.solution;
  const { energy, order } = equation;
  const squared = new Float64Array(cellCount(mesh));
  const hasClosedForm = order <= 2 && strainDegree(energy, unknowns) < order;
  for (const [coefficients, region] of materialsOf(energy, mesh)) {
    const constants = coefficients.flatMap(({ constant }) => constant ?? []);
    if (!hasClosedForm || region.block.shape !== 'triangle' || constants.length < coefficients.length) {
      yield* addGaps(survey, recovered, region, squared);
      continue;
    }
    const entries = entriesOf(energy, constants);
    for (let first = 0; first < region.straight.length; first += CELLS_PER_YIELD) {
      yield ESTIMATING;
      setStraightGaps(survey, recovered, entries, region.straight.subarray(first, first + CELLS_PER_YIELD), squared);
    }
    if (region.curved.length > 0)
      yield* addGaps(survey, recovered, { ...region, straight: new Int32Array(0) }, squared);
  }
  return squared;
}
