import type { Point } from '../src/kernel/math/plane.ts';
import type { Mesh } from '../src/kernel/mesh/mesh.ts';
import { measureCells, MEASURES, type MeasureName } from '../src/kernel/quality/measures.ts';
import { placeOfCell } from './cellPlace.ts';

export const BINS = 30;
const WORST_LISTED = 5;
/** In bins. Regular meshes have angles right on an edge between bins, and rounding must not scatter them over both. */
const EDGE_SHIFT = 1e-3;

export interface WorstCell {
  readonly cell: number;
  readonly value: number;
  readonly center: Point;
  /** From the centre to the farthest corner. */
  readonly radius: number;
}

export interface Distribution {
  /** Cells in each bin of the measure's range. The two outer bins also hold whatever lies beyond it. */
  readonly counts: readonly number[];
  readonly mean: number;
  /** Worst first. */
  readonly worst: readonly WorstCell[];
}

export type Statistics = Readonly<Record<MeasureName, Distribution>>;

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

function distributionOf(mesh: Mesh, measure: MeasureName): Distribution {
  const values = measureCells(mesh, measure);
  const { range, better } = MEASURES[measure];
  const binsPerUnit = BINS / (range[1] - range[0]);
  const sign = better === 'higher' ? 1 : -1;
  const counts = Array.from({ length: BINS }, () => 0);
  const worst: number[] = [];
  let sum = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    sum += value;
    counts[Math.max(0, Math.min(BINS - 1, Math.floor((value - range[0]) * binsPerUnit + EDGE_SHIFT)))]++;
    let rank = worst.length;
    while (rank > 0 && sign * value < sign * values[worst[rank - 1]]) rank--;
    if (rank === WORST_LISTED) continue;
    worst.splice(rank, 0, cell);
    if (worst.length > WORST_LISTED) worst.pop();
  }
  return {
    counts,
    mean: sum / values.length,
    worst: worst.map((cell) => ({ cell, value: values[cell], ...placeOfCell(mesh, cell) })),
  };
}

/** All measures at once, so that the page can switch between them on any frame without work. */
export function statisticsOf(mesh: Mesh): Statistics {
  const names = Object.keys(MEASURES) as MeasureName[];
  return Object.fromEntries(names.map((name) => [name, distributionOf(mesh, name)])) as Statistics;
}
