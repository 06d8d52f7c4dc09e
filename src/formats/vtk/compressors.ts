import { inflateSync } from 'fflate';
import { MOST_DEFLATE_RATIO } from '../reading/limits.ts';
import { unpackXz } from './xz.ts';

export interface Compressor {
  /** It cannot pack tighter, so a header that claims to is damaged. */
  readonly mostRatio: number;
  /** Fills `into` exactly, or gives false. */
  unpack(packed: Uint8Array, into: Uint8Array): boolean;
}

function adler32(bytes: Uint8Array): number {
  // The sums stay below 2³¹ for so many bytes.
  const stretch = 3800;
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(at + stretch, bytes.length); at < end; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}

function unpackZlib(packed: Uint8Array, into: Uint8Array): boolean {
  if (packed.length < 6) return false;
  try {
    inflateSync(packed.subarray(2, -4), { out: into });
  } catch {
    return false;
  }
  return adler32(into) === new DataView(packed.buffer, packed.byteOffset).getInt32(packed.length - 4);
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
  ['vtkzlibdatacompressor', { mostRatio: MOST_DEFLATE_RATIO, unpack: unpackZlib }],
  ['vtklz4datacompressor', { mostRatio: 255, unpack: unpackLz4 }],
  ['vtklzmadatacompressor', { mostRatio: 8000, unpack: unpackXz }],
]);
