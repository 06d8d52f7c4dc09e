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

/** Values to colour by, in single precision, with what a legend needs to know of them. */
export interface Shade {
  /** Each value less `offset`; on a log scale, its logarithm to base ten. */
  readonly texels: Float32Array;
  /** Taken off before rounding, so that a small change in a large value still shows. */
  readonly offset: number;
  readonly least: Extreme;
  readonly most: Extreme;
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

export function shadeOf(values: Float64Array, scale: 'linear' | 'log'): Shade {
  let [lowest, highest] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[lowest] || Number.isNaN(values[lowest])) lowest = i;
    if (values[i] > values[highest] || Number.isNaN(values[highest])) highest = i;
  }
  const least = { value: values[lowest] ?? 0, index: lowest };
  const most = { value: values[highest] ?? 0, index: highest };
  const texels = new Float32Array(paddedLength(values.length));
  if (scale === 'log') {
    for (let i = 0; i < values.length; i++) texels[i] = values[i] > 0 ? Math.log10(values[i]) : LOWEST_POWER;
    return { texels, offset: 0, least, most, floor: floorOf(values) };
  }
  const offset = Number.isFinite(least.value) ? least.value : 0;
  for (let i = 0; i < values.length; i++) texels[i] = values[i] - offset;
  return { texels, offset, least, most, floor: least.value };
}
