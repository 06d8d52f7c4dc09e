import { inputFault } from '../../base/fault.ts';
import type { Datum } from '../../fem/coefficient.ts';
import { dofsOf, type FiniteFunction } from '../../fem/space.ts';
import { largestMagnitude } from '../../linear/vectors.ts';
import { diagonal, length } from '../../math/plane.ts';
import { blockOf, type CellBlock } from '../../mesh/mesh.ts';
import { Basis, referenceCell, type BasisTable } from '../../mesh/reference.ts';

/** Where a part of a side is split. Off the middle, so that no wave of the data vanishes at all the points. */
const SPLIT = 0.47;
/** However smooth the data seem, parts are no longer than these shares of the side and of the domain's diagonal. */
const LONGEST = { ofSide: 0.3, ofDomain: 1 / 64 };
/** A hat that is lower than this share of the highest, or has less of the cell's error, ends the splitting. */
const NEGLIGIBLE = { ofHighest: 1e-2, ofError: 1e-3 };
/** Relative to values and coordinates. */
const ROUNDING = 1000 * Number.EPSILON;
/** Of the largest value: a jump below this is taken for a constant that was typed short. */
const LEAST_JUMP = 1e-6;
/** Hats that keep this share of their height over half of at least so many splits are those of a jump. */
const JUMP = { share: 0.5, depth: 16 };
/** Hats below the last are taken to shrink as the last did, and at least by this factor. */
const SLOWEST_DECAY = 0.95;
const MOST_HATS = 4096;

/** The coefficient in coordinates t and s, in which a side and an apex in its cell are the unit triangle. */
export interface TentMetric {
  readonly byT: number;
  readonly mixed: number;
  readonly byS: number;
}

/**
 * Continues the misfit of a fixed value from a side into its cell, and finds the energy of that. The misfit is written as a
 * sum of ever narrower hats, and each hat goes on as a tent over a triangle like the whole. No derivative of the data is taken,
 * so it works for any of finite energy, such as r^0.2.
 */
export class Extension {
  private readonly u: FiniteFunction;
  private readonly lines: CellBlock;
  private readonly bases: readonly Basis[];
  private readonly tables: readonly BasisTable[];
  private readonly position = new Float64Array(1);
  private readonly largest: number;
  /** Of the hats on the way to the present one. */
  private readonly heights: number[] = [];
  private task!: {
    line: number;
    datum: Datum;
    metric: TentMetric;
    longest: number;
    shortest: number;
    noise: number;
    error: number;
  };
  private x = 0;
  private y = 0;
  private highest = 0;
  private hatsLeft = 0;
  private tail = 0;

  constructor(u: FiniteFunction) {
    this.u = u;
    this.lines = blockOf(u.space.mesh, 'line');
    this.bases = [this.lines.order, u.space.order].map((order) => new Basis(referenceCell('line'), order));
    this.tables = this.bases.map((basis) => basis.emptyTable(1));
    this.largest = largestMagnitude(u.values);
  }

