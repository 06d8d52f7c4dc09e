import { inputFault } from '../kernel/base/fault.ts';
import { quoted } from './text.ts';

/** A line of a text file that holds more than blanks and comments. */
export interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly fields: readonly string[];
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
/** A spreadsheet's error, such as #DIV/0!, is a damaged value and no comment. */
const COMMENT = /#(?!DIV\/0!|N\/A|VALUE!|REF!|NUM!|NAME\?)|(?:^|\s)!/;
const DECIMAL_COMMA = /^[^.,]*(?:,\d[^.,]*)?$/;

function fieldsOf(line: string): string[] {
  const split = (text: string, separator: RegExp): string[] => text.split(separator).filter((field) => field !== '');
  // A full column of a fixed-width table leaves no blank before a minus sign.
  const plain = line
    .normalize('NFKC')
    .replaceAll('\u2212', '-')
    .replace(/(?<=\d)(?=-\d*\.)/g, ' ');
  // Commas mark decimals only where something else parts the fields, and no field has a decimal point.
  const parted = split(plain, /[\s;]+|",?"?/);
  const hasDecimalCommas = parted.length > 1 && parted.every((field) => DECIMAL_COMMA.test(field));
  return hasDecimalCommas ? parted.map((field) => field.replace(',', '.')) : split(plain, /[\s;,"]+/);
}

/** The lines of a table of numbers, whatever parts its fields and ends its lines. A comment runs from # or !. */
export function rowsOf(text: string): Row[] {
  const rows: Row[] = [];
  // Old editors end a file with Ctrl-Z.
  for (const [index, line] of text
    .replaceAll('\x1a', '')
    .split(/\r\n|\r|\n/)
    .entries()) {
    const fields = fieldsOf(line.split(COMMENT, 1)[0]);
    if (fields.length > 0) rows.push({ line: index + 1, fields });
  }
  return rows;
}

/** Fortran's exponents, as in 1.5D-3, count too. */
export function isNumber(field: string): boolean {
  return NUMBER.test(field);
}

/** The numbers that a row starts with, up to any words after them. */
export function leadingNumbers({ fields }: Row): number[] {
  const count = fields.findIndex((field) => !isNumber(field));
  return (count < 0 ? fields : fields.slice(0, count)).map((field) => Number(field.replace(/d/i, 'e')));
}

/** One field of a row. `what` names it in the fault where it is missing or is no number. */
export function numberAt(row: Row, index: number, what: string): number {
  const field = row.fields.at(index);
  const place = { line: row.line };
  if (field === undefined) throw inputFault(`The line ends where ${what} should be.`, place);
  if (!isNumber(field)) throw inputFault(`Expected ${what}, but found ${quoted(field)}.`, place);
  const value = Number(field.replace(/d/i, 'e'));
  if (!Number.isFinite(value)) throw inputFault(`The number ${quoted(field)} is too large.`, place);
  return value;
}

export function wholeNumberAt(row: Row, index: number, what: string): number {
  const value = numberAt(row, index, what);
  if (Number.isSafeInteger(value)) return value;
  throw inputFault(`Expected a whole number as ${what}, but found ${quoted(row.fields[index])}.`, { line: row.line });
}
