import { Datum } from '../../fem/coefficient.ts';
import type { Modulus, Strain } from '../../fem/energy.ts';
import { byX, byY, value } from '../../fem/form.ts';
import { formulaOf } from '../../math/expression/compile.ts';
import { GuardedDatum, positive } from '../../fem/guardedDatum.ts';
import { RX, RY, W, type PlateMaterial } from './problem.ts';

/** Gives a plate the shear energy of a stress that is parabolic through its thickness. */
const SHEAR_FACTOR = 5 / 6;

/** A plate's stiffnesses. With D = E t³ / (12 (1 − ν²)), its moments are −D ((1 − ν) κ + ν tr(κ) I). */
export interface Section extends PlateMaterial {
  readonly bending: Datum;
  /** D (1 − ν) and D ν. */
  readonly twisting: Datum;
  readonly coupling: Datum;
  readonly shear: Datum;
}

export function sectionOf(material: PlateMaterial): Section {
  const [E, nu, t] = [material.young.formula, material.poissonRatio.formula, material.thickness.formula];
  const D = formulaOf('E * t^3 / (12 * (1 - nu^2))', { E, t, nu }, E.place);
  const ratio = {
    margin: formulaOf('min(1 + nu, most - nu)', { nu, most: 0.5 + Number.EPSILON }, nu.place),
    reason: () => 'Poisson’s ratio must be more than −1 and at most 0.5, or the material has a negative stiffness.',
  };
  return {
    ...material,
    bending: new Datum(D),
    twisting: new GuardedDatum(formulaOf('D * (1 - nu)', { D, nu }, E.place), [positive(E), positive(t), ratio]),
    coupling: new Datum(formulaOf('D * nu', { D, nu }, nu.place)),
    shear: new Datum(formulaOf('k * E * t / (2 * (1 + nu))', { k: SHEAR_FACTOR, E, t, nu }, E.place)),
  };
}

/** The slopes of the normal are β = (−ry, rx). These are their derivatives κxx, κyy and 2 κxy. */
export const CURVATURES: readonly Strain[] = [
  [{ operand: byX(RY), factor: -1 }],
  [{ operand: byY(RX) }],
  [{ operand: byY(RY), factor: -1 }, { operand: byX(RX) }],
];

/** γ = ∇w − β. */
export const SHEARS: readonly Strain[] = [
  [{ operand: byX(W) }, { operand: value(RY) }],
  [{ operand: byY(W) }, { operand: value(RX), factor: -1 }],
];

export const STRAINS = [...CURVATURES, ...SHEARS];

const diagonal = (...entries: number[]): number[][] =>
  entries.map((entry, row) => entries.map((_, column) => (row === column ? entry : 0)));

export const SHEAR_MATRIX = diagonal(0, 0, 0, 1, 1);

export function bendingModuli(sections: readonly Section[]): Modulus[] {
  const trace = [1, 1, 0, 0, 0];
  return [
    { coefficients: sections.map(({ twisting }) => twisting), matrix: diagonal(1, 1, 1 / 2, 0, 0) },
    { coefficients: sections.map(({ coupling }) => coupling), matrix: trace.map((a) => trace.map((b) => a * b)) },
  ];
}
