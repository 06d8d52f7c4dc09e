// Stenberg's locking-free element. The deflection is of one order more than the rotations. With L the divergence of the
// moments, g any moment load, and τ = α h² / D, the shear force is q = (γ − τ (L + g)) / (1 / S + τ), which holds for the
// exact solution whatever τ is. So the shear stiffness never exceeds 1 / τ, and no constraint is left to lock.

import { mapShared } from '../../fem/byEntity.ts';
import { Datum, degreeOf, productOf, type Coefficient } from '../../fem/coefficient.ts';
import type { Modulus, Strain } from '../../fem/energy.ts';
import { byX, byY, TAKEN, type ByEntity, type Derivative, type Integral, type Operand } from '../../fem/form.ts';
import { pointArray, type Samples } from '../../fem/samples.ts';
import { RX, RY } from './problem.ts';
import { bendingModuli, CURVATURES, SHEARS, type Section } from './section.ts';

/**
 * By the order of the rotations: the largest ‖L‖² over D Σ|∇ξ|² times the bending energy, on cells of any shape. The form is
 * positive definite while τ D Σ|∇ξ|² times it is less than 1. Order 1 has little or no L, and a value that suits thin plates.
 */
const INVERSE_ESTIMATES = { triangle: [0, 6, 12, 51, 132], quad: [0, 12, 58, 176, 412] };
const MARGIN = 0.5;

/** A vector field: for x and for y, a sum of strains, each under a coefficient by face. An empty strain stands for 1. */
type Vector = readonly { readonly coefficients?: ByEntity<Coefficient>; readonly along: readonly Strain[] }[];

/** Writes 1 / τ. It follows the cell's shortest width, so it also suits stretched cells. */
function fillStiffest({ bending }: Section, order: number, samples: Samples, out: Float64Array): void {
  const { inverse, pointCount } = samples;
  const isQuad = samples.block.shape === 'quad';
  const scale = INVERSE_ESTIMATES[isQuad ? 'quad' : 'triangle'][order] / MARGIN;
  bending.fill(samples, out);
  for (let point = 0, at = 0; point < pointCount; point++, at += 4) {
    const own = inverse[at] ** 2 + inverse[at + 1] ** 2 + inverse[at + 2] ** 2 + inverse[at + 3] ** 2;
    const third = isQuad ? 0 : (inverse[at] + inverse[at + 2]) ** 2 + (inverse[at + 1] + inverse[at + 3]) ** 2;
    out[point] *= scale * (own + third);
  }
}

function weightOf(section: Section, order: number, of: (shear: number, tau: number) => number): Coefficient {
  const shears = pointArray();
  return {
    constant: undefined,
    degree: degreeOf(section.bending) === 0 && degreeOf(section.shear) === 0 ? 0 : undefined,
    fill(samples, out) {
      fillStiffest(section, order, samples, out);
      section.shear.fill(samples, shears);
      for (let i = 0; i < samples.pointCount; i++) out[i] = of(1 / (1 / shears[i] + 1 / out[i]), 1 / out[i]);
    },
  };
}

function differentiated({ unknown, derivative }: Operand, axis: number): Operand {
  return { unknown, derivative: (TAKEN.byXX + derivative - TAKEN.byX + axis) as Derivative };
}

/** The divergence of the moments of one modulus: its coefficient times second derivatives, and its slopes times first ones. */
function divergenceOf({ coefficients, matrix }: Modulus, once: <Item>(make: (face: number) => Item) => Item[]): Vector {
  /** The component of the moment tensor in a row and a column. */
  const moment = (row: number, column: number): Strain =>
    CURVATURES.flatMap((parts, k) => {
      const entry = matrix[row === column ? row : 2][k];
      return entry === 0 ? [] : parts.map(({ operand, factor = 1 }) => ({ operand, factor: entry * factor }));
    });
  const axes = [0, 1];
  const along = axes.map((row) =>
    axes.flatMap((axis) => moment(row, axis).map((part) => ({ ...part, operand: differentiated(part.operand, axis) }))),
  );
  if (coefficients.every(({ constant }) => constant !== undefined)) return [{ coefficients, along }];
  const slopes = axes.map((axis) => ({
    coefficients: once((face) => new Datum((coefficients[face] as Datum).formula.derivative(axis ? 'y' : 'x'))),
    along: axes.map((row) => moment(row, axis)),
  }));
  return [{ coefficients, along }, ...slopes];
}

