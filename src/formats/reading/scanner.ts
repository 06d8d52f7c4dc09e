import type { Fault, Place } from '../../kernel/base/fault.ts';
import { decodeText, quoted } from '../text.ts';
import { Cursor } from './cursor.ts';
import { nearestDouble } from './decimal.ts';

const LF = 10;
const CR = 13;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_CASE = 32;
const LETTER_D = 100;
const LETTER_E = 101;

// What a byte is to the scanner.
const WORD = 0;
const BLANK = 1;
const BREAK = 2;
const COMMENT = 3;

/** A whole number below this takes another digit and stays exact. */
const ROOM_FOR_A_DIGIT = 1e14;
/** Longer than any word that means something, and short enough to be a string. */
const LONGEST_TEXT = 1 << 20;

export interface Syntax {
  /** Each of these characters starts a comment, which runs to the end of the line. */
  readonly comments?: string;
  /** Characters that part words as blanks do. */
  readonly separators?: string;
}

/** Text from some bytes, as UTF-8 or else Latin-1. */
export function textOf(bytes: Uint8Array, from: number, to: number): string {
  if (to - from > 64) return decodeText(bytes.subarray(from, Math.min(to, from + LONGEST_TEXT)));
  let text = '';
  for (let at = from; at < to; at++) {
    if (bytes[at] > 127) return decodeText(bytes.subarray(from, to));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/**
 * Reads words and numbers from the bytes of a text, whose lines may end in LF, CRLF or CR. `what` names the thing
 * wanted in a fault, as in "Expected a node's number, but found …".
 */
export class Scanner extends Cursor {
  private readonly classes = new Uint8Array(256);

  constructor(bytes: Uint8Array, { comments = '', separators = '' }: Syntax = {}, at = 0) {
    super(bytes, at);
    // Old editors end a file with Ctrl-Z.
    for (const blank of ` \t\v\f\x1a${separators}`) this.classes[blank.charCodeAt(0)] = BLANK;
    for (const start of comments) this.classes[start.charCodeAt(0)] = COMMENT;
    this.classes[LF] = this.classes[CR] = BREAK;
  }

  placeOf(mark: number): Place {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < Math.min(mark, bytes.length - 1); at++)
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    return { line };
  }

  /** Skips blanks, comments and line ends, and gives the next byte, or −1 at the end. */
  peek(): number {
    const { bytes, classes } = this;
    for (let { at } = this; at < bytes.length; at++) {
      const kind = classes[bytes[at]];
      if (kind === WORD) return bytes[(this.at = at)];
      if (kind === COMMENT) at = this.lineEnd(at);
    }
    this.at = bytes.length;
    return -1;
  }

  atEnd(): boolean {
    return this.peek() < 0;
  }

  /** Skips blanks, and says whether no more than a comment is left of the line. */
  atLineEnd(): boolean {
    const { bytes, classes } = this;
    let { at } = this;
    while (at < bytes.length && classes[bytes[at]] === BLANK) at++;
    this.at = at;
    return at >= bytes.length || classes[bytes[at]] !== WORD;
  }

  /** Whether the next word, on any line, starts as a number does. */
  atNumber(): boolean {
    const next = this.peek();
    return (next >= ZERO && next <= ZERO + 9) || next === MINUS || next === PLUS || next === POINT;
  }

  /** Where the line ends, before its LF or CR. */
  lineEnd(from = this.at): number {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  /** Goes to the start of the next line. */
  skipLine(): void {
    const { bytes } = this;
    const end = this.lineEnd();
    this.at = Math.min(
      bytes.length,
      end + (end + 1 < bytes.length && bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1),
    );
  }

  /** The rest of the line as it stands, with any comment. Goes on to the next. */
  line(): string {
    const text = textOf(this.bytes, (this.mark = this.at), this.lineEnd());
    this.skipLine();
    return text;
  }

  /** The next word on any line; empty at the end of the file. */
  word(): string {
    this.skipWord();
    return textOf(this.bytes, this.mark, this.at);
  }

  skipWord(): void {
    const { bytes, classes } = this;
    this.peek();
    let at = (this.mark = this.at);
    while (at < bytes.length && classes[bytes[at]] === WORD) at++;
    this.at = at;
  }

  /** Takes the next word if it is this one, in any case. Give it in lower case. */
  accept(word: string): boolean {
    const { bytes } = this;
    this.peek();
    const end = this.at + word.length;
    if (end > bytes.length || !this.endsWord(end)) return false;
    for (let i = 0; i < word.length; i++) {
      const byte = bytes[this.at + i];
      if ((byte >= 65 && byte <= 90 ? byte | LOWER_CASE : byte) !== word.charCodeAt(i)) return false;
    }
    this.mark = this.at;
    this.at = end;
    return true;
  }

  expect(word: string): void {
    if (!this.accept(word.toLowerCase())) throw this.unexpected(word);
  }

  /** A fault that quotes the next word. */
  unexpected(what: string, advice?: string): Fault {
    const found = this.word();
    return found === '' ? this.endFault(what) : this.fault(`Expected ${what}, but found ${quoted(found)}.`, advice);
  }

  /** The next whole number, on any line. It may be written as 3.0 or 1e3. */
  whole(what: string): number {
    const { bytes } = this;
    this.peek();
    const start = this.at;
    let at = start;
    let value = 0;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = 10 * value + digit;
    }
    if (at === start || at - start > 15 || !this.endsWord(at)) return this.unusualWhole(what);
    this.mark = start;
    this.at = at;
    return value;
  }

  /** A number of `things`, such as "nodes", that the rest of the file has room for. */
  count(things: string, bytesEach = 2): number {
    return this.checked(this.whole(`the number of ${things}`), things, bytesEach);
  }

  /** The next finite number, on any line. */
  real(what: string): number {
    this.peek();
    const value = this.decimal(this.bytes.length);
    // A full column of a fixed-width table leaves no blank before a minus sign.
    if (value - value === 0 && (this.endsWord(this.at) || this.bytes[this.at] === MINUS)) return value;
    this.at = this.mark;
    throw this.unexpected(what);
  }

  /** A value of a field, which may be NaN or infinite too. */
  value(what: string): number {
    this.peek();
    const value = this.decimal(this.bytes.length);
    if (!Number.isNaN(value) && (this.endsWord(this.at) || this.bytes[this.at] === MINUS)) return value;
    this.at = this.mark;
    const word = this.word();
    if (/^[+-]?(?:nan|1\.#(?:ind|[qs]nan))/i.test(word)) return NaN;
    if (/^[+-]?(?:1\.#)?inf/i.test(word)) return word[0] === '-' ? -Infinity : Infinity;
    this.at = this.mark;
    throw this.unexpected(what);
  }

  wholeOnLine(what: string): number {
    if (this.atLineEnd()) throw this.lineEndFault(what);
    return this.whole(what);
  }

  realOnLine(what: string): number {
    if (this.atLineEnd()) throw this.lineEndFault(what);
    return this.real(what);
  }

  /** The number that fills a field of fixed columns, but for blanks round it. NaN where there is none. Does not move. */
  realIn(from: number, to: number): number {
    const { bytes, classes, at } = this;
    let start = from;
    let end = Math.min(to, bytes.length);
    while (start < end && classes[bytes[start]] === BLANK) start++;
    while (end > start && classes[bytes[end - 1]] === BLANK) end--;
    this.at = start;
    const value = this.decimal(end);
    const isFilled = this.at === end;
    this.at = at;
    return isFilled ? value : NaN;
  }

  private lineEndFault(what: string): Fault {
    if (this.at >= this.bytes.length) return this.endFault(what);
    return this.fault(`The line ends where ${what} should be.`, undefined, this.at);
  }

  private endsWord(at: number): boolean {
    return at >= this.bytes.length || this.classes[this.bytes[at]] !== WORD;
  }

  private unusualWhole(what: string): number {
    const value = this.real(what);
    if (Number.isSafeInteger(value)) return value + 0;
    this.at = this.mark;
    throw this.unexpected(`a whole number as ${what}`);
  }

  /** Reads as much as is a number, correctly rounded. Fortran's 1.5D-3 and 1.5-3 count. */
  private decimal(end: number): number {
    const { bytes } = this;
    let at = (this.mark = this.at);
    const sign = at < end ? bytes[at] : 0;
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let exponent = 0;
    let points = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) {
        if (bytes[at] !== POINT || points === 1) break;
        points = 1;
        continue;
      }
      if (head < ROOM_FOR_A_DIGIT) head = 10 * head + digit;
      else if (tailDigits < 15) {
        tail = 10 * tail + digit;
        tailDigits++;
      } else exponent++;
      exponent -= points;
    }
    if (at - first === points) return NaN;
    this.at = at;
    const power = at + 1 < end && bytes[at] > 32 ? this.power(end, points === 1) : 0;
    let value = nearestDouble(head, tail, tailDigits, exponent + power);
    if (Number.isNaN(value)) value = Number(`${textOf(bytes, first, at)}e${power}`);
    return sign === MINUS ? -value : value;
  }

  /** Reads an exponent, if one follows. */
  private power(end: number, mayLackLetter: boolean): number {
    const { bytes } = this;
    let { at } = this;
    const letter = bytes[at] | LOWER_CASE;
    const hasLetter = letter === LETTER_E || letter === LETTER_D;
    if (hasLetter) at++;
    const sign = bytes[at];
    if (sign === MINUS || sign === PLUS) at++;
    if (!hasLetter && (at === this.at || !mayLackLetter)) return 0;
    const first = at;
    let power = 0;
    for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
      power = Math.min(10 * power + bytes[at] - ZERO, 1e8);
    if (at === first || (!hasLetter && at < end && bytes[at] === POINT)) return 0;
    this.at = at;
    return sign === MINUS ? -power : power;
  }
}
