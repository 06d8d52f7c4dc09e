import type { Formula } from '../../math/formula.ts';
import { length } from '../../math/plane.ts';
import type { PointStates, Quantity } from '../equation.ts';
import type { Tensor } from './tensor.ts';

/** Writes both components of a vector at some points. */
export type VectorField = (states: PointStates, alongX: Float64Array, alongY: Float64Array) => void;

/** Arrays to work in, which grow to the most points that are asked for at once. */
export function workspace(arrays: number): (count: number) => Float64Array[] {
  let held: Float64Array[] = [];
  return (count) =>
    held[0]?.length >= count ? held : (held = Array.from({ length: arrays }, () => new Float64Array(count)));
}

/** A formula's values for a field. Data need be usable only inside the cells, so where a node's is not, it counts as 0. */
export function valuesAt(formula: Formula, { count, x, y }: PointStates, out: Float64Array): void {
  formula.over(count, x, y, out);
  if (formula.constant === undefined) for (let i = 0; i < count; i++) if (!Number.isFinite(out[i])) out[i] = 0;
}

/** `factor` · ∇u. */
export function gradientTimes(factor: number): VectorField {
  return ({ count, strains }, alongX, alongY) => {
    for (let i = 0; i < count; i++) {
      alongX[i] = factor * strains[0][i];
      alongY[i] = factor * strains[1][i];
    }
  };
}

/** Each face's tensor, applied to a vector. */
export function through(tensors: readonly Tensor[], factor: number, vector: VectorField): VectorField {
  const room = workspace(3);
  return (states, alongX, alongY) => {
    const tensor = tensors[states.face];
    const [xx, xy, yy] = room(states.count);
    vector(states, alongX, alongY);
    valuesAt(tensor.xx, states, xx);
    if (!tensor.xy) {
      for (let i = 0; i < states.count; i++) {
        alongX[i] *= factor * xx[i];
        alongY[i] *= factor * xx[i];
      }
      return;
    }
    valuesAt(tensor.xy, states, xy);
    valuesAt(tensor.yy, states, yy);
    for (let i = 0; i < states.count; i++) {
      const first = alongX[i];
      alongX[i] = factor * (xx[i] * first + xy[i] * alongY[i]);
      alongY[i] = factor * (xy[i] * first + yy[i] * alongY[i]);
    }
  };
}

/** The magnitude and the components, named as `q`, `qx` and `qy` unless `parts` says otherwise. */
export function vectorQuantities(
  { name, label, unit }: Pick<Quantity, 'name' | 'label' | 'unit'>,
  vector: VectorField,
  parts = [`${name}x`, `${name}y`],
): Quantity[] {
  const room = workspace(1);
  const common = { unit, readsStrains: true };
  return [
    {
      ...common,
      name,
      label,
      fill(states, out) {
        const [alongY] = room(states.count);
        vector(states, out, alongY);
        for (let i = 0; i < states.count; i++) out[i] = length(out[i], alongY[i]);
      },
    },
    {
      ...common,
      name: parts[0],
      label: `${label}, x`,
      fill: (states, out) => vector(states, out, room(states.count)[0]),
    },
    {
      ...common,
      name: parts[1],
      label: `${label}, y`,
      fill: (states, out) => vector(states, room(states.count)[0], out),
    },
  ];
}
