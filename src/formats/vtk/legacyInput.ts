import type { Place } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import { Scanner, textOf } from '../reading/scanner.ts';
import { quoted } from '../text.ts';
import { binaryValues, placeOfWord, textValues, VALUE_TYPES, type DataArray } from './arrays.ts';

/** The XML names of the legacy types. An id is written in four bytes, and a long is taken as Linux writes it. */
const TYPE_NAMES = new Map(
  Object.entries({
    char: 'int8',
    signed_char: 'int8',
    unsigned_char: 'uint8',
    short: 'int16',
    unsigned_short: 'uint16',
    int: 'int32',
    vtkidtype: 'int32',
    unsigned_int: 'uint32',
    long: 'int64',
    unsigned_long: 'uint64',
    float: 'float32',
    double: 'float64',
  }),
);

/** The words and arrays of a legacy file. In a binary one, each array starts on a line of its own and is big-endian. */
export class LegacyInput extends Scanner {
  isBinary = false;
  /** Whether the file ends with the last digit of an array. */
  endsInNumber = false;

  override placeOf(mark: number): Place {
    return this.isBinary ? { byte: mark } : super.placeOf(mark);
  }

  /** A name, in which `%20` stands for a blank, and `#` starts no comment. */
  name(): string {
    this.skipWord();
    while (this.bytes[this.at] > 32) this.at++;
    return textOf(this.bytes, this.mark, this.at).replace(/(?:%[\da-f]{2})+/gi, (run) => {
      const bytes = Uint8Array.from(run.slice(1).split('%'), (digits) => parseInt(digits, 16));
      return textOf(bytes, 0, bytes.length);
    });
  }

  /** Undefined for strings, which are passed over. */
  *array(name: string, typeName: string, tuples: number, components = 1): Work<DataArray | undefined> {
    const key = typeName.toLowerCase();
    if (components < 1) throw this.fault(`The array "${name}" has ${components} components.`);
    const count = tuples * components;
    const things = `values of "${name}"`;
    if (key === 'string' || key === 'utf8_string' || key === 'variant') {
      this.skipStrings(count, key !== 'variant');
      return undefined;
    }
    const type = VALUE_TYPES.get(key === 'bit' ? 'uint8' : (TYPE_NAMES.get(key) ?? key.replace(/^vtktype/, '')));
    if (!type) throw key === '' ? this.endFault('a type') : this.fault(`${quoted(typeName)} is no type of number.`);
    if (this.isBinary) this.skipLine();
    const start = this.at;
    let array: DataArray;
    if (this.isBinary) {
      const bytesEach = key === 'bit' ? 1 / 8 : type.bytes;
      this.at += Math.ceil(this.checked(count, things, bytesEach) * bytesEach);
      const bytes = this.bytes.subarray(start, this.at);
      const values =
        key === 'bit'
          ? new Int32Array(count).map((_, i) => (bytes[i >> 3] >> (7 - (i % 8))) & 1)
          : binaryValues(bytes, type, false);
      array = { name, components, values, placeOf: (index) => ({ byte: start + Math.floor(index * bytesEach) }) };
    } else {
      const values = yield* textValues(this, this.checked(count, things, 2), `one of the ${count} ${things}`);
      array = { name, components, values, placeOf: (index) => placeOfWord(this, start, index) };
    }
    this.endsInNumber = !this.isBinary && this.at === this.bytes.length;
    this.skipMetadata(components);
    return array;
  }

  private skipStrings(count: number, mayBeBinary: boolean): void {
    this.skipLine();
    for (let left = this.checked(count, 'strings'); left > 0; left--) {
      if (!this.isBinary || !mayBeBinary) this.skipLine();
      else {
        // The two highest bits tell how many bytes hold the length.
        const width = [8, 4, 2, 1][this.bytes[this.at] >> 6];
        const header = this.bytes.subarray(this.at, this.at + width);
        const length = header.reduce((sum, byte, i) => 256 * sum + (i === 0 ? byte & 63 : byte), 0);
        this.at += this.checked(width + length, 'bytes of a string');
      }
    }
    this.skipMetadata(1);
  }

  /** It runs to a blank line, though a component without a name has one too. */
  private skipMetadata(components: number): void {
    if (!this.accept('metadata')) return;
    this.skipLine();
    for (let line = this.line().trim(); line !== ''; line = this.line().trim())
      if (line.toUpperCase() === 'COMPONENT_NAMES')
        for (let left = this.checked(components, 'names'); left > 0; left--) this.skipLine();
  }
}