export class Stabilisation {
  /** 1 / (1 / S + τ) on each face. */
  readonly shear: readonly Coefficient[];
  private readonly sections: readonly Section[];
  /** −τ times that, and τ² times it less τ. */
  private readonly mixed: readonly Coefficient[];
  private readonly square: readonly Coefficient[];
  private readonly divergence: Vector;

  constructor(sections: readonly Section[], order: number) {
    this.sections = sections;
    const weight = (of: Parameters<typeof weightOf>[2]) => this.once((face) => weightOf(sections[face], order, of));
    this.shear = weight((shear) => shear);
    this.mixed = weight((shear, tau) => -shear * tau);
    this.square = weight((shear, tau) => (shear * tau - 1) * tau);
    this.divergence = bendingModuli(sections).flatMap((modulus) => divergenceOf(modulus, (make) => this.once(make)));
  }

  /** What the form has beside the energy, whose shear stiffness is `shear`. */
  matrix(): Integral[] {
    const { mixed, square, divergence } = this;
    return [
      ...this.dot(mixed, [{ along: SHEARS }], divergence),
      ...[...this.dot(mixed, divergence, [{ along: SHEARS }]), ...this.dot(square, divergence, divergence)].map(
        (integral) => ({ ...integral, stabilises: true }),
      ),
    ];
  }

  /** What loads on the rotations add to the load. They must be alike on faces of one section. */
  load(onCells: readonly Integral[]): Integral[] {
    const moments = this.momentsOf(onCells, -1);
    return [
      ...this.dot(this.mixed, [{ along: SHEARS }], moments, true),
      ...this.dot(this.square, this.divergence, moments, true).map((integral) => ({ ...integral, stabilises: true })),
    ];
  }

  /** ∫ q v for one component of the shear force, against the test functions of a single space. */
  shearForce(axis: number, onCells: readonly Integral[]): Integral[] {
    const test = [
      { along: [0, 1].map((own) => (own === axis ? [{ operand: { unknown: 0, derivative: TAKEN.value } }] : [])) },
    ];
    return [
      ...this.dot(this.shear, test, [{ along: SHEARS }]),
      ...this.dot(this.mixed, test, this.divergence),
      ...this.dot(this.mixed, test, this.momentsOf(onCells, 1), true),
    ];
  }

  /** The moment load g, which works on the slopes β = (−ry, rx), times a sign. Its operands are never read. */
  private momentsOf(onCells: readonly Integral[], sign: number): Vector {
    return onCells.flatMap(({ over, coefficients, products: [{ test, factor = 1 }] }) => {
      if (over !== 'cells' || (test.unknown !== RX && test.unknown !== RY)) return [];
      const along =
        test.unknown === RY
          ? [[{ operand: byX(), factor: -sign * factor }], []]
          : [[], [{ operand: byY(), factor: sign * factor }]];
      return { coefficients, along };
    });
  }

  /** ∫ weight · test · trial. In a load, the trial is its coefficients and factors alone. */
  private dot(weights: readonly Coefficient[], tests: Vector, trials: Vector, isLoad = false): Integral[] {
    return tests.flatMap((test) =>
      trials.map((trial): Integral => {
        const coefficients = this.once((face) => {
          const factors = [test, trial].flatMap((part) => (part.coefficients ? [part.coefficients[face]] : []));
          return factors.reduce((all, factor) => all && factor && productOf(all, factor), weights[face]);
        });
        const products = test.along.flatMap((parts, axis) =>
          parts.flatMap(({ operand, factor = 1 }) =>
            trial.along[axis].map((other) => ({
              test: operand,
              trial: isLoad ? undefined : other.operand,
              factor: factor * (other.factor ?? 1),
            })),
          ),
        );
        return { over: 'cells', coefficients, products };
      }),
    );
  }

  /** Something for each face, made once for each section. */
  private once<Item>(make: (face: number) => Item): Item[] {
    return mapShared(this.sections, (section) => make(this.sections.indexOf(section)));
  }
}
