import { crc32 } from '../reading/crc32.ts';
import { Lzma } from './lzma.ts';

const STREAM_HEADER_BYTES = 12;
const CRC32_CHECK = 1;
const MOST_PROPERTIES = 224;

/** An xz stream of one block of LZMA2 chunks, as liblzma makes for VTK and meshio. Fills `into` exactly, or gives false. */
export function unpackXz(packed: Uint8Array, into: Uint8Array): boolean {
  if (packed[0] !== 0xfd || packed[1] !== 0x37) return false;
  let at = STREAM_HEADER_BYTES + 4 * (packed[STREAM_HEADER_BYTES] + 1);
  const size = (): number => ((packed[at++] << 8) | packed[at++]) + 1;
  let [filled, properties] = [0, Infinity];
  let lzma: Lzma | undefined;
  for (let control = packed[at++]; control > 0; control = packed[at++]) {
    const isStored = control < 0x80;
    const unpacked = (isStored ? 0 : (control & 31) << 16) + size();
    const length = isStored ? unpacked : size();
    if (control >= 0xc0) properties = packed[at++];
    if (at + length > packed.length || filled + unpacked > into.length) return false;
    if (control >= 0xa0) lzma = properties <= MOST_PROPERTIES ? new Lzma(packed, properties) : undefined;
    if (isStored) into.set(packed.subarray(at, at + length), filled);
    else if (!lzma?.decode(at, into, filled, filled + unpacked)) return false;
    at += length;
    filled += unpacked;
  }
  const check = 4 * Math.ceil(at / 4);
  if (filled < into.length || !(check + 4 <= packed.length)) return false;
  return (
    packed[7] !== CRC32_CHECK || crc32(into) === new DataView(packed.buffer, packed.byteOffset).getUint32(check, true)
  );
}
