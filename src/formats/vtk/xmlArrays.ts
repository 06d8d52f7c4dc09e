import { inputFault, type Fault, type Place } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import { CUT_SHORT } from '../reading/cursor.ts';
import { Reals } from '../reading/growing.ts';
import { checkSize } from '../reading/limits.ts';
import { reading } from '../reading/reader.ts';
import { Scanner } from '../reading/scanner.ts';
import { quoted } from '../text.ts';
import { binaryValues, placeOfWord, VALUE_TYPES, type DataArray, type ValueType } from './arrays.ts';
import { Base64Stream } from './base64.ts';
import { COMPRESSORS } from './compressors.ts';
import { childrenOf, type XmlElement } from '../reading/xml.ts';

const UNDERSCORE = 95;
/** So many decoded bytes take about 10 ms. */
const STRETCH_BYTES = 3 << 19;

/** Hands out an array's bytes in turn. */
type Take = (count: number) => Work<Uint8Array>;

/** Decodes the arrays of one XML file, in whatever encoding. */
export class XmlArrays {
  private readonly scanner: Scanner;
  private readonly file: XmlElement;
  private readonly name: string | undefined;
  private readonly littleEndian: boolean;
  private readonly appended: XmlElement | undefined;
  /** Arrays may share their bytes, so what they come to in all is held to the limit. */
  private decodedBytes = 0;
  private readBytes = 0;

  /** `name` is that of a piece's own file. */
  constructor(scanner: Scanner, file: XmlElement, name?: string) {
    [this.scanner, this.file, this.name] = [scanner, file, name];
    this.littleEndian = file.attributes.get('byte_order')?.toLowerCase() !== 'bigendian';
    this.appended = childrenOf(file, 'appendeddata').at(0);
  }

  fault(element: XmlElement, reason: string, advice?: string): Fault {
    return inputFault(reason, this.inFile(this.scanner.placeOf(element.at)), advice);
  }

  /** An attribute that counts something. */
  count(element: XmlElement, key: string, unlessGiven?: number): number {
    const text = element.attributes.get(key.toLowerCase())?.trim() || undefined;
    const count = text === undefined ? unlessGiven : Number(text);
    if (count !== undefined && Number.isSafeInteger(count) && count >= 0) return count;
    throw this.fault(
      element,
      text === undefined ? `${key} is missing.` : `${key} is ${quoted(text)}, which is no count.`,
    );
  }

  /** Undefined where it holds no numbers, but strings or bits. */
  *read(element: XmlElement): Work<DataArray | undefined> {
    const { attributes } = element;
    const type = VALUE_TYPES.get(attributes.get('type')?.toLowerCase() ?? '');
    if (!type) return undefined;
    const name = attributes.get('name') ?? 'unnamed';
    const components = this.count(element, 'NumberOfComponents', 1) || 1;
    const format = attributes.get('format')?.toLowerCase() ?? 'ascii';
    if (format === 'ascii') {
      const placeOf = (index: number): Place => this.inFile(placeOfWord(this.scanner, element.from, index));
      return { name, components, values: yield* this.text(element, name), placeOf };
    }
    if (format !== 'binary' && format !== 'appended')
      throw this.fault(element, `${quoted(format)} is no format of an array.`);
    const take = this.source(element, name, format === 'appended');
    const isEmpty = format === 'binary' && element.from === element.to;
    const bytes = isEmpty ? new Uint8Array(0) : yield* this.payload(element, name, take);
    if (bytes.length % type.bytes !== 0)
      throw this.fault(element, `The array "${name}" ends in the middle of a number.`);
    const values = binaryValues(bytes, type, this.littleEndian);
    return { name, components, values, placeOf: () => this.inFile(this.scanner.placeOf(element.at)) };
  }

  private inFile(place: Place): Place {
    return this.name === undefined ? place : { file: this.name, ...place };
  }

