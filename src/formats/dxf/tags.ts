import { inputFault, type Fault } from '../../kernel/base/fault.ts';
import { CUT_SHORT } from '../reading/cursor.ts';
import { Scanner } from '../reading/scanner.ts';
import { quoted, unicodeEncodingOf } from '../text.ts';

const BINARY_SENTINEL = 'AutoCAD Binary DXF\r\n\x1a\0';
const COMMENT = 999;

type ValueType = 'text' | 'real' | 'byte' | 'short' | 'int' | 'long' | 'chunk';

/** The last group code of each range, from Autodesk's "Group Code Value Types". */
// prettier-ignore
const RANGES: readonly (readonly [last: number, ValueType])[] = [
  [9, 'text'], [59, 'real'], [89, 'short'], [99, 'int'], [109, 'text'], [159, 'real'], [169, 'long'], [209, 'short'],
  [239, 'real'], [289, 'short'], [299, 'byte'], [309, 'text'], [319, 'chunk'], [369, 'text'], [389, 'short'],
  [399, 'text'], [409, 'short'], [419, 'text'], [429, 'int'], [439, 'text'], [459, 'int'], [469, 'real'],
  [1003, 'text'], [1004, 'chunk'], [1009, 'text'], [1059, 'real'], [1070, 'short'], [1071, 'int'],
];
const TYPES = Array.from({ length: 1072 }, (_, code) => RANGES.find(([last]) => code <= last)![1]);

/** The pairs of a group code and a value that make up a file. A value is decoded only when it is asked for. */
export abstract class Tags {
  readonly codes: number[] = [];
  /** Where each value starts. */
  protected readonly starts: number[] = [];
  protected readonly bytes: Uint8Array;
  /** For text that is no UTF-8. */
  encoding = 'windows-1252';

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  abstract number(tag: number): number;
  abstract fault(tag: number, reason: string, advice?: string): Fault;
  protected abstract textEnd(start: number): number;

  text(tag: number): string {
    const start = this.starts[tag];
    const end = this.textEnd(start);
    let text = '';
    for (let at = start; at < end; at++) {
      if (this.bytes[at] > 127 || this.bytes[at] === 92) return this.decoded(this.bytes.subarray(start, end));
      text += String.fromCharCode(this.bytes[at]);
    }
    return text.trim();
  }

  /** Many programs write UTF-8 whatever code page they declare, and text in a code page is hardly ever valid as that. */
  private decoded(bytes: Uint8Array): string {
    const asUnicode = new TextDecoder().decode(bytes);
    const text = asUnicode.includes('\ufffd') ? new TextDecoder(this.encoding).decode(bytes) : asUnicode;
    return text.replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))).trim();
  }
}

class TextTags extends Tags {
  private readonly scanner: Scanner;

  constructor(bytes: Uint8Array) {
    super(bytes);
    const scanner = (this.scanner = new Scanner(bytes));
    if (bytes[0] === 0xef && bytes[1] === 0xbb) scanner.at = 3;
    while (!scanner.atEnd()) {
      const code = scanner.whole('a group code');
      if (!scanner.atLineEnd()) throw scanner.fault('A group code must stand alone on its line.');
      scanner.skipLine();
      const start = scanner.at;
      scanner.skipLine();
      if (code === COMMENT) continue;
      this.codes.push(code);
      this.starts.push(start);
      if (code === 0 && scanner.at - start < 12 && this.text(this.codes.length - 1).toUpperCase() === 'EOF') break;
    }
  }

  number(tag: number): number {
    const start = this.starts[tag];
    const quick = this.scanner.realIn(start, this.textEnd(start));
    if (Number.isFinite(quick)) return quick;
    // Exporters that follow the system's locale write a decimal comma, and none parts thousands.
    const text = this.text(tag);
    const value = /^[-+]?\d*,\d+(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (Number.isFinite(value)) return value;
    throw this.fault(tag, `Expected a number for group code ${this.codes[tag]}, but found ${quoted(text)}.`);
  }

  fault(tag: number, reason: string, advice?: string): Fault {
    return this.scanner.fault(reason, advice, this.starts[tag] ?? this.bytes.length);
  }

  protected textEnd(start: number): number {
    return this.scanner.lineEnd(start);
  }
}

const WIDTHS = { byte: 1, short: 2, int: 4, long: 8, real: 8 };

class BinaryTags extends Tags {
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    super(bytes);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = BINARY_SENTINEL.length;
    // Up to R12 a code has one byte, or 255 and then two. The first code is 0.
    const hasWideCodes = bytes[at + 1] === 0;
    while (at + 3 < bytes.length) {
      const isWide = hasWideCodes || bytes[at] === 255;
      if (isWide && !hasWideCodes) at++;
      const code = isWide ? this.view.getUint16(at, true) : bytes[at];
      const type = TYPES[code] as ValueType | undefined;
      if (!type) throw inputFault(`There is no group code ${code}.`, { byte: at });
      const start = at + (isWide ? 2 : 1);
      at = type === 'text' ? this.textEnd(start) + 1 : start + (type === 'chunk' ? 1 + bytes[start] : WIDTHS[type]);
      if (at > bytes.length) throw inputFault('The file ends within a value.', { byte: start }, CUT_SHORT);
      this.codes.push(code);
      this.starts.push(start);
      if (code === 0 && this.text(this.codes.length - 1) === 'EOF') break;
    }
  }

  number(tag: number): number {
    const [at, type] = [this.starts[tag], TYPES[this.codes[tag]]];
    if (type === 'byte') return this.bytes[at];
    if (type === 'short') return this.view.getInt16(at, true);
    const value = type === 'real' ? this.view.getFloat64(at, true) : this.view.getInt32(at, true);
    if (!Number.isFinite(value)) throw this.fault(tag, `Group code ${this.codes[tag]} has the value ${value}.`);
    return value;
  }

  fault(tag: number, reason: string, advice?: string): Fault {
    return inputFault(reason, { byte: this.starts[tag] ?? this.bytes.length }, advice);
  }

  protected textEnd(start: number): number {
    const end = this.bytes.indexOf(0, start);
    return end < 0 ? this.bytes.length : end;
  }
}

export function tagsOf(bytes: Uint8Array): Tags {
  if (String.fromCharCode(...bytes.subarray(0, BINARY_SENTINEL.length)) === BINARY_SENTINEL)
    return new BinaryTags(bytes);
  const encoding = unicodeEncodingOf(bytes);
  return new TextTags(encoding === 'utf-8' ? bytes : new TextEncoder().encode(new TextDecoder(encoding).decode(bytes)));
}
