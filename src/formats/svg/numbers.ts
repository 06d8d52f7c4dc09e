import { inputFault } from '../../kernel/base/fault.ts';
import { chainAffine, IDENTITY, shiftBy, turnAbout, type Affine, type Point } from '../../kernel/math/plane.ts';
import { quoted } from '../text.ts';

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const [NUMBERS, LENGTH] = [new RegExp(NUMBER, 'gi'), new RegExp(String.raw`^(${NUMBER})\s*([a-z]*|%)$`, 'i')];

/** Numbers may be packed, as in `1-2.5.5`. */
export function numbersIn(text: string): number[] {
  if (/[^\s,]/.test(text.replace(NUMBERS, ''))) throw inputFault(`${quoted(text)} is no list of numbers.`);
  return (text.match(NUMBERS) ?? []).map(Number);
}

/** CSS has 96 pixels to the inch, and text 16 pixels high unless it is told otherwise. */
// prettier-ignore
const PIXELS = new Map(Object.entries({
  '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16, em: 16, rem: 16, ex: 8,
}));

/** The number and the unit of a length. */
export function partsOfLength(text: string): [value: number, unit: string] | undefined {
  const match = LENGTH.exec(text.trim());
  const unit = match?.[2].toLowerCase() ?? '';
  return match && (unit === '%' || PIXELS.has(unit)) ? [Number(match[1]), unit] : undefined;
}

/** A length in user units. `whole` is what 100 % comes to. */
export function lengthOf(text: string, whole: number): number {
  const parts = partsOfLength(text);
  if (!parts) throw inputFault(`${quoted(text)} is no length.`);
  return parts[0] * (PIXELS.get(parts[1]) ?? whole / 100);
}

const slope = (degrees: number): number => Math.tan((degrees * Math.PI) / 180);

/** How many numbers each takes, and the map that they give. */
const TRANSFORMS = new Map<string, readonly [counts: number[], (values: number[]) => Affine]>([
  ['matrix', [[6], ([a, b, c, d, e, f]) => [a, b, c, d, e, f]]],
  ['translate', [[1, 2], ([x, y = 0]) => shiftBy([x, y])]],
  ['translatex', [[1], ([x]) => shiftBy([x, 0])]],
  ['translatey', [[1], ([y]) => shiftBy([0, y])]],
  ['scale', [[1, 2], ([x, y = x]) => [x, 0, 0, y, 0, 0]]],
  ['scalex', [[1], ([x]) => [x, 0, 0, 1, 0, 0]]],
  ['scaley', [[1], ([y]) => [1, 0, 0, y, 0, 0]]],
  ['rotate', [[1, 3], ([degrees, x = 0, y = 0]) => turnAbout([x, y], degrees)]],
  ['skewx', [[1], ([degrees]) => [1, 0, slope(degrees), 1, 0, 0]]],
  ['skewy', [[1], ([degrees]) => [1, slope(degrees), 0, 1, 0, 0]]],
]);

/** A list of transforms, as an attribute or as CSS with pixels and degrees. */
export function transformOf(text = ''): Affine {
  let map = IDENTITY;
  const calls = text.trim() === 'none' ? [] : text.split(')').filter((call) => /[^\s,]/.test(call));
  for (const call of calls) {
    const [name, list = ''] = call.split('(');
    const row = TRANSFORMS.get(name.replace(/[\s,]/g, '').toLowerCase());
    const values = row ? numbersIn(list.replace(/px|deg/g, ' ')) : [];
    if (!row?.[0].includes(values.length)) throw inputFault(`${quoted(`${call.trim()})`)} is no transform.`);
    map = chainAffine(row[1](values), map);
  }
  return map;
}

export type ViewBox = readonly [x: number, y: number, width: number, height: number];

export function viewBoxOf(text = ''): ViewBox | undefined {
  const values = numbersIn(text);
  if (values.length !== 0 && values.length !== 4) throw inputFault(`The viewBox ${quoted(text)} needs four numbers.`);
  const [x, y, width, height] = values;
  return width > 0 && height > 0 ? [x, y, width, height] : undefined;
}

/** The map from a view box into a viewport at the origin, by the rule of a `preserveAspectRatio`. */
export function fitted([x, y, width, height]: ViewBox, port: Point, rule = ''): Affine {
  const ratios = [port[0] / width, port[1] / height];
  const even = rule.includes('slice') ? Math.max(...ratios) : Math.min(...ratios);
  const [scaleX, scaleY] = rule.includes('none') ? ratios : [even, even];
  const [alongX, alongY] = ['x', 'Y'].map((axis) =>
    rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5,
  );
  const [spareX, spareY] = [port[0] - scaleX * width, port[1] - scaleY * height];
  return [scaleX, 0, 0, scaleY, alongX * spareX - scaleX * x, alongY * spareY - scaleY * y];
}
