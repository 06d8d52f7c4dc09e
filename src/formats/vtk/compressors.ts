import { MOST_DEFLATE_RATIO } from '../reading/limits.ts';
import { Inflater } from './inflate.ts';
import { unpackXz } from './xz.ts';

/** Fills `into` exactly, or gives false. */
type Unpack = (packed: Uint8Array, into: Uint8Array) => boolean;

export interface Compressor {
  /** It cannot pack tighter, so a header that claims to is damaged. */
  readonly mostRatio: number;
  start(): Unpack;
}

/** The sums stay below 2³¹ for so many bytes. */
const ADLER_STRETCH = 3800;

/** Takes four bytes at a time: a product gathers their weighted sum in its upper half. */
function adler32(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length;) {
    const end = Math.min(at + ADLER_STRETCH, bytes.length);
    for (; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      const even = word & 0xff00ff;
      const odd = (word >> 8) & 0xff00ff;
      high = (high + (low << 2) + (((Math.imul(even, 0x40002) + Math.imul(odd, 0x30001)) | 0) >>> 16)) | 0;
      low = (low + (Math.imul(even + odd, 0x10001) >>> 16)) | 0;
    }
    for (; at < end; at++) high = (high + (low += bytes[at])) | 0;
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}

function zlibUnpacker(): Unpack {
  const inflater = new Inflater();
  return (packed, into) =>
    inflater.inflate(packed.subarray(2), into) &&
    adler32(into) === new DataView(packed.buffer, packed.byteOffset).getInt32(packed.length - 4);
}

/** A block in Collet's "LZ4 Block Format": runs of literals, each followed by a copy of earlier bytes. */
function unpackLz4(packed: Uint8Array, into: Uint8Array): boolean {
  let at = 0;
  let filled = 0;
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    if (nibble === 15)
      do length += packed[at];
      while (packed[at++] === 255);
    return length;
  };
  while (at < packed.length) {
    const token = packed[at++];
    let length = lengthFrom(token >> 4);
    if (!(at + length <= packed.length && filled + length <= into.length)) return false;
    while (length-- > 0) into[filled++] = packed[at++];
    if (at === packed.length) break;
    const distance = packed[at++] | (packed[at++] << 8);
    length = lengthFrom(token & 15) + 4;
    if (!(distance > 0 && distance <= filled && filled + length <= into.length)) return false;
    for (; length > 0; length--, filled++) into[filled] = into[filled - distance];
  }
  return filled === into.length;
}

/** By their names in lower case. */
export const COMPRESSORS: ReadonlyMap<string, Compressor> = new Map([
  ['vtkzlibdatacompressor', { mostRatio: MOST_DEFLATE_RATIO, start: zlibUnpacker }],
  ['vtklz4datacompressor', { mostRatio: 255, start: () => unpackLz4 }],
  ['vtklzmadatacompressor', { mostRatio: 8000, start: () => unpackXz }],
]);
