import { BinaryCursor } from '../reading/binaryCursor.ts';
import type { CellRows } from '../reading/cellRows.ts';
import type { Cursor } from '../reading/cursor.ts';
import { Scanner } from '../reading/scanner.ts';
import { isBinaryMedit } from '../reading/signatures.ts';
import { END, KEYWORDS, type Keyword } from './keywords.ts';

/** The sections of a text or a binary file of libMeshb's. */
export interface MeditInput {
  readonly cursor: Cursor;
  /** The next section's keyword, a new one where it is not known; undefined where the file stops. */
  section(): Keyword | undefined;
  skipSection(): void;
  /** A number of the heading, which in a binary file has four bytes in every version. */
  heading(what: string): number;
  whole(what: string): number;
  real(what: string): number;
  value(what: string): number;
  /** How rows of so many nodes and a reference lie, in a binary file. */
  cellRows(nodes: number): CellRows | undefined;
  /** How many numbers the next row has, where rows can be told apart. */
  rowLength(): number | undefined;
  /** How many numbers are left of the section, in a text file. It reads them all. */
  numbersLeft(): number | undefined;
}

const BY_NAME = new Map(KEYWORDS.map((keyword) => [keyword.name.toLowerCase(), keyword]));
const OLDER_NAMES = new Map(
  Object.entries({
    hexaedra: 'hexahedra',
    tetraedra: 'tetrahedra',
    pentahedra: 'prisms',
    quadrangles: 'quadrilaterals',
  }),
);

/** Longer than that of any cell. */
const LONGEST_ROW = 128;

const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;

class TextInput extends Scanner implements MeditInput {
  readonly cursor = this;

  section(): Keyword | undefined {
    if (this.atEnd()) return undefined;
    if (!isLetter(this.peek())) throw this.unexpected('a keyword', 'The count of the section before may be too low.');
    const name = this.word();
    const key = name.toLowerCase();
    return BY_NAME.get(OLDER_NAMES.get(key) ?? key) ?? { name, code: 0 };
  }

  skipSection(): void {
    while (!this.atEnd() && !isLetter(this.peek())) {
      if (this.atNumber()) this.skipWord();
      else this.skipLine();
    }
  }

  heading(what: string): number {
    return this.whole(what);
  }

  cellRows(): undefined {
    return undefined;
  }

  rowLength(): number {
    const { at } = this;
    let length = 0;
    for (this.peek(); !this.atLineEnd() && length < LONGEST_ROW; length++) this.skipWord();
    this.at = at;
    return length;
  }

  numbersLeft(): number {
    const { at } = this;
    let count = 0;
    for (; this.atNumber(); count++) this.skipWord();
    this.at = at;
    return count;
  }
}

class BinaryInput extends BinaryCursor implements MeditInput {
  readonly cursor = this;
  private readonly version: number;
  /** Where the next section starts, as this one's heading gives it. */
  private next = 0;

  constructor(bytes: Uint8Array) {
    super(bytes, 4, bytes[0] === 1);
    this.version = this.int32('the version');
  }

  section(): Keyword | undefined {
    if (this.next > this.at) this.skipSection();
    if (this.at === this.bytes.length) return undefined;
    const code = this.int32('a keyword');
    if (code === END.code) return END;
    this.next = this.version >= 3 ? this.int64('a position') : this.uint32('a position');
    return KEYWORDS.find((keyword) => keyword.code === code) ?? { name: `keyword ${code}`, code };
  }

  skipSection(): void {
    if (this.next !== 0 && this.next < this.at)
      throw this.fault('A section gives an earlier place as the start of the next.');
    this.skip((this.next || this.bytes.length) - this.at, 'the next section');
  }

  heading(what: string): number {
    return this.int32(what);
  }

  whole(what: string): number {
    return this.version === 4 ? this.int64(what) : this.int32(what);
  }

  real(what: string): number {
    return this.version === 1 ? this.float32(what) : this.float64(what);
  }

  value(what: string): number {
    return this.real(what);
  }

  cellRows(nodes: number): CellRows {
    const { view, littleEndian } = this;
    const width = this.version === 4 ? 8 : 4;
    return { view, littleEndian, width, rowBytes: width * (nodes + 1), nodesAt: 0, numberAt: -1 };
  }

  rowLength(): undefined {
    return undefined;
  }

  numbersLeft(): undefined {
    return undefined;
  }
}

export function meditInput(bytes: Uint8Array): MeditInput {
  if (isBinaryMedit(bytes)) return new BinaryInput(bytes);
  const input = new TextInput(bytes, { comments: '#' });
  input.expect('MeshVersionFormatted');
  input.whole('the version');
  return input;
}

export const countOf = (input: MeditInput, things: string): number =>
  input.cursor.checked(input.whole(`the number of ${things}`), things, 2);

export function dimensionOf(input: MeditInput): number {
  const dimension = input.heading('the dimension');
  if (dimension === 2 || dimension === 3) return dimension;
  throw input.cursor.fault(`The dimension is ${dimension}, and must be 2 or 3.`);
}
