import { inputFault, type Fault, type Place } from '../../kernel/base/fault.ts';
import { countText } from '../../kernel/base/wording.ts';
import type { Progress } from '../../kernel/base/work.ts';
import { reading } from './reader.ts';

/** Says where a reader is. A mark is cheap to keep, and becomes a place only when a fault needs one. */
export interface Locator {
  readonly mark: number;
  placeOf(mark: number): Place;
}

/** So many bytes take a reader about 10 ms. */
const BYTES_PER_STRETCH = 1 << 19;

export const CUT_SHORT = 'It may have been cut short while it was written or copied.';

/** A position in a file's bytes. */
export abstract class Cursor implements Locator {
  readonly bytes: Uint8Array;
  /** The next byte to read. */
  at = 0;
  /** Where the last thing that was read starts. */
  mark = 0;
  private paused = 0;

  constructor(bytes: Uint8Array, at = 0) {
    // Node's buffers are a class of their own, whose `slice` does not copy.
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.at = this.mark = this.paused = at;
  }

  abstract placeOf(mark: number): Place;

  fault(reason: string, advice?: string, mark = this.mark): Fault {
    return inputFault(reason, this.placeOf(mark), advice);
  }

  endFault(what: string): Fault {
    return this.fault(`The file ends where ${what} should be.`, CUT_SHORT, this.bytes.length);
  }

  /** Passes a count of `things` only if the rest of the file has room for them, at so many bytes each. */
  checked(count: number, things: string, bytesEach = 1): number {
    if (count < 0) throw this.fault(`The number of ${things} is ${count}, which is below zero.`);
    if (count * bytesEach <= this.bytes.length - this.at) return count;
    const reason = `The file announces ${countText(count)} ${things}, but ends before it can hold them.`;
    throw this.fault(reason, CUT_SHORT);
  }

  /** For a reader's loops: `if (cursor.due()) yield cursor.progress()`. */
  due(): boolean {
    return this.at - this.paused > BYTES_PER_STRETCH;
  }

  progress(): Progress {
    this.paused = this.at;
    return reading(this.at, this.bytes.length);
  }
}
