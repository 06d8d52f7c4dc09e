import type { Work } from '../../base/work.ts';
import type { Datum } from '../../fem/coefficient.ts';
import type { WeakForm } from '../../fem/form.ts';
import { integrate } from '../../fem/integrate.ts';
import { regionsBy, type Region } from '../../fem/region.ts';
import { DATA_TOLERANCE } from '../../fem/resolution.ts';
import { dotFrom } from '../../linear/vectors.ts';
import { blockOf } from '../../mesh/mesh.ts';
import type { Solution } from '../../physics/equation.ts';
import type { CurveShift } from './curveShift.ts';
import { LineConditions } from './lineConditions.ts';
import { polynomialsOn, restOf, type Polynomials } from './polynomials.ts';
import { Series } from './series.ts';
import { residualIntegrals } from './terms.ts';

/** For each unknown and edge of the model, the value that it is fixed to. */
export function fixedByEdge({ orders, fixings }: WeakForm): (Datum | undefined)[][] {
  const fixed = orders.map((): (Datum | undefined)[] => []);
  for (const { unknown, value, edges = [] } of fixings) for (const edge of edges) fixed[unknown][edge] = value;
  return fixed;
}

/** What the conditions ask on each line. The arrays have an entry for each line and unknown. */
export class LineLoads {
  readonly fixed: (Datum | undefined)[][];
  /** The integral of the squared misfit of a fixed value. */
  readonly misfits: Float64Array;
  /** The integral of the transfer coefficient, and its least value. */
  readonly transfers: Float64Array;
  readonly leastTransfers: Float64Array;
  private readonly polynomials: Polynomials;
  /** Of the inflow per unit of the line's parameter. */
  private readonly moments: Float64Array;
  private readonly squares: Float64Array;

  /** With a shift, conditions are read on the true curves, and what that changes of the outflow counts as inflow. */
  static *of(solution: Solution, shift?: CurveShift): Work<LineLoads> {
    const { form, mesh, equation } = solution;
    const loads = new LineLoads(solution);
    const { entities } = blockOf(mesh, 'line');
    const slides = equation.model.edges.map((_, edge) => form.slides?.includes(edge) || undefined);
    const shifts = equation.model.edges.map(({ curve }, edge) =>
      curve.kind !== 'line' || slides[edge] ? shift : undefined,
    );
    // Both lines of a seam stand off their curves alike.
    for (const { lines, mates } of form.joints ?? [])
      for (const line of [...lines, ...mates]) shifts[entities[line]] = undefined;
    const integrals = residualIntegrals(form, 'lines');
    const lists = [shifts, slides, ...loads.fixed, ...integrals.map(({ coefficients }) => coefficients)];
    for (const [, region] of regionsBy<unknown>(mesh, 'lines', lists)) {
      const edge = entities[region.straight[0] ?? region.curved[0]];
      const fixed = loads.fixed.map((byEdge) => byEdge[edge]);
      yield* loads.integrateOver(region, new LineConditions(solution, edge, fixed, shifts[edge]));
    }
    return loads;
  }

  /** Without any load. */
  constructor(solution: Solution) {
    const { unknowns, form, mesh } = solution;
    const size = unknowns.length * blockOf(mesh, 'line').entities.length;
    this.fixed = fixedByEdge(form);
    this.polynomials = polynomialsOn('line', Math.max(...form.orders) + 1);
    this.moments = new Float64Array(size * this.polynomials.count);
    this.squares = new Float64Array(size);
    this.misfits = new Float64Array(size);
    this.transfers = new Float64Array(size);
    this.leastTransfers = new Float64Array(size).fill(Infinity);
  }

  emptySeries(): Series {
    const series = new Series(this.fixed.length, this.polynomials.count);
    series.count = series.stride;
    return series;
  }

  /** With a parameter that runs with the line, or against it. */
  inflowOn(line: number, sense: number, out: Series): void {
    const { moments, squares } = this;
    const { count } = this.polynomials;
    const first = this.fixed.length * line;
    for (let at = 0; at < out.values.length; at++)
      out.values[at] = ((at % count) % 2 === 0 ? 1 : sense) * moments[count * first + at];
    for (let unknown = 0, at = count * first; unknown < out.rests.length; unknown++, at += count)
      out.rests[unknown] = restOf(squares[first + unknown], dotFrom(moments, at, moments, at, count));
  }

  private integrateOver(region: Region, conditions: LineConditions): Work<void> {
    const { polynomials, moments, squares } = this;
    const { count, degree: order } = polynomials;
    const { rough, inflows, misfits, transfers, fixed } = conditions;
    return integrate(region, {
      activity: 'estimating',
      degree: 2 * order + 2,
      sameRule: true,
      steep:
        rough.values.length > 0 ? { values: rough.values, order, tolerance: DATA_TOLERANCE, squared: true } : undefined,
      sample: (samples) => conditions.take(samples),
      add: ({ perItem, weights, cells, pieces }, item) => {
        const shares = pieces[item].rule.weights;
        for (let unknown = 0, row = inflows.length * cells[item]; unknown < inflows.length; unknown++, row++) {
          for (let point = item * perItem, end = point + perItem; point < end; point++)
            this.misfits[row] += weights[point] * misfits[unknown][point] ** 2;
          if (fixed[unknown]) continue;
          const table = polynomials.on(pieces[item]);
          const rates = transfers[unknown];
          for (let q = 0, point = item * perItem; q < perItem; q++, point++) {
            const amount = weights[point] * inflows[unknown][point];
            for (let k = 0; k < count; k++) moments[count * row + k] += amount * table[q * count + k];
            squares[row] += (amount * amount) / shares[q];
            if (!rates) continue;
            this.transfers[row] += weights[point] * rates[point];
            this.leastTransfers[row] = Math.min(this.leastTransfers[row], rates[point]);
          }
        }
      },
    });
  }
}
