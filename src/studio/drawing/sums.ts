import { NAME_PATTERN, NUMBER_PATTERN } from '../../kernel/math/expression/syntax.ts';
import { tidySum, twelveDigits } from '../rounding.ts';

/** A number as a study holds it: itself, or an expression. */
export type Written = number | string;
export type Pair = [x: Written, y: Written];

/** A constant, and multiples of parameters or of whatever else cannot be taken apart. */
export interface Sum {
  readonly constant: number;
  readonly terms: ReadonlyMap<string, number>;
}

const TOKEN = new RegExp(String.raw`${NUMBER_PATTERN}|${NAME_PATTERN}|\S`, 'gu');
const MULTIPLE = new RegExp(String.raw`^(?:(${NUMBER_PATTERN})\s*\*\s*)?(.*?)(?:\s*/\s*(${NUMBER_PATTERN}))?$`, 's');
/** Relative. What is left when terms cancel, given that their factors are written to 12 digits. */
const CANCELLED = 1e-11;

/** Cuts a text before each token outside all brackets that `cuts` accepts. */
export function cutOutsideBrackets(text: string, cuts: (token: string, previous: string) => boolean): string[] {
  const starts = [0];
  let [depth, previous] = [0, ''];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (depth === 0 && cuts(token, previous)) starts.push(index);
    depth += Number(token === '(') - Number(token === ')');
    previous = token;
  }
  return starts.map((start, i) => text.slice(start, starts[i + 1]).trim());
}

export function sumOf(written: Written): Sum {
  if (typeof written === 'number') return { constant: written, terms: new Map() };
  // These bind less tightly than a sum does.
  if (cutOutsideBrackets(written, (token) => /[?<>=&|]/.test(token)).length > 1)
    return { constant: 0, terms: new Map([[`(${written})`, 1]]) };
  const terms = new Map<string, number>();
  let constant = 0;
  for (const part of cutOutsideBrackets(
    written,
    (token, previous) => /^[-+]$/.test(token) && /[\p{L}\p{N}_.)]$/u.test(previous),
  )) {
    const [, times = 1, term, over = 1] = MULTIPLE.exec(part.replace(/^[-+]\s*/, ''))!;
    const factor = ((part.startsWith('-') ? -1 : 1) * Number(times)) / Number(over);
    if (Number.isFinite(Number(term))) constant = tidySum(constant, factor * Number(term));
    else terms.set(term, (terms.get(term) ?? 0) + factor);
  }
  return { constant, terms };
}

function total(parts: readonly number[], cancelled: number): number {
  const sum = parts.reduce(tidySum, 0);
  return Math.abs(sum) <= cancelled * Math.max(...parts.map(Math.abs)) ? 0 : sum;
}

/** A sum of multiples, as a person would write it: like terms gathered, and a plain number where no parameter is left. */
export function combined(...multiples: readonly (readonly [factor: number, written: Written])[]): Written {
  const sums = multiples.filter(([factor]) => factor !== 0).map(([factor, written]) => ({ factor, ...sumOf(written) }));
  const names = new Set(sums.flatMap(({ terms }) => [...terms.keys()]));
  const constant = total(
    sums.map((sum) => sum.factor * sum.constant),
    names.size > 0 ? CANCELLED : 0,
  );
  const parts = [...names].flatMap((name) => {
    const exact = total(
      sums.map(({ factor, terms }) => factor * (terms.get(name) ?? 0)),
      CANCELLED,
    );
    const short = Number(exact.toPrecision(6));
    const factor = Math.abs(exact / short - 1) < CANCELLED ? short : twelveDigits(exact);
    return factor === 0 ? [] : [{ factor, text: Math.abs(factor) === 1 ? name : `${Math.abs(factor)} * ${name}` }];
  });
  if (parts.length === 0) return constant;
  if (constant !== 0) parts.push({ factor: constant, text: String(Math.abs(constant)) });
  const ordered = parts.toSorted((a, b) => Number(a.factor < 0) - Number(b.factor < 0));
  return ordered
    .map(({ factor, text }, i) => (i === 0 ? (factor < 0 ? '-' : '') : factor < 0 ? ' - ' : ' + ') + text)
    .join('');
}

/** The point `along` of the way from one point to another, and `across` times their distance to the left. */
export function besideChord(from: Readonly<Pair>, to: Readonly<Pair>, [along, across]: readonly number[]): Pair {
  return [
    combined([1 - along, from[0]], [along, to[0]], [across, from[1]], [-across, to[1]]),
    combined([1 - along, from[1]], [along, to[1]], [-across, from[0]], [across, to[0]]),
  ];
}
