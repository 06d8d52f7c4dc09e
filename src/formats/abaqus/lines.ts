import { fittedReal } from '../decks/numbers.ts';
import type { Vector } from '../vectors.ts';

/** CalculiX reads no more of a number, and misreads a longer one without a word. */
const LONGEST_NUMBER = 20;
/** Of the 16 that a line may hold, so many of eight digits fit CalculiX's 132 columns. */
const ENTRIES = 12;
/** So many characters let the eight numbers that a line may hold fit CalculiX's 132 columns. */
const SHORT_NUMBER = 14;

export function realLine(values: readonly number[]): string {
  const width = values.length > 6 ? SHORT_NUMBER : LONGEST_NUMBER;
  return `${values.map((value) => fittedReal(value, width, 'E')).join(', ')}\n`;
}

export function nodeLine(number: number, point: Vector | readonly number[]): string {
  return `${number}, ${realLine(point)}`;
}

/** A comma at the end of a line carries an element on; a set needs none. */
export function listLines(entries: readonly (string | number)[], carry = ''): string {
  const lines: string[] = [];
  for (let first = 0; first < entries.length; first += ENTRIES)
    lines.push(entries.slice(first, first + ENTRIES).join(', '));
  return lines.length > 0 ? `${lines.join(`${carry}\n`)}\n` : '';
}
