import type { Work } from '../../base/work.ts';
import type { Integral } from '../../fem/form.ts';
import { integrate, type Integrand } from '../../fem/integrate.ts';
import { regionsBy, type Region } from '../../fem/region.ts';
import { DATA_TOLERANCE, type SteepData } from '../../fem/resolution.ts';
import type { Samples } from '../../fem/samples.ts';
import type { FiniteFunction } from '../../fem/space.ts';
import { dotFrom } from '../../linear/vectors.ts';
import { cellCount } from '../../mesh/mesh.ts';
import { polynomialsOn, restOf, type Polynomials } from './polynomials.ts';
import { Series } from './series.ts';
import { SteepValues, TermSampler } from './terms.ts';

const NONE = new Int32Array(0);
/** For each unknown: the integrals of the flux's components ξξ, ξη and ηη, and of the source's square. */
const SQUARES = 4;

/** The projections of flux and source on cells of one kind. For each cell and unknown: along ξ, along η, and the source. */
class Projection implements Integrand {
  readonly activity = 'estimating';
  readonly degree: number;
  readonly steep: SteepData | undefined;
  readonly polynomials: Polynomials;
  readonly values: Float64Array;
  /** Missing where the polynomials hold flux and source exactly. */
  readonly squares: Float64Array | undefined;
  private readonly sampler: TermSampler;
  private readonly rough: SteepValues;
  private readonly slots: Int32Array;
  private readonly unknownCount: number;

  constructor(
    region: Region,
    sampler: TermSampler,
    slots: Int32Array,
    unknownCount: number,
    order: number,
    most: number,
  ) {
    const isQuad = region.block.shape === 'quad';
    const exact = isQuad || region.curved.length > 0 ? undefined : sampler.degree;
    const size = unknownCount * (region.straight.length + region.curved.length);
    this.polynomials = polynomialsOn(isQuad ? 'quad' : 'triangle', Math.min(most, exact ?? most));
    this.values = new Float64Array(3 * size * this.polynomials.count);
    this.squares = exact === this.polynomials.degree ? undefined : new Float64Array(SQUARES * size);
    this.degree = sampler.degree === undefined ? 2 * order + 2 : 2 * Math.max(sampler.degree, this.polynomials.degree);
    this.rough = new SteepValues(sampler.rough);
    this.steep =
      sampler.degree === undefined ? { values: this.rough.values, order, tolerance: DATA_TOLERANCE } : undefined;
    this.sampler = sampler;
    this.slots = slots;
    this.unknownCount = unknownCount;
  }

  sample(samples: Samples): void {
    this.sampler.take(samples);
    this.rough.update(samples.pointCount);
  }

  add({ cells, firstCell, pieces, perItem, weights, inverse }: Samples, item: number): void {
    const { values, squares, unknownCount } = this;
    const { parts } = this.sampler;
    const { count } = this.polynomials;
    const table = this.polynomials.on(pieces[item]);
    const shares = pieces[item].rule.weights;
    for (let unknown = 0; unknown < unknownCount; unknown++) {
      const row = unknownCount * this.slots[firstCell + cells[item]] + unknown;
      const at = 3 * count * row;
      const sources = parts[3 * unknown];
      const alongX = parts[3 * unknown + 1];
      const alongY = parts[3 * unknown + 2];
      for (let q = 0, point = item * perItem; sources && q < perItem; q++, point++) {
        const source = weights[point] * sources[point];
        for (let n = 0; n < count; n++) values[at + 2 * count + n] += source * table[q * count + n];
        if (squares) squares[SQUARES * row + 3] += (source * source) / shares[q];
      }
      for (let q = 0, point = item * perItem; (alongX || alongY) && q < perItem; q++, point++) {
        const x = alongX ? weights[point] * alongX[point] : 0;
        const y = alongY ? weights[point] * alongY[point] : 0;
        const xi = inverse[4 * point] * x + inverse[4 * point + 1] * y;
        const eta = inverse[4 * point + 2] * x + inverse[4 * point + 3] * y;
        for (let n = 0; n < count; n++) {
          values[at + n] += xi * table[q * count + n];
          values[at + count + n] += eta * table[q * count + n];
        }
        if (!squares) continue;
        squares[SQUARES * row] += (xi * xi) / shares[q];
        squares[SQUARES * row + 1] += (xi * eta) / shares[q];
        squares[SQUARES * row + 2] += (eta * eta) / shares[q];
      }
    }
  }
}

/**
 * The flux and the source of some integrals in each cell, carried to the reference cell as Piola carries them and projected
 * on polynomials there. Divergence and outflow then take no geometry, on curved cells and quads too, and no coefficient is
 * differentiated or read on a side, where it may jump.
 */
export class CellBalance {
  private readonly projections: Projection[] = [];
  private readonly kinds: Int32Array;
  private readonly slots: Int32Array;
  private readonly unknownCount: number;

