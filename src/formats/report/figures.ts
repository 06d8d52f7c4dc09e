/** A number in few characters. */
export function figure(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'undefined' : value > 0 ? '∞' : '-∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const isPlain = size === 0 || (size >= 1e-3 && size < 10 ** Math.max(5, digits));
  return isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

/** A point with the digits that it takes to find something of this radius there. */
export function pointText(point: readonly number[], radius: number): string {
  const digitsOf = (value: number): number =>
    radius > 0 ? Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(radius)) + 3 : 6;
  const coordinate = (value: number): string =>
    Math.abs(value) < radius / 1000 || value === 0
      ? '0'
      : figure(value, Math.max(3, Math.min(15, digitsOf(value) || 3)));
  return `(${point.map(coordinate).join(', ')})`;
}
