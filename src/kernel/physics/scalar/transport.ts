import { Datum, productOf, type Coefficient } from '../../fem/coefficient.ts';
import { byX, byXX, byXY, byY, byYY, value, type ByEntity, type Integral, type Operand } from '../../fem/form.ts';
import { pointArray, type Samples } from '../../fem/samples.ts';
import { formulaOf } from '../../math/expression/compile.ts';
import type { Formula } from '../../math/formula.ts';
import { mapShared } from '../shared.ts';
import { VALUES, type ScalarProblem } from './problem.ts';
import type { Tensor } from './tensor.ts';

/** The data of −∇·(K∇u) + velocity·∇u + reaction · u on some faces. */
export interface Medium {
  readonly tensor: Tensor;
  readonly velocity: readonly [Formula, Formula];
  readonly reaction: Formula;
}

const SLOPES = [byX(), byY()];
/** Below this Péclet number, coth(Pe) − 1/Pe is Pe/3 to six digits, and cancels to fewer. */
const SLOW = 3e-3;

/** ∫ (velocity·∇u + reaction · u) v, given each face's medium. */
export function transportOf(media: readonly Medium[]): Integral[] {
  const data = (pick: (medium: Medium) => Formula): Datum[] => mapShared(media, (medium) => new Datum(pick(medium)));
  return [
    ...SLOPES.map((trial, axis): Integral => ({
      over: 'cells',
      coefficients: data(({ velocity }) => velocity[axis]),
      products: [{ test: value(), trial }],
    })),
    { over: 'cells', coefficients: data(({ reaction }) => reaction), products: VALUES },
  ];
}

/**
 * SUPG's time τ = h / (2 |b|) · (coth Pe − 1/Pe), with lengths divided by the order. h is the cell's length along the flow.
 * The Péclet number takes diffusion across the cell's least height, so a thin cell gets no more τ than it can bear.
 */
class StreamlineTime implements Coefficient {
  readonly constant = undefined;
  /** Any τ is consistent, so no cell is subdivided for it. */
  readonly degree = 0;
  private readonly order: number;
  private readonly data: readonly Datum[];
  private readonly values: readonly Float64Array[];

  constructor({ velocity, tensor: { xx, xy, yy }, reaction }: Medium, order: number) {
    this.order = order;
    this.data = [...velocity, xx, xy ?? formulaOf('0', {}), yy, reaction].map((formula) => new Datum(formula));
    this.values = this.data.map(pointArray);
  }

  fill(samples: Samples, out: Float64Array): void {
    const { order, data, values } = this;
    for (let k = 0; k < data.length; k++) data[k].fill(samples, values[k]);
    const [bx, by, xx, xy, yy, reaction] = values;
    const { inverse, pointCount } = samples;
    const isTriangle = samples.block.shape === 'triangle';
    for (let i = 0; i < pointCount; i++) {
      // The most that flow and diffusion change ξ, η and, on a triangle, their sum: each runs from a side to the far end.
      let crossing = 0;
      let spreading = 0;
      for (let k = 0; k < (isTriangle ? 3 : 2); k++) {
        const slopeX = k < 2 ? inverse[4 * i + 2 * k] : inverse[4 * i] + inverse[4 * i + 2];
        const slopeY = k < 2 ? inverse[4 * i + 2 * k + 1] : inverse[4 * i + 1] + inverse[4 * i + 3];
        crossing = Math.max(crossing, Math.abs(bx[i] * slopeX + by[i] * slopeY));
        spreading = Math.max(
          spreading,
          xx[i] * slopeX * slopeX + 2 * xy[i] * slopeX * slopeY + yy[i] * slopeY * slopeY,
        );
      }
      const peclet = crossing / (2 * order * spreading);
      const rate =
        peclet < SLOW ? 12 * order * order * spreading : (2 * order * crossing) / (1 / Math.tanh(peclet) - 1 / peclet);
      out[i] = 1 / (rate + Math.abs(reaction[i]));
    }
  }
}

/** The strong operator, as a formula before each thing that is taken of u. */
function operatorOf({ tensor, velocity: [bx, by], reaction }: Medium, order: number): [Operand, Formula][] {
  const { xx, xy = formulaOf('0', {}), yy } = tensor;
  const drift = (b: Formula, first: Formula, second: Formula): Formula =>
    formulaOf('b - p - q', { b, p: first.derivative('x'), q: second.derivative('y') });
  const lower: [Operand, Formula][] = [
    [value(), reaction],
    [byX(), drift(bx, xx, xy)],
    [byY(), drift(by, xy, yy)],
  ];
  if (order === 1) return lower;
  const times = (factor: number, k: Formula): Formula => formulaOf('factor * k', { factor, k });
  return [...lower, [byXX(), times(-1, xx)], [byXY(), times(-2, xy)], [byYY(), times(-1, yy)]];
}

/**
 * Adds ∫ τ (velocity·∇v) (operator(u) − source), the streamline-upwind Petrov–Galerkin term of Brooks and Hughes. The exact
 * solution makes it zero, so no order of accuracy is lost.
 */
export function stabilised(problem: ScalarProblem, media: readonly Medium[]): ScalarProblem {
  const { order, sources } = problem;
  const matrix: Integral[] = [];
  const load: Integral[] = [];
  for (const medium of new Set(media)) {
    const time = new StreamlineTime(medium, order);
    const within = (coefficients: ByEntity<Coefficient>, products: Integral['products']): Integral => ({
      over: 'cells',
      coefficients: coefficients.map((coefficient, face) => (media[face] === medium ? coefficient : undefined)),
      products,
      stabilises: true,
    });
    const [timed, constant] = [[] as Integral[], [] as Integral['products'][number][]];
    for (const [axis, b] of medium.velocity.entries()) {
      if (b.constant === 0) continue;
      const test = SLOPES[axis];
      const timesB = (factor: Formula): Formula => formulaOf('b * factor', { b, factor });
      for (const [trial, factor] of operatorOf(medium, order)) {
        const product = timesB(factor);
        if (product.constant === undefined) {
          const coefficient = productOf(time, new Datum(product));
          timed.push(
            within(
              media.map(() => coefficient),
              [{ test, trial }],
            ),
          );
        } else if (product.constant !== 0) constant.push({ test, trial, factor: product.constant });
      }
      const loads = mapShared(sources, (f) =>
        !f || f.constant === 0 ? undefined : productOf(time, new Datum(timesB(f.formula))),
      );
      load.push(within(loads, [{ test }]));
    }
    matrix.push(
      ...timed,
      within(
        media.map(() => time),
        constant,
      ),
    );
  }
  return { ...problem, matrix: [...problem.matrix, ...matrix], load: [...problem.load, ...load] };
}
