/** Evenly spaced colours, from dark to bright. The GPU and the legend blend the same stops. */
export type ColourMap = readonly string[];

export const VIRIDIS: ColourMap = [
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
];

/** For signed fields, with zero in its grey middle. After Moreland, "Diverging Color Maps for Scientific Visualization". */
export const COOL_WARM: ColourMap = [
  '#3b4cc0',
  '#6282ea',
  '#8db0fe',
  '#b8d0f9',
  '#dddddd',
  '#f5c4ad',
  '#f49a7b',
  '#de604d',
  '#b40426',
];

/** The map for a field between two values, and the part of it that they span, from 0 to 1. */
export function mapBetween(
  low: number,
  high: number,
  isSigned = false,
): { map: ColourMap; part: readonly [number, number] } {
  const reach = Math.max(-low, high);
  if (!(isSigned && low < 0 && high > 0)) return { map: VIRIDIS, part: [0, 1] };
  return { map: COOL_WARM, part: [0.5 + (0.5 * low) / reach, 0.5 + (0.5 * high) / reach] };
}

/** Without its black and white ends, which would hide the cells or their edges. It sets the error apart from the solution at a glance. */
export const MAGMA: ColourMap = ['#251255', '#51127c', '#822681', '#b73779', '#e75263', '#fc8961', '#fec488'];
