import type { Mesh } from '../src/kernel/mesh/mesh.ts';
import { measureCells, MEASURES, type MeasureName } from '../src/kernel/quality/measures.ts';
import { placeOfCell, type CellPlace } from './cellPlace.ts';

export const BINS = 30;
const WORST_LISTED = 5;
/** In bins. Regular meshes have angles right on an edge between bins, and rounding must not scatter them over both. */
const EDGE_SHIFT = 1e-3;

export interface WorstCell extends CellPlace {
  readonly cell: number;
  readonly value: number;
}

export interface Distribution {
  /** Cells in each bin of the measure's range. The two outer bins also hold whatever lies beyond it. */
  readonly counts: readonly number[];
  readonly mean: number;
  /** Worst first. */
  readonly worst: readonly WorstCell[];
}

/** Of the measures that apply. */
export type Statistics = Readonly<Partial<Record<MeasureName, Distribution>>>;

/** The values that the bins from `first` to `last` hold. */
export function rangeOfBins(measure: MeasureName, first: number, last: number): [number, number] {
  const [low, high] = MEASURES[measure].range;
  const edge = (bin: number): number => low + ((bin - EDGE_SHIFT) * (high - low)) / BINS;
  return [first === 0 ? -Infinity : edge(first), last === BINS - 1 ? Infinity : edge(last + 1)];
}

/** The inverse of `rangeOfBins`. */
export function binsOfRange(measure: MeasureName, [from, to]: readonly [number, number]): [number, number] {
  const [low, high] = MEASURES[measure].range;
  const edge = (value: number): number => Math.round((BINS * (value - low)) / (high - low));
  return [Math.max(0, edge(from)), Math.min(BINS, edge(to)) - 1];
}

function distributionOf(mesh: Mesh, measure: MeasureName, values: Float64Array): Distribution {
  const { range, better } = MEASURES[measure];
  const binsPerUnit = BINS / (range[1] - range[0]);
  const merit = (value: number): number =>
    better === 'higher' ? value : better === 'lower' ? -value : -Math.abs(value - 1);
  const counts = Array.from({ length: BINS }, () => 0);
  const worst: number[] = [];
  let sum = 0;
  let measured = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (Number.isNaN(value)) continue;
    measured++;
    sum += value;
    counts[Math.max(0, Math.min(BINS - 1, Math.floor((value - range[0]) * binsPerUnit + EDGE_SHIFT)))]++;
    let rank = worst.length;
    while (rank > 0 && merit(value) < merit(values[worst[rank - 1]])) rank--;
    if (rank === WORST_LISTED) continue;
    worst.splice(rank, 0, cell);
    if (worst.length > WORST_LISTED) worst.pop();
  }
  return {
    counts,
    mean: sum / measured,
    worst: worst.map((cell) => ({ cell, value: values[cell], ...placeOfCell(mesh, cell) })),
  };
}

/** All measures at once, so that the page can switch between them on any frame without work. */
export function statisticsOf(
  mesh: Mesh,
  names = Object.keys(MEASURES) as MeasureName[],
): { statistics: Statistics; invalid: Int32Array } {
  const statistics: Partial<Record<MeasureName, Distribution>> = {};
  const invalid: number[] = [];
  for (const name of names) {
    if (!MEASURES[name].appliesTo(mesh)) continue;
    const values = measureCells(mesh, name);
    statistics[name] = distributionOf(mesh, name, values);
    if (name === 'jacobianRatio')
      for (let cell = 0; cell < values.length; cell++) if (values[cell] <= 0) invalid.push(cell);
  }
  return { statistics, invalid: Int32Array.from(invalid) };
}