  /** The root of the energy. `error` is the cell's from other causes, which tells how closely that is needed. */
  normOn(line: number, datum: Datum, metric: TentMetric, error: number): number {
    const { space, values } = this.u;
    const { points } = space.mesh;
    const { perCell, indices } = dofsOf(space, 'line');
    if (indices.subarray(perCell * line, perCell * (line + 1)).every((dof) => values[dof] === datum.constant)) return 0;
    const [a, b] = this.lines.nodes.subarray(this.lines.nodesPerCell * line);
    const chord = length(points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]);
    const offset = Math.abs(points[2 * a]) + Math.abs(points[2 * a + 1]);
    const longest = Math.min(LONGEST.ofSide, (LONGEST.ofDomain * diagonal(space.box)) / chord);
    const noise = 16 * Number.EPSILON * this.largest * (1 + offset / diagonal(space.box));
    this.task = { line, datum, metric, longest, shortest: ROUNDING * (1 + offset / chord), noise, error };
    this.highest = this.tail = 0;
    this.hatsLeft = MOST_HATS;
    return Math.sqrt(this.energyOver(0, 1, 0, 0, 0, 0, 0)) + Math.sqrt(this.tail);
  }

  private misfitAt(t: number): number {
    const { line, datum } = this.task;
    const { space, values } = this.u;
    const { nodes, nodesPerCell } = this.lines;
    const { perCell, indices } = dofsOf(space, 'line');
    this.position[0] = t;
    this.x = this.interpolate(0, space.mesh.points, nodes, nodesPerCell * line, 2, 0);
    this.y = this.interpolate(0, space.mesh.points, nodes, nodesPerCell * line, 2, 1);
    return datum.at(this.x, this.y) - this.interpolate(1, values, indices, perCell * line, 1, 0);
  }

  /** By differences, so that a line along an axis keeps its other coordinate exactly. */
  private interpolate(
    basis: number,
    values: Float64Array,
    nodes: Int32Array,
    first: number,
    stride: number,
    axis: number,
  ): number {
    const shares = (axis === 0 ? this.bases[basis].tabulate(this.position, this.tables[basis]) : this.tables[basis])
      .values;
    const level = values[stride * nodes[first] + axis];
    let rise = 0;
    for (let i = 1; i < shares.length; i++) rise += shares[i] * (values[stride * nodes[first + i] + axis] - level);
    return level + rise;
  }

  private squareOf(byT: number, byS: number): number {
    const { metric } = this.task;
    return metric.byT * byT * byT + 2 * metric.mixed * byT * byS + metric.byS * byS * byS;
  }

  /** On the triangle over a part of the side, where the wider tents together have the given slopes. */
  private energyOver(
    from: number,
    width: number,
    atStart: number,
    atEnd: number,
    byT: number,
    byS: number,
    depth: number,
  ): number {
    const left = SPLIT * width;
    const right = width - left;
    const misfit = this.misfitAt(from + left);
    const height = misfit - atStart - SPLIT * (atEnd - atStart);
    const onLeft = this.squareOf(byT + height / left, byS);
    const onRight = this.squareOf(byT - height / right, byS - height / right);
    if (this.endsAt(Math.abs(height), width, depth)) return (width * (left * onLeft + right * onRight)) / 2;
    return (
      (left * right * (onLeft + onRight)) / 2 +
      this.energyOver(from, left, atStart, misfit, byT + height / left, byS, depth + 1) +
      this.energyOver(from + left, right, misfit, atEnd, byT - height / right, byS - height / right, depth + 1)
    );
  }

  /** Whether a hat is the last on its part. If so, the narrower ones are allowed for in `tail`. */
  private endsAt(height: number, width: number, depth: number): boolean {
    const { longest, shortest, noise, error, datum } = this.task;
    const { heights } = this;
    heights[depth] = height;
    this.highest = Math.max(this.highest, height);
    if (width > longest && width > shortest) return false;
    // At a point of inflection a hat is low by chance.
    const above = depth > 0 ? heights[depth - 1] : height;
    const size = Math.max(height, above / 4);
    const energy = (size * size * (this.squareOf(1, 0) / SPLIT + this.squareOf(1, 1) / (1 - SPLIT))) / 2;
    const isSmall =
      size <= Math.max(noise, NEGLIGIBLE.ofHighest * this.highest) ||
      energy <= width * (NEGLIGIBLE.ofError * error) ** 2;
    if (!isSmall && width > shortest && this.hatsLeft-- > 0) return false;
    const lasts = !isSmall && width <= shortest && depth >= JUMP.depth && height > JUMP.share * heights[depth >> 1];
    if (lasts && height > LEAST_JUMP * this.largest) {
      throw inputFault(
        'The fixed value jumps here, so the exact solution has infinite energy, and its error has no bound.',
        { ...datum.formula.place, point: [this.x, this.y] },
        'Let the value change over a short stretch, or choose another estimator, such as "zz".',
      );
    }
    this.tail += energy / (1 - Math.min(SLOWEST_DECAY, size > noise ? size / above : 0)) ** 2;
    return true;
  }
}
