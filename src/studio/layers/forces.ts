import type { ColourMap } from '../viewport/colourMaps.ts';

/** From stretched through slack to compressed. The grey in the middle shows on a light and on a dark ground. */
export const FORCE_COLOURS: ColourMap = [
  '#1456d9',
  '#2f7fe8',
  '#56a0e6',
  '#83aed0',
  '#a5aab5',
  '#d9a583',
  '#f08c4b',
  '#ec5f2a',
  '#d91f26',
];

/** From 0 to 1 along the colours. Most forces are small, so they are spread by their cube root. */
export function placeOfForce(force: number): number {
  return (1 + Math.cbrt(Math.max(-1, Math.min(1, force)))) / 2;
}