  private *text({ from, to }: XmlElement, name: string): Work<Float64Array> {
    const scanner = new Scanner(this.scanner.bytes.subarray(0, to), {}, from);
    const [values, what] = [new Reals(), `a value of "${name}"`];
    const readSome = (): boolean => {
      while (!scanner.atEnd() && !scanner.due()) values.push(scanner.value(what));
      return !scanner.atEnd();
    };
    while (readSome()) yield { ...scanner.progress(), share: scanner.at / this.scanner.bytes.length };
    return values.values.subarray(0, values.length);
  }

  private source(element: XmlElement, name: string, isAppended: boolean): Take {
    const { bytes } = this.scanner;
    const { appended } = this;
    let { from, to } = element;
    if (isAppended) {
      const start = appended ? bytes.indexOf(UNDERSCORE, appended.from) : -1;
      if (start < 0)
        throw this.fault(element, `The array "${name}" is appended, but the file has no appended data.`, CUT_SHORT);
      [from, to] = [start + 1 + this.count(element, 'offset'), bytes.length];
    }
    const isRaw = isAppended && appended!.attributes.get('encoding')?.toLowerCase() === 'raw';
    const stream = new Base64Stream(bytes, from, to);
    const short = (): Fault => {
      const place = isRaw ? { byte: Math.min(stream.at, to) } : this.scanner.placeOf(stream.at);
      return inputFault(
        `The data of "${name}" break off before the length that their header gives.`,
        this.inFile(place),
        CUT_SHORT,
      );
    };
    const advance = (count: number): number => (this.readBytes += isRaw ? count : count / 0.75);
    return function* take(count) {
      if (!(count >= 0 && count <= (isRaw ? to - stream.at : stream.room))) throw short();
      if (isRaw) {
        advance(count);
        return bytes.subarray(stream.at, (stream.at += count));
      }
      const decoded = new Uint8Array(count);
      for (let at = 0; at < count; at += STRETCH_BYTES) {
        const part = decoded.subarray(at, at + STRETCH_BYTES);
        if (!stream.fill(part)) throw short();
        const done = Math.min(advance(part.length), bytes.length);
        if (part.length === STRETCH_BYTES) yield reading(done, bytes.length);
      }
      return decoded;
    };
  }

  private *payload(element: XmlElement, name: string, take: Take): Work<Uint8Array> {
    const { attributes } = this.file;
    const word: ValueType = VALUE_TYPES.get(/64/.test(attributes.get('header_type') ?? '') ? 'uint64' : 'uint32')!;
    const words = (bytes: Uint8Array): number[] => [...binaryValues(bytes, word, this.littleEndian)];
    const compressorName = attributes.get('compressor');
    if (!compressorName) {
      const bytes = yield* take(words(yield* take(word.bytes))[0]);
      checkSize((this.decodedBytes += bytes.length), 'unpacks to');
      return bytes;
    }
    const compressor = COMPRESSORS.get(compressorName.toLowerCase());
    if (!compressor)
      throw this.fault(this.file, `The compressor ${quoted(compressorName)} is not known.`, 'zlib, LZ4 and LZMA are.');
    const damaged = (): Fault => this.fault(element, `The compressed data of "${name}" are damaged.`);
    const [blocks, blockBytes, lastBytes] = words(yield* take(3 * word.bytes));
    const sizes = words(yield* take(blocks * word.bytes));
    const length = blocks === 0 ? 0 : (blocks - 1) * blockBytes + (lastBytes || blockBytes);
    const packedBytes = sizes.reduce((total, size) => total + size, 0);
    const mostBytes = compressor.mostRatio * Math.min(packedBytes, this.scanner.bytes.length);
    if (Math.min(blockBytes, lastBytes) < 0 || length > mostBytes) throw damaged();
    checkSize((this.decodedBytes += length), 'unpacks to');
    const [bytes, unpack] = [new Uint8Array(length), compressor.start()];
    for (let block = 0, paused = 0; block < blocks; block++) {
      const at = block * blockBytes;
      const into = bytes.subarray(at, block + 1 < blocks ? at + blockBytes : length);
      if (!unpack(yield* take(sizes[block]), into)) throw damaged();
      if (at - paused < STRETCH_BYTES) continue;
      paused = at;
      yield reading(Math.min(this.readBytes, this.scanner.bytes.length), this.scanner.bytes.length);
    }
    return bytes;
  }
}
