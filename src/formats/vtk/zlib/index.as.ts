// Deutsch's "DEFLATE Compressed Data Format Specification", in the wrapping of the "ZLIB Compressed Data Format Specification".

import { Alphabet, buildCode, CODE_BYTES, COPY, END, entryAt, LITERAL } from './codes.as';

const LITERALS = memory.data(<i32>CODE_BYTES);
const DISTANCES = memory.data(<i32>CODE_BYTES);
const LENGTHS = memory.data(320 + 138);
const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
/** The sums of the checksum stay within 32 bits for so many bytes. */
const ADLER_STRETCH: usize = 5552;

/** The address of the next bit, in bits. */
let at: u64 = 0;

/** At least 57 bits, which hold a length and a distance with all their extra bits. */
function bitsAt(position: u64): u64 {
  return load<u64>(<usize>(position >> 3)) >> (position & 7);
}

function take(count: u32): u32 {
  const bits = (<u32>bitsAt(at)) & ((1 << count) - 1);
  at += count;
  return bits;
}

function readLengths(count: u32): bool {
  const given: u32 = 4 + take(4);
  for (let i: u32 = 0; i < 19; i++) store<u8>(LENGTHS + load<u8>(LENGTH_ORDER + i), i < given ? take(3) : 0);
  if (!buildCode(LITERALS, Alphabet.Plain, LENGTHS, 19)) return false;
  for (let i: u32 = 0; i < count;) {
    const entry = entryAt(LITERALS, bitsAt(at));
    const symbol = entry >> 16;
    if (entry === 0 || (symbol === 16 && i === 0)) return false;
    at += entry & 0xff;
    const length: u32 = symbol < 16 ? symbol : symbol === 16 ? load<u8>(LENGTHS + i - 1) : 0;
    const run: u32 = symbol < 16 ? 1 : symbol === 18 ? 11 + take(7) : 3 + take(symbol - 14);
    for (const end = i + run; i < end; i++) store<u8>(LENGTHS + i, length);
  }
  return true;
}

function readCodes(areFixed: bool): bool {
  const literals: u32 = areFixed ? 288 : 257 + take(5);
  const distances: u32 = areFixed ? 30 : 1 + take(5);
  if (areFixed) {
    for (let i: u32 = 0; i < 318; i++)
      store<u8>(LENGTHS + i, i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : i < 288 ? 8 : 5);
  } else if (!readLengths(literals + distances)) return false;
  return (
    buildCode(LITERALS, Alphabet.Literals, LENGTHS, literals) &&
    buildCode(DISTANCES, Alphabet.Distances, LENGTHS + literals, distances)
  );
}

/** Decodes one block from `from` on. Gives the address after it, or 0. */
function decode(lastBit: u64, start: usize, from: usize, end: usize): usize {
  let position = at;
  let filled = from;
  while (position <= lastBit && filled <= end) {
    let bits = bitsAt(position);
    let entry = inline.always(entryAt(LITERALS, bits));
    if (entry & LITERAL) {
      position += entry & 0xff;
      store<u8>(filled++, entry >> 16);
      continue;
    }
    if (!(entry & COPY)) {
      at = position + (entry & 0xff);
      return entry & END ? filled : 0;
    }
    let extra = (entry >> 8) & 15;
    bits >>= entry & 0xff;
    const after = filled + (entry >> 16) + ((<u32>bits) & ((1 << extra) - 1));
    bits >>= extra;
    position += (entry & 0xff) + extra;
    entry = inline.always(entryAt(DISTANCES, bits));
    extra = (entry >> 8) & 15;
    const distance: usize = (entry >> 16) + ((<u32>(bits >> (entry & 0xff))) & ((1 << extra) - 1));
    position += (entry & 0xff) + extra;
    if (!(entry & COPY) || distance > filled - start || after > end) return 0;
    // Eight bytes at a time may pass the end of the copy, where later bytes will land.
    if (distance >= 8) for (; filled < after; filled += 8) store<u64>(filled, load<u64>(filled - distance));
    else for (; filled < after; filled++) store<u8>(filled, load<u8>(filled - distance));
    filled = after;
  }
  return 0;
}

/** Sixteen bytes at a time: each adds to the second sum once for every byte from it to the end of the stretch. */
function adler32(start: usize, end: usize): u32 {
  const firstWeights = i16x8(16, 15, 14, 13, 12, 11, 10, 9);
  const lastWeights = i16x8(8, 7, 6, 5, 4, 3, 2, 1);
  let low: u32 = 1;
  let high: u32 = 0;
  for (let from = start; from < end;) {
    const to = min(from + ADLER_STRETCH, end);
    let lows = i32x4(low, 0, 0, 0);
    let highs = i32x4(high, 0, 0, 0);
    for (; from + 16 <= to; from += 16) {
      const bytes = v128.load(from);
      const first = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(bytes), firstWeights);
      const last = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(bytes), lastWeights);
      highs = i32x4.add(i32x4.add(highs, i32x4.shl(lows, 4)), i32x4.add(first, last));
      lows = i32x4.add(lows, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(bytes)));
    }
    low = sumOf(lows);
    high = sumOf(highs);
    for (; from < to; from++) high += low += load<u8>(from);
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}

function sumOf(lanes: v128): u32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}

/**
 * Whether the packed bytes fill exactly those from `start` to `end`, with the right checksum. A kilobyte must be free after
 * each range, since damaged data are read, and copies written, a little way past them.
 */
export function unpack(packed: usize, packedEnd: usize, start: usize, end: usize): bool {
  if (packedEnd < packed + 6) return false;
  const lastBit = (<u64>(packedEnd - 4)) << 3;
  at = (<u64>(packed + 2)) << 3;
  let filled = start;
  for (let isLast = false; !isLast;) {
    if (filled === 0 || at > lastBit) return false;
    isLast = take(1) === 1;
    const kind = take(2);
    if (kind > 0) {
      filled = kind < 3 && readCodes(kind === 1) ? decode(lastBit, start, filled, end) : 0;
      continue;
    }
    const stored = <usize>((at + 7) >> 3) + 4;
    const length: usize = load<u16>(stored - 4);
    if (stored + length > packedEnd || filled + length > end) return false;
    memory.copy(filled, stored, length);
    filled += length;
    at = (<u64>(stored + length)) << 3;
  }
  return filled === end && adler32(start, end) === bswap(load<u32>(packedEnd - 4));
}
