import type { Field } from '../../src/kernel/mesh/mesh.ts';
import { shadeOf, UNMEASURED, type Shade } from '../pictureShade.ts';

/** One component of a field, or without one its magnitude. */
export function scalarsOf({ values, components = 1 }: Field, component?: number): Float64Array {
  if (components === 1) return values;
  const scalars = new Float64Array(values.length / components);
  for (let i = 0; i < scalars.length; i++) {
    if (component !== undefined) scalars[i] = values[components * i + component];
    else {
      for (let k = components * i; k < components * (i + 1); k++) scalars[i] += values[k] ** 2;
      scalars[i] = Math.sqrt(scalars[i]);
    }
  }
  return scalars;
}

/** The texel of an infinite value. It is beyond any scale, and well clear of `UNMEASURED`. */
const BEYOND = -UNMEASURED / 100;

/** A shade of values from a file or of a broken cell, which may be missing or infinite. */
export function guardedShade(values: Float64Array, log: boolean): Shade {
  const shade = shadeOf(values, log ? 'log' : 'linear');
  const { texels } = shade;
  for (let i = 0; i < values.length; i++)
    texels[i] = Number.isNaN(values[i]) ? UNMEASURED : Math.max(-BEYOND, Math.min(BEYOND, texels[i]));
  return shade;
}
