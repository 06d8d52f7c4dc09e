import { MOST_DEFLATE_RATIO } from '../reading/limits.ts';
import { unpackXz } from './xz.ts';
import { zlibUnpacker } from './zlib/unpacker.ts';

/** Fills `into` exactly, or gives false. */
type Unpack = (packed: Uint8Array, into: Uint8Array) => boolean;

export interface Compressor {
  /** It cannot pack tighter, so a header that claims to is damaged. */
  readonly mostRatio: number;
  start(): Unpack;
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
