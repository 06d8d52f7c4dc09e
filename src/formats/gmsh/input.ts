import type { Place } from '../../kernel/base/fault.ts';
import { BinaryCursor } from '../reading/binaryCursor.ts';
import type { Cursor, Locator } from '../reading/cursor.ts';
import { Scanner } from '../reading/scanner.ts';

/** Gives the lines of a binary file, which mean nothing to its reader, as bytes. */
class MshScanner extends Scanner {
  isBinary = false;

  override placeOf(mark: number): Place {
    return this.isBinary ? { byte: mark } : super.placeOf(mark);
  }
}

/** The numbers of a Gmsh file. Headings are always text; what lies between `openData` and `closeData` may be binary. */
export class MshInput implements Locator {
  readonly text: MshScanner;
  readonly binary: BinaryCursor;
  /** Whichever of the two is reading. */
  cursor: Cursor;
  /** Of a `size_t`. */
  sizeBytes = 8;
  inBinary = false;

  constructor(bytes: Uint8Array) {
    this.cursor = this.text = new MshScanner(bytes);
    this.binary = new BinaryCursor(bytes);
  }

  get mark(): number {
    return this.cursor.mark;
  }

  placeOf(mark: number): Place {
    return this.text.placeOf(mark);
  }

  openData(): void {
    if (!this.text.isBinary) return;
    this.text.skipLine();
    this.binary.at = this.binary.mark = this.text.at;
    this.cursor = this.binary;
    this.inBinary = true;
  }

  closeData(): void {
    this.text.at = this.cursor.at;
    this.cursor = this.text;
    this.inBinary = false;
  }

  int(what: string): number {
    return this.inBinary ? this.binary.int32(what) : this.text.whole(what);
  }

  size(what: string): number {
    if (!this.inBinary) return this.text.whole(what);
    return this.sizeBytes === 8 ? this.binary.int64(what) : this.binary.uint32(what);
  }

  count(things: string): number {
    return this.cursor.checked(this.size(`the number of ${things}`), things, 2);
  }

  real(what: string): number {
    return this.inBinary ? this.binary.float64(what) : this.text.real(what);
  }

  /** It may be NaN or infinite. */
  value(what: string): number {
    return this.inBinary ? this.binary.float64(what) : this.text.value(what);
  }

  skipReals(count: number, what: string): void {
    for (let i = 0; i < count; i++) this.value(what);
  }

  /** A count, and so many whole numbers. */
  ints(things: string): number[] {
    return Array.from({ length: this.count(things) }, () => this.int(`one of the ${things}`));
  }
}
