import type { Remark } from '../../base/remark.ts';
import { Datum, ZERO, type Coefficient } from '../../fem/coefficient.ts';
import { TAKEN, value, type Derivative, type Fixing, type Integral } from '../../fem/form.ts';
import { NO_FACE, type Model } from '../../geometry/model.ts';
import { formulaOf } from '../../math/expression/compile.ts';
import type { Formula } from '../../math/formula.ts';
import { diagonal, type Box } from '../../math/plane.ts';
import { fluxAcross, jumpAcross, type Flux } from './exactFlux.ts';

/** Of the terms of a sum: what rounding may leave where they cancel. */
const CANCELLED = 1e-9;
/** So many points find any bump that is wider than a five-hundredth of the box. */
const TRIAL_POINTS = 4096;
/** Steps of this number's inverse powers spread points evenly over a square, and in no rows. */
const PLASTIC = 1.324717957244746;

/** An equation in the form −∇·flux + reaction = source, for the exact solution. */
interface Balance {
  readonly flux: Flux;
  /** Nothing where it is zero. */
  readonly source?: Datum;
  /** Those that add up to the source. */
  readonly terms: readonly Formula[];
}

const sumOf = (terms: readonly Formula[]): Formula =>
  terms.reduce((a, b) => formulaOf('a + b', { a, b }), ZERO.formula);

function taken(u: Formula, derivative: Derivative): Formula {
  if (derivative === TAKEN.value) return u;
  if (derivative === TAKEN.overX) return formulaOf('u / x', { u });
  if (derivative === TAKEN.byX || derivative === TAKEN.byY) return u.derivative(derivative === TAKEN.byX ? 'x' : 'y');
  throw new Error('A form with second derivatives has no flux of this kind.');
}

function formulaIn(coefficient: Coefficient): Formula | number {
  const known = coefficient instanceof Datum ? coefficient.formula : coefficient.constant;
  if (known === undefined) throw new Error('Only a formula can be differentiated.');
  return known;
}

/** Whether a sum is zero all over a box, wherever it is defined, but for the rounding of its terms. */
function cancels(sum: Formula, terms: readonly Formula[], [left, bottom, right, top]: Box): boolean {
  if (sum.constant === 0) return true;
  const [x, y, sums, sizes] = [0, 1, 2, 3].map(() => new Float64Array(TRIAL_POINTS));
  for (let i = 0; i < TRIAL_POINTS; i++) {
    x[i] = left + ((0.5 + i / PLASTIC) % 1) * (right - left);
    y[i] = bottom + ((0.5 + i / PLASTIC ** 2) % 1) * (top - bottom);
  }
  sum.over(TRIAL_POINTS, x, y, sums);
  sumOf(terms.map((term) => formulaOf('abs(term)', { term }))).over(TRIAL_POINTS, x, y, sizes);
  return !sums.some((rest, i) => Math.abs(rest) > CANCELLED * sizes[i]);
}

/** The data that make given functions the solution of a problem, by differentiating them. */
export class Manufactured {
  private readonly model: Model;
  /** For each unknown function and each face. Faces with the same coefficients share one. */
  private readonly balances: readonly (readonly Balance[])[];

  /** The coefficients of `matrix` on cells must be data or constants. Its integrals over lines are the caller's affair. */
  constructor(model: Model, matrix: readonly Integral[], exact: readonly Datum[]) {
    this.model = model;
    const integrals = matrix.filter(({ over, stabilises }) => over === 'cells' && !stabilises);
    const areAlike = (a: number, b: number): boolean => integrals.every(({ coefficients: of }) => of[a] === of[b]);
    const firstAlike = model.faces.map((_, face) => model.faces.findIndex((_, other) => areAlike(face, other)));
    this.balances = exact.map((_, unknown) => {
      const own = firstAlike.map((first, face) => first === face && this.balanceOn(face, unknown, integrals, exact));
      return firstAlike.map((first) => own[first] as Balance);
    });
  }

  /** For each face; nothing where it is zero. */
  sourceOf(unknown: number): (Datum | undefined)[] {
    return this.balances[unknown].map(({ source }) => source);
  }

  /** Whether the sources of the first two functions are a gradient all over the model, as a pressure can balance. */
  isGradient(): boolean {
    const [alongX, alongY] = this.balances;
    if (alongX.some((own) => own !== alongX[0])) return false;
    const terms = [
      ...alongY[0].terms.map((term) => term.derivative('x')),
      ...alongX[0].terms.map((term) => formulaOf('-slope', { slope: term.derivative('y') })),
    ];
    return cancels(sumOf(terms), terms, this.model.box);
  }

