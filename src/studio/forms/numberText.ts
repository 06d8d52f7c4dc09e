import type { About } from '../../study/values.ts';
import { twelveDigits } from '../rounding.ts';

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** A number or an expression, as its field shows it. */
export function textOfNumber(value: unknown, unit?: About['unit']): string {
  if (typeof value !== 'number') return typeof value === 'string' ? value : '';
  const shown = twelveDigits(unit === 'percent' ? 100 * value : value);
  // Nobody can count the zeros of a first height, or of a Reynolds number.
  return /^-?(0\.0000|\d\d+00000$)/.test(String(shown)) ? shown.toExponential().replace('+', '') : String(shown);
}

/** What was typed, as the study holds it: a number if it is one, else an expression, and nothing if it is blank. */
export function numberOfText(typed: string, unit?: About['unit']): number | string | undefined {
  const text = typed.trim();
  const bare = text.replace('−', '-').replace(unit === 'percent' ? /\s*%$/ : unit === 'degrees' ? /\s*°$/ : /$/, '');
  if (!DECIMAL.test(bare) || !Number.isFinite(Number(bare))) return text || undefined;
  return unit === 'percent' ? twelveDigits(Number(bare) / 100) : Number(bare);
}
