/** Red, green and blue from 0 to 255, of `#rrggbb` or of the `rgb(…)` that a browser computes. */
export function channelsOf(colour: string): number[] {
  if (colour.startsWith('#')) return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return (colour.match(/[\d.]+/g) ?? ['0', '0', '0']).slice(0, 3).map(Number);
}

const PROPERTIES = {
  plainColour: '--cell',
  edgeColour: '--cell-edge',
  markedColour: '--cell-marked',
  closureColour: '--cell-closure',
  invalidColour: '--cell-invalid',
  unmeasuredColour: '--cell-unmeasured',
  solidColour: '--cell-solid',
  pickColour: '--cell-picked',
  inkColour: '--text',
  selectColour: '--select',
};

/** Colours from 0 to 1, by the names of their uniforms. */
export type Palette = Readonly<Record<string, readonly number[]>>;

/** The theme's colours as they apply to an element, so that the style sheets alone define them. */
export function paletteOf(element: HTMLElement): Palette {
  return Object.fromEntries(
    Object.entries(PROPERTIES).map(([uniform, property]) => {
      element.style.color = `var(${property})`;
      return [uniform, channelsOf(getComputedStyle(element).color).map((channel) => channel / 255)];
    }),
  );
}