  /**
   * The load on the cells, and on the interfaces across which the exact flux jumps, but for those that `isTaken` by a
   * condition. There is no load, and no remark, where all of it is zero.
   */
  sources(isTaken: (edge: number) => boolean = () => false): { load: Integral[]; remarks: Remark[] } {
    const needed = (integrals: Integral[]): Integral[] =>
      integrals.filter(({ coefficients }) => coefficients.some(Boolean));
    const onCells = needed(
      this.balances.map((_, unknown) => ({
        over: 'cells',
        coefficients: this.sourceOf(unknown),
        products: [{ test: value(unknown) }],
      })),
    );
    const onInterfaces = needed(
      this.onLines((edge, byFace) => {
        const { left, right } = this.model.edges[edge];
        if (right === NO_FACE || byFace[left] === byFace[right] || isTaken(edge)) return undefined;
        return jumpAcross(this.model, edge, byFace[left].flux, byFace[right].flux);
      }),
    );
    const load = [...onCells, ...onInterfaces];
    const also = onInterfaces.length > 0 ? ', with a source along the interfaces where its flux jumps' : '';
    const text = `No source is given, so it is derived from the exact solution${also}.`;
    return { load, remarks: load.length > 0 ? [{ text }] : [] };
  }

  /** The load of the exact flux or traction on some edges. On an inner edge that is the sum over both sides. */
  natural(edges: readonly number[], unknowns?: readonly number[]): Integral[] {
    const chosen = new Set(edges);
    return this.onLines((edge, byFace) => {
      if (!chosen.has(edge)) return undefined;
      const { left, right } = this.model.edges[edge];
      if (right === NO_FACE) return fluxAcross(this.model, byFace[left].flux);
      return jumpAcross(this.model, edge, byFace[left].flux, byFace[right].flux);
    }).filter((_, unknown) => unknowns?.includes(unknown) ?? true);
  }

  private onLines(pick: (edge: number, byFace: readonly Balance[]) => Coefficient | undefined): Integral[] {
    return this.balances.map((byFace, unknown) => ({
      over: 'lines',
      coefficients: this.model.edges.map((_, edge) => pick(edge, byFace)),
      products: [{ test: value(unknown) }],
    }));
  }

  private balanceOn(face: number, unknown: number, integrals: readonly Integral[], exact: readonly Datum[]): Balance {
    const { place } = exact[unknown].formula;
    const beside = (derivative: Derivative): Formula[] =>
      integrals.flatMap(({ coefficients: { [face]: coefficient }, products }) =>
        products.flatMap(({ test, trial, factor = 1 }) => {
          if (!coefficient || test.unknown !== unknown || test.derivative !== derivative) return [];
          const u = taken(exact[trial!.unknown].formula, trial!.derivative);
          return formulaOf('factor * c * u', { factor, c: formulaIn(coefficient), u });
        }),
      );
    const [alongX, alongY] = [beside(TAKEN.byX), beside(TAKEN.byY)];
    const terms = [
      ...beside(TAKEN.value),
      ...beside(TAKEN.overX).map((term) => taken(term, TAKEN.overX)),
      ...alongX.map((term) => formulaOf('-slope', { slope: term.derivative('x') })),
      ...alongY.map((term) => formulaOf('-slope', { slope: term.derivative('y') })),
    ];
    // A derivative can be 0/0 at a single point, as that of hypot(x, y)^3 is. One point has no weight in an integral.
    const datumOf = (parts: readonly Formula[]): Datum =>
      new Datum(formulaOf('abs(sum) < Infinity ? sum : 0', { sum: sumOf(parts), Infinity }, place));
    const source = datumOf(terms);
    // The terms of a linear function that is written with roots or angles are themselves only rounding.
    const size = diagonal(this.model.box);
    const scales = [...alongX, ...alongY].map((term) => formulaOf('term / size', { term, size }));
    const isZero = cancels(source.formula, [...terms, ...scales], this.model.box);
    return { flux: [datumOf(alongX), datumOf(alongY)], source: isZero ? undefined : source, terms };
  }
}

/** Fixes each of the functions on the whole boundary. */
export function wholeBoundary(model: Model, exact: readonly Datum[]): Fixing[] {
  const edges = model.edges.flatMap(({ right }, edge) => (right === NO_FACE ? edge : []));
  return exact.map((datum, unknown) => ({ unknown, value: datum, edges, place: datum.formula.place }));
}
