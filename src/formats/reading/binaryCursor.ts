import type { Place } from '../../kernel/base/fault.ts';
import { Cursor } from './cursor.ts';

/** Reads binary numbers, aligned or not, and never past the end. `what` names one in the fault where it is missing. */
export class BinaryCursor extends Cursor {
  littleEndian: boolean;
  readonly view: DataView;

  constructor(bytes: Uint8Array, at = 0, littleEndian = true) {
    super(bytes, at);
    this.littleEndian = littleEndian;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  placeOf(byte: number): Place {
    return { byte };
  }

  /** Steps over some bytes, and gives their start. */
  skip(count: number, what: string): number {
    const { at } = this;
    if (!(count >= 0 && at + count <= this.bytes.length)) throw this.endFault(what);
    this.at = at + count;
    return (this.mark = at);
  }

  /** A view, and no copy. */
  take(count: number, what: string): Uint8Array {
    return this.bytes.subarray(this.skip(count, what), this.at);
  }

  int8(what: string): number {
    return this.view.getInt8(this.skip(1, what));
  }

  uint8(what: string): number {
    return this.bytes[this.skip(1, what)];
  }

  int16(what: string): number {
    return this.view.getInt16(this.skip(2, what), this.littleEndian);
  }

  uint16(what: string): number {
    return this.view.getUint16(this.skip(2, what), this.littleEndian);
  }

  int32(what: string): number {
    return this.view.getInt32(this.skip(4, what), this.littleEndian);
  }

  uint32(what: string): number {
    return this.view.getUint32(this.skip(4, what), this.littleEndian);
  }

  /** Exact up to 2⁵³. */
  int64(what: string): number {
    const { view, littleEndian } = this;
    const at = this.skip(8, what);
    const high = view.getInt32(littleEndian ? at + 4 : at, littleEndian);
    const low = view.getUint32(littleEndian ? at : at + 4, littleEndian);
    return high === 0 ? low : high * 0x100000000 + low;
  }

  float32(what: string): number {
    return this.view.getFloat32(this.skip(4, what), this.littleEndian);
  }

  float64(what: string): number {
    return this.view.getFloat64(this.skip(8, what), this.littleEndian);
  }
}
