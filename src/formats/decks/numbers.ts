import { inputFault, type Fault } from '../../kernel/base/fault.ts';
import { quoted } from '../text.ts';
import { placeAt } from './stretch.ts';

/** A card, or a line of data, cut into its fields. */
export interface Fields {
  readonly fields: readonly string[];
  readonly line: number;
  readonly file?: string;
}

const REAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i;
const WHOLE = /^[+-]?\d{1,15}$/;

export const isWhole = (field: string): boolean => WHOLE.test(field);

/** As Fortran reads it: `1.5D-3` and `1.5-3` are 0.0015. NaN for what is no number. */
export function realOf(field: string): number {
  const parts = REAL.exec(field);
  if (!parts) return NaN;
  const exponent = parts[2] ?? parts[3];
  return Number(exponent === undefined ? field : `${parts[1]}e${exponent}`);
}

export function faultAt({ line, file }: Omit<Fields, 'fields'>, reason: string, advice?: string): Fault {
  return inputFault(reason, placeAt(line, file), advice);
}

function valueAt(row: Fields, field: string, value: number, what: string, blank?: number): number {
  if (Number.isFinite(value)) return value;
  if (field) throw faultAt(row, `Expected ${what}, but found ${quoted(field)}.`);
  if (blank === undefined) throw faultAt(row, `Expected ${what}, but found nothing.`);
  return blank;
}

/** `blank` stands for an empty field; without it there must be a number. */
export function realAt(row: Fields, index: number, what: string, blank?: number): number {
  const field = row.fields[index] ?? '';
  return valueAt(row, field, realOf(field), what, blank);
}

export function wholeAt(row: Fields, index: number, what: string, blank?: number): number {
  const field = row.fields[index] ?? '';
  return valueAt(row, field, isWhole(field) ? Number(field) : NaN, what, blank);
}

/** A real with a decimal point, as exact as `width` characters allow. `mark` comes before an exponent's sign. */
export function fittedReal(value: number, width: number, mark: string): string {
  const spelt = (text: string): string => {
    const [digits, exponent] = text.split('e');
    return (digits.includes('.') ? digits : `${digits}.`) + (exponent ? mark + exponent : '');
  };
  let text = spelt(String(value));
  for (let digits = Math.min(17, width - 1); text.length > width; digits--) {
    text = spelt(value.toPrecision(digits)).replace(/^(-?)0\./, '$1.');
    if (text.length > width) text = spelt(value.toExponential(digits - 1));
  }
  return text;
}
