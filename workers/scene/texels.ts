import { shadeOf, UNMEASURED, type Shade } from '../pictureShade.ts';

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
