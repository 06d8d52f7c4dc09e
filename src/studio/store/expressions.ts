import { NAME_PATTERN, NUMBER_PATTERN } from '../../kernel/math/expression/syntax.ts';
import { tidy } from '../rounding.ts';

export type Expression = string | number;

/** A number comes first, so that the `e` of `1e3` is not taken for a name. A name before a bracket is a function. */
const NUMBER_OR_NAME = new RegExp(String.raw`${NUMBER_PATTERN}|(${NAME_PATTERN})(\s*\()?`, 'gu');

/** Puts other text in place of each name for which `textFor` gives one. */
export function withNamesReplaced(expression: string, textFor: (name: string) => string | undefined): string {
  return expression.replace(NUMBER_OR_NAME, (token, word?: string, call?: string) =>
    word === undefined || call ? token : (textFor(word) ?? token),
  );
}

export function namesIn(expression: string): string[] {
  return [...expression.matchAll(NUMBER_OR_NAME)].flatMap(([, word, call]) => (word && !call ? word : []));
}

/** Safe to add to or to multiply by. */
function enclosed(expression: string, isBare: RegExp): string {
  return isBare.test(expression) ? expression : `(${expression})`;
}

/** The number with `change` added. An expression stays whole, with the change behind it. */
export function plus(given: Expression, change: number): Expression {
  if (change === 0) return given;
  const sum = (value: number): number => tidy(value + change, Math.max(Math.abs(value), Math.abs(change)));
  if (typeof given === 'number') return sum(given);
  const whole = enclosed(given.trim(), /^[^?<>=&|]*$/);
  const [, head = whole, sign = '+', digits = '0'] = /^(.*[\w)]) ([+-]) (\d+\.?\d*(?:e-?\d+)?)$/.exec(whole) ?? [];
  const total = sum(Number(sign + digits));
  return total === 0 ? head : `${head} ${total < 0 ? '-' : '+'} ${Math.abs(total)}`;
}

/** The number times `factor`. An expression stays whole, with the factor before it. */
export function times(given: Expression, factor: number): Expression {
  if (factor === 1) return given;
  if (typeof given === 'number') return tidy(given * factor);
  const whole = enclosed(given.trim(), /^[\p{L}\p{N}_.]+$/u);
  return factor === -1 ? (/^-([\p{L}\p{N}_.]+)$/u.exec(given)?.[1] ?? `-${whole}`) : `${factor} * ${whole}`;
}
