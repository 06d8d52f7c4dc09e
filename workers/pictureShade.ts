import type { Field } from '../src/kernel/mesh/mesh.ts';

/** Texels in a row of a picture's textures. Every WebGL 2 device allows this many. */
export const TEXTURE_WIDTH = 2048;

/** The texels of the smallest texture that holds so many: one short row, or whole rows. */
export function paddedLength(count: number): number {
  return count <= TEXTURE_WIDTH ? Math.max(1, count) : TEXTURE_WIDTH * Math.ceil(count / TEXTURE_WIDTH);
}

export interface Extreme {
  readonly value: number;
  /** The node or cell that has it. */
  readonly index: number;
}

export interface Spread {
  readonly least: Extreme;
  readonly most: Extreme;
}

/** So many levels beside the evenly spaced ones can be drawn as lines. */
export const MOST_EDDY_LEVELS = 12;

/** Values to colour by, in single precision, with what a legend needs to know of them. */
export interface Shade extends Spread {
  /** Each value less `offset`; on a log scale, its logarithm to base ten. */
  readonly texels: Float32Array;
  /** Taken off before rounding, so that a small change in a large value still shows. */
  readonly offset: number;
  /** All but a few values lie above this. A cell with next to no error would otherwise stretch a log scale. */
  readonly floor: number;
}

/** The texel of a cell that a measure does not apply to. Shaders cannot be trusted with NaN. */
export const UNMEASURED = -1e30;

/** Stands for the logarithm of zero. */
const LOWEST_POWER = -300;
const SAMPLES = 512;
const SHARE_BELOW_FLOOR = 0.02;

function floorOf(values: Float64Array): number {
  const stride = Math.ceil(values.length / SAMPLES);
  const sample = [];
  for (let i = 0; i < values.length; i += stride) if (values[i] > 0) sample.push(values[i]);
  return sample.sort((a, b) => a - b)[Math.floor(SHARE_BELOW_FLOOR * sample.length)] ?? 0;
}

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

export function extremesOf(values: Float64Array): Spread {
  let [lowest, highest] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[lowest] || Number.isNaN(values[lowest])) lowest = i;
    if (values[i] > values[highest] || Number.isNaN(values[highest])) highest = i;
  }
  return {
    least: { value: values[lowest] ?? 0, index: lowest },
    most: { value: values[highest] ?? 0, index: highest },
  };
}

/** On a linear scale the values nearest to `given`, or else to the least, keep the most digits. */
export function shadeOf(values: Float64Array, scale: 'linear' | 'log', given?: number): Shade {
  const { least, most } = extremesOf(values);
  const texels = new Float32Array(paddedLength(values.length));
  if (scale === 'log') {
    for (let i = 0; i < values.length; i++) texels[i] = values[i] > 0 ? Math.log10(values[i]) : LOWEST_POWER;
    return { texels, offset: 0, least, most, floor: floorOf(values) };
  }
  const offset = given ?? (Number.isFinite(least.value) ? least.value : 0);
  for (let i = 0; i < values.length; i++) texels[i] = values[i] - offset;
  return { texels, offset, least, most, floor: least.value };
}
