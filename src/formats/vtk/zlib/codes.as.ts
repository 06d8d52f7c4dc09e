// Canonical Huffman codes. An entry holds a value in its upper half, then a kind, a count of extra bits, and the length of its
// code in the lowest byte. It is 0 where there is no code, or where that is too long for the table.

export const LITERAL: u32 = 0x8000;
export const END: u32 = 0x4000;
export const COPY: u32 = 0x2000;
export const TABLE_BITS: u32 = 10;
const LONGEST_CODE: u32 = 15;

/** A code's bytes: its table, then its counts for each length, then its entries in the order of their codes. */
const COUNTS: usize = 4 << TABLE_BITS;
const SORTED: usize = COUNTS + 4 * 16;
export const CODE_BYTES: usize = SORTED + 4 * 320;
const STARTS = memory.data(4 * 17);

export const enum Alphabet {
  Plain,
  Literals,
  Distances,
}

function entryOf(alphabet: Alphabet, symbol: u32): u32 {
  if (alphabet === Alphabet.Distances) {
    if (symbol >= 30) return 0;
    const extra: u32 = symbol < 2 ? 0 : (symbol >> 1) - 1;
    return ((symbol < 2 ? symbol + 1 : ((2 + (symbol & 1)) << extra) + 1) << 16) | COPY | (extra << 8);
  }
  if (alphabet === Alphabet.Plain || symbol < 256) return (symbol << 16) | LITERAL;
  if (symbol === 256) return END;
  if (symbol >= 285) return symbol === 285 ? (258 << 16) | COPY : 0;
  const index = symbol - 257;
  const extra: u32 = index < 4 ? 0 : (index >> 2) - 1;
  return ((index < 4 ? index + 3 : ((4 + (index & 3)) << extra) + 3) << 16) | COPY | (extra << 8);
}

/** False where the lengths ask for more codes than there are. */
export function buildCode(code: usize, alphabet: Alphabet, lengths: usize, count: u32): bool {
  memory.fill(code, 0, SORTED);
  for (let i: u32 = 0; i < count; i++) {
    const at = code + COUNTS + 4 * <usize>load<u8>(lengths + i);
    store<u32>(at, load<u32>(at) + 1);
  }
  let left: i32 = 1;
  for (let length: u32 = 1, start: u32 = 0; length <= LONGEST_CODE; length++) {
    const own = load<u32>(code + COUNTS + 4 * length);
    store<u32>(STARTS + 4 * length, start);
    start += own;
    left = 2 * left - own;
    if (left < 0) return false;
  }
  for (let symbol: u32 = 0; symbol < count; symbol++) {
    const length: u32 = load<u8>(lengths + symbol);
    if (length === 0) continue;
    const index = load<u32>(STARTS + 4 * length);
    store<u32>(STARTS + 4 * length, index + 1);
    store<u32>(code + SORTED + 4 * index, entryOf(alphabet, symbol) | length);
  }
  // Codes are read from their first bit, so the table counts them with their bits reversed.
  for (let length: u32 = 1, reversed: u32 = 0, index: u32 = 0; length <= TABLE_BITS; length++) {
    for (let own = load<u32>(code + COUNTS + 4 * length); own > 0; own--, index++) {
      const entry = load<u32>(code + SORTED + 4 * index);
      for (let slot = reversed; slot < (<u32>1) << TABLE_BITS; slot += 1 << length) store<u32>(code + 4 * slot, entry);
      let bit: u32 = 1 << (length - 1);
      while (reversed & bit) bit >>= 1;
      reversed = bit ? (reversed & (bit - 1)) | bit : 0;
    }
  }
  return true;
}

function longEntry(code: usize, bits: u32): u32 {
  for (let length: u32 = 1, offset: u32 = 0, index: u32 = 0; length <= LONGEST_CODE; length++) {
    const own = load<u32>(code + COUNTS + 4 * length);
    offset = 2 * offset + ((bits >> (length - 1)) & 1);
    if (offset < own) return load<u32>(code + SORTED + 4 * (index + offset));
    offset -= own;
    index += own;
  }
  return 0;
}

export function entryAt(code: usize, bits: u64): u32 {
  const entry = load<u32>(code + 4 * ((<u32>bits) & ((1 << TABLE_BITS) - 1)));
  return entry ? entry : longEntry(code, <u32>bits);
}
