import type { Place } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import type { Scanner } from '../reading/scanner.ts';

export type Values = Float64Array | Int32Array;

export interface DataArray {
  readonly name: string;
  readonly components: number;
  readonly values: Values;
  /** Where a value stands, or as near as the encoding allows. */
  placeOf(index: number): Place;
}

export interface ValueType {
  readonly bytes: number;
  readonly isWhole: boolean;
  get(view: DataView, at: number, littleEndian: boolean): number;
}

function int64(view: DataView, at: number, littleEndian: boolean): number {
  const high = view.getInt32(littleEndian ? at + 4 : at, littleEndian);
  return high * 0x100000000 + view.getUint32(littleEndian ? at : at + 4, littleEndian);
}

/** By their names in XML, in lower case. */
export const VALUE_TYPES: ReadonlyMap<string, ValueType> = new Map<string, ValueType>([
  ['int8', { bytes: 1, isWhole: true, get: (view, at) => view.getInt8(at) }],
  ['uint8', { bytes: 1, isWhole: true, get: (view, at) => view.getUint8(at) }],
  ['int16', { bytes: 2, isWhole: true, get: (view, at, little) => view.getInt16(at, little) }],
  ['uint16', { bytes: 2, isWhole: true, get: (view, at, little) => view.getUint16(at, little) }],
  ['int32', { bytes: 4, isWhole: true, get: (view, at, little) => view.getInt32(at, little) }],
  ['uint32', { bytes: 4, isWhole: true, get: (view, at, little) => view.getUint32(at, little) }],
  ['int64', { bytes: 8, isWhole: true, get: int64 }],
  ['uint64', { bytes: 8, isWhole: true, get: int64 }],
  ['float32', { bytes: 4, isWhole: false, get: (view, at, little) => view.getFloat32(at, little) }],
  ['float64', { bytes: 8, isWhole: false, get: (view, at, little) => view.getFloat64(at, little) }],
]);

/** False where a value does not fit. Indices are most of a file, so their types have loops of their own. */
function fillInts(into: Int32Array, view: DataView, type: ValueType, littleEndian: boolean): boolean {
  if (type.get === int64) {
    const low = littleEndian ? 0 : 4;
    const high = 4 - low;
    for (let i = 0; i < into.length; i++) {
      const value = (into[i] = view.getInt32(8 * i + low, littleEndian));
      if (view.getInt32(8 * i + high, littleEndian) !== value >> 31) return false;
    }
  } else if (type === VALUE_TYPES.get('int32')) {
    for (let i = 0; i < into.length; i++) into[i] = view.getInt32(4 * i, littleEndian);
  } else {
    for (let i = 0; i < into.length; i++)
      if ((into[i] = type.get(view, type.bytes * i, littleEndian)) > 0x7fffffff) return false;
  }
  return true;
}

export function binaryValues(bytes: Uint8Array, type: ValueType, littleEndian: boolean): Values {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = Math.floor(bytes.length / type.bytes);
  if (littleEndian && (type === VALUE_TYPES.get('float64') || type === VALUE_TYPES.get('int32'))) {
    const { buffer } = bytes.slice(0, count * type.bytes);
    return type.isWhole ? new Int32Array(buffer) : new Float64Array(buffer);
  }
  if (type === VALUE_TYPES.get('uint8')) return new Int32Array(bytes);
  const ints = type.isWhole ? new Int32Array(count) : undefined;
  if (ints && fillInts(ints, view, type, littleEndian)) return ints;
  const reals = new Float64Array(count);
  for (let i = 0; i < count; i++) reals[i] = type.get(view, type.bytes * i, littleEndian);
  return reals;
}

/** The count must have been checked against the file's size. */
export function* textValues(scanner: Scanner, count: number, what: string): Work<Values> {
  const values = new Float64Array(count);
  const fill = (from: number): number => {
    let i = from;
    while (i < count && !scanner.due()) values[i++] = scanner.value(what);
    return i;
  };
  for (let done = fill(0); done < count; done = fill(done)) yield scanner.progress();
  return values;
}

/** The line of a word, counted from a position. */
export function placeOfWord(scanner: Scanner, start: number, index: number): Place {
  scanner.at = start;
  for (let i = 0; i <= index; i++) scanner.skipWord();
  return scanner.placeOf(scanner.mark);
}
