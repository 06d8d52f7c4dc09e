import { toDigits } from '../../base/wording.ts';
import { mapShared } from '../../fem/byEntity.ts';
import { ZERO } from '../../fem/coefficient.ts';
import type { Energy, Strain } from '../../fem/energy.ts';
import { byX, byY } from '../../fem/form.ts';
import { GuardedDatum, positive, type Guard } from '../../fem/guardedDatum.ts';
import { formulaOf } from '../../math/expression/compile.ts';
import type { Formula } from '../../math/formula.ts';
import { direction, type Pair } from '../../math/plane.ts';

/** A symmetric material tensor in the axes x and y. */
export interface Tensor {
  readonly xx: Formula;
  /** Left out for an isotropic material, whose `yy` is its `xx`. */
  readonly xy?: Formula;
  readonly yy: Formula;
  readonly guards: readonly Guard[];
}

/** Of the diagonal: how far two entries that are meant to be the same may differ. */
const SYMMETRY = 1e-9;

export const GRADIENT: readonly Strain[] = [[{ operand: byX() }], [{ operand: byY() }]];

export function isotropic(k: Formula): Tensor {
  return { xx: k, yy: k, guards: [positive(k)] };
}

export function principal([xx, yy]: Pair<Formula>): Tensor {
  return { xx, xy: ZERO.formula, yy, guards: [positive(xx), positive(yy)] };
}

export function ofRows([[xx, xy], [yx, yy]]: Pair<Pair<Formula>>): Tensor {
  const place = { path: xx.place.path?.slice(0, -2) };
  const of = (text: string): Formula => formulaOf(text, { xx, xy, yx, yy, SYMMETRY }, place);
  const guards: Guard[] = [
    {
      margin: of('abs(xy - yx) <= SYMMETRY * (abs(xx) + abs(yy))'),
      reason: () => 'This matrix is not symmetric: its two entries off the diagonal must be the same.',
    },
    {
      margin: of('(xx + yy) / 2 - hypot((xx - yy) / 2, xy)'),
      reason: (least) => `This matrix is not positive definite: a principal value is ${toDigits(least)}.`,
    },
  ];
  return { xx, xy: of('(xy + yx) / 2'), yy, guards };
}

/** The material, turned anticlockwise. */
export function turned(tensor: Tensor, degrees: Formula): Tensor {
  const { xx, xy, yy, guards } = tensor;
  if (!xy) return tensor;
  const [c, s] =
    degrees.constant === undefined
      ? ['cos', 'sin'].map((name) => formulaOf(`${name}(degrees * pi / 180)`, { degrees }))
      : direction(degrees.constant);
  const of = (text: string): Formula => formulaOf(text, { degrees, xx, xy, yy, c, s });
  return {
    xx: of('c^2 * xx - 2 * c * s * xy + s^2 * yy'),
    xy: of('c * s * (xx - yy) + (c^2 - s^2) * xy'),
    yy: of('s^2 * xx + 2 * c * s * xy + c^2 * yy'),
    guards,
  };
}

/** ∫ weight · ∇u·K∇u, with one modulus where every face is isotropic, and otherwise with those of xx, xy and yy. */
export function diffusionEnergy(tensors: readonly Tensor[], weight: Formula | number = 1, strains = GRADIENT): Energy {
  const byFace = mapShared(tensors, ({ xx, xy, yy, guards }) => {
    const parts = (xy ? [xx, xy, yy] : [xx]).map((k) => formulaOf('k * weight', { k, weight }));
    // A constant is never sampled, so the guards go with a part that varies.
    const guarded = parts.find(({ constant }) => constant === undefined) ?? parts[0];
    const data = parts.map((part) => new GuardedDatum(part, part === guarded ? guards : []));
    return xy ? data : [data[0], ZERO, data[0]];
  });
  // prettier-ignore
  const matrices = tensors.some(({ xy }) => xy)
    ? [[[1, 0], [0, 0]], [[0, 1], [1, 0]], [[0, 0], [0, 1]]]
    : [[[1, 0], [0, 1]]];
  return { strains, moduli: matrices.map((matrix, m) => ({ matrix, coefficients: byFace.map((data) => data[m]) })) };
}