  /** Of the given cells or of all, in polynomials of at most the unknowns' order, less `lowering`. */
  static *of(
    integrals: readonly Integral[],
    unknowns: readonly FiniteFunction[],
    cells?: Int32Array,
    lowering = 0,
  ): Work<CellBalance> {
    const { mesh } = unknowns[0].space;
    const order = Math.max(...unknowns.map(({ space }) => space.order));
    const balance = new CellBalance(cellCount(mesh), unknowns.length);
    const { projections, kinds, slots } = balance;
    const lists = integrals.map(({ coefficients }) => coefficients);
    for (const [, whole] of regionsBy(mesh, 'cells', lists, cells)) {
      for (const list of [whole.straight, whole.curved].filter(({ length }) => length > 0)) {
        const region = list === whole.straight ? { ...whole, curved: NONE } : { ...whole, straight: NONE };
        for (let slot = 0; slot < list.length; slot++) {
          kinds[whole.firstCell + list[slot]] = projections.length;
          slots[whole.firstCell + list[slot]] = slot;
        }
        const sampler = new TermSampler(integrals, whole.block.entities[list[0]], unknowns);
        projections.push(new Projection(region, sampler, slots, unknowns.length, order, order - lowering));
        yield* integrate(region, projections.at(-1)!);
      }
    }
    return balance;
  }

  private constructor(count: number, unknownCount: number) {
    this.kinds = new Int32Array(count).fill(-1);
    this.slots = new Int32Array(count);
    this.unknownCount = unknownCount;
  }

  emptySeries(): Series {
    return new Series(this.unknownCount, Math.max(1, ...this.projections.map(({ polynomials }) => polynomials.count)));
  }

  /** Whether the cell was chosen, and any integral covers it. No other may be asked about. */
  covers(cell: number): boolean {
    return this.kinds[cell] >= 0;
  }

  /** The source plus the divergence of the flux. */
  residualIn(cell: number, out: Series): void {
    const { values, squares, polynomials } = this.projections[this.kinds[cell]];
    const { count, divergence } = polynomials;
    out.count = count;
    for (let unknown = 0, row = this.unknownCount * this.slots[cell]; unknown < this.unknownCount; unknown++, row++) {
      const at = 3 * count * row;
      const source = at + 2 * count;
      for (let n = 0; n < count; n++)
        out.values[unknown * out.stride + n] =
          values[source + n] + dotFrom(divergence, 2 * count * n, values, at, 2 * count);
      out.rests[unknown] = squares
        ? restOf(squares[SQUARES * row + 3], dotFrom(values, source, values, source, count))
        : 0;
    }
  }

  /** Takes `sign` times the outflow through a side off a series, whose parameter runs with the side or against it. */
  subtractOutflow(cell: number, corner: number, sense: number, sign: number, out: Series): void {
    const { values, polynomials } = this.projections[this.kinds[cell]];
    const { count, degree, outflow } = polynomials;
    for (let unknown = 0; unknown < this.unknownCount; unknown++) {
      const at = 3 * count * (this.unknownCount * this.slots[cell] + unknown);
      for (let k = 0, times = sign; k <= degree; k++, times *= sense) {
        const row = 2 * count * (corner * (degree + 1) + k);
        out.values[unknown * out.stride + k] -= times * dotFrom(outflow, row, values, at, 2 * count);
      }
    }
  }

  /** Writes each unknown's flux at a point, along ξ and along η. `basis` is room for the polynomials' values. */
  fluxAt(cell: number, xi: number, eta: number, basis: Float64Array, out: Float64Array): void {
    const { values, polynomials } = this.projections[this.kinds[cell]];
    const { count } = polynomials;
    polynomials.evaluate(xi, eta, basis);
    for (let unknown = 0; unknown < this.unknownCount; unknown++) {
      const at = 3 * count * (this.unknownCount * this.slots[cell] + unknown);
      out[2 * unknown] = dotFrom(basis, 0, values, at, count);
      out[2 * unknown + 1] = dotFrom(basis, 0, values, at + count, count);
    }
  }

  /** The square of what the projection leaves of the first unknown's flux, in a metric with the entries ξξ, ξη and ηη. */
  fluxRestIn(cell: number, byXi: number, mixed: number, byEta: number): number {
    const { values, squares, polynomials } = this.projections[this.kinds[cell]];
    if (!squares) return 0;
    const { count } = polynomials;
    const row = this.unknownCount * this.slots[cell];
    const xi = 3 * count * row;
    const eta = xi + count;
    return restOf(
      byXi * squares[SQUARES * row] + 2 * mixed * squares[SQUARES * row + 1] + byEta * squares[SQUARES * row + 2],
      byXi * dotFrom(values, xi, values, xi, count) +
        2 * mixed * dotFrom(values, xi, values, eta, count) +
        byEta * dotFrom(values, eta, values, eta, count),
    );
  }
}
