/** The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
export function roundStepAbove(least: number): number {
  const power = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)).find((step) => step >= least * (1 - 1e-9)) ?? least;
}

/** The largest of 1, 2 or 5 times a power of ten that is at most `most`. */
export function roundStepBelow(most: number): number {
  return Number((1 / roundStepAbove(1 / most)).toPrecision(1));
}

/** A number in few characters, with a true minus sign. */
export function numberText(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'undefined' : value > 0 ? '∞' : '−∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < 10 ** Math.max(5, digits));
  return (plain ? String(rounded) : rounded.toExponential().replace('e+', 'e')).replaceAll('-', '−');
}

/** A number with just the digits that tell it from one `resolution` away. */
export function numberTextTo(value: number, resolution: number): string {
  if (Math.abs(value) < resolution / 2) return '0';
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(resolution)) + 1;
  return numberText(value, Math.max(1, Math.min(15, digits || 3)));
}
