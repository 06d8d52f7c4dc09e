/** Codes up to this length are found in one look. */
const TABLE_BITS = 10;
const LONGEST_CODE = 15;
const END_OF_BLOCK = 256;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

const extraBits = (count: number, per: number): Int32Array =>
  new Int32Array(count).map((_, i) => Math.max(0, Math.floor(i / per) - 1));
const basesOf = (extra: Int32Array, first: number): Int32Array =>
  extra.map((_, i) => extra.subarray(0, i).reduce((base, bits) => base + (1 << bits), first));
const LENGTH_BITS = extraBits(29, 4).fill(0, 28);
const LENGTH_BASES = basesOf(LENGTH_BITS, 3).fill(258, 28);
const DISTANCE_BITS = extraBits(30, 2);
const DISTANCE_BASES = basesOf(DISTANCE_BITS, 1);
const REVERSED = new Int32Array(1 << TABLE_BITS);
for (let i = 1; i < REVERSED.length; i++) REVERSED[i] = (REVERSED[i >> 1] >> 1) | ((i & 1) << (TABLE_BITS - 1));

/** A canonical Huffman code. An entry is 16 · symbol + length, and 0 where there is none. */
class Code {
  readonly table = new Int32Array(1 << TABLE_BITS);
  private readonly counts = new Int32Array(LONGEST_CODE + 1);
  private readonly starts = new Int32Array(LONGEST_CODE + 2);
  private readonly symbols = new Int32Array(320);

  build(lengths: Uint8Array, from: number, to: number): void {
    const { table, counts, starts, symbols } = this;
    counts.fill(0);
    for (let i = from; i < to; i++) counts[lengths[i]]++;
    starts[1] = 0;
    for (let length = 1; length <= LONGEST_CODE; length++) starts[length + 1] = starts[length] + counts[length];
    for (let i = from; i < to; i++) if (lengths[i] > 0) symbols[starts[lengths[i]]++] = i - from;
    table.fill(0);
    for (let length = 1, code = 0, index = 0; length <= TABLE_BITS; length++, code <<= 1) {
      for (let left = counts[length]; left > 0; left--, code++, index++) {
        const first = REVERSED[(code << (TABLE_BITS - length)) & (table.length - 1)];
        for (let slot = first; slot < table.length; slot += 1 << length) table[slot] = 16 * symbols[index] + length;
      }
    }
  }

  longEntry(bits: number): number {
    for (let length = 1, offset = 0, index = 0; length <= LONGEST_CODE; length++) {
      offset = 2 * offset + ((bits >> (length - 1)) & 1);
      if (offset < this.counts[length]) return 16 * this.symbols[index + offset] + length;
      offset -= this.counts[length];
      index += this.counts[length];
    }
    return 0;
  }
}

/**
 * Deutsch's "DEFLATE Compressed Data Format Specification", for the thousands of small blocks of known size in a VTK file.
 * It keeps its tables from one to the next, which makes it some times faster there than a general library.
 */
export class Inflater {
  private readonly literals = new Code();
  private readonly distances = new Code();
  private readonly lengths = new Uint8Array(320 + 138);
  private view: DataView = new DataView(new ArrayBuffer(0));
  /** In bits. */
  private at = 0;

  /** Four more bytes must follow the data, as a checksum does. Fills `into` exactly, or gives false. */
  inflate(packed: Uint8Array, into: Uint8Array): boolean {
    this.view = new DataView(packed.buffer, packed.byteOffset, packed.length);
    this.at = 0;
    let filled = 0;
    try {
      for (let isLast = false; !isLast && filled >= 0;) {
        isLast = this.take(1) === 1;
        const kind = this.take(2);
        if (kind === 0) filled = this.stored(packed, into, filled);
        else filled = kind < 3 && this.readCodes(kind === 1) ? this.coded(into, filled) : -1;
      }
    } catch (error) {
      // The data have run out.
      if (error instanceof RangeError) return false;
      throw error;
    }
    return filled === into.length;
  }

  private take(count: number): number {
    const bits = this.view.getInt32(this.at >>> 3, true) >> (this.at & 7);
    this.at += count;
    return bits & ((1 << count) - 1);
  }

  private stored(packed: Uint8Array, into: Uint8Array, filled: number): number {
    const start = ((this.at + 7) >>> 3) + 4;
    const length = this.view.getUint16(start - 4, true);
    into.set(packed.subarray(start, start + length), filled);
    this.at = 8 * (start + length);
    return filled + length;
  }

  private readCodes(areFixed: boolean): boolean {
    const { lengths, literals, distances } = this;
    const literalCount = areFixed ? 288 : 257 + this.take(5);
    const count = literalCount + (areFixed ? 30 : 1 + this.take(5));
    if (areFixed) lengths.fill(8).fill(9, 144, 256).fill(7, 256, 280).fill(5, 288);
    else {
      const given = 4 + this.take(4);
      for (let i = 0; i < LENGTH_ORDER.length; i++) lengths[LENGTH_ORDER[i]] = i < given ? this.take(3) : 0;
      literals.build(lengths, 0, LENGTH_ORDER.length);
      for (let i = 0; i < count;) {
        const entry = literals.table[this.take(7)];
        if (entry === 0) return false;
        this.at += (entry & 15) - 7;
        const symbol = entry >> 4;
        const length = symbol < 16 ? symbol : symbol === 16 ? lengths[i - 1] : 0;
        let run = symbol < 16 ? 1 : symbol === 18 ? 11 + this.take(7) : 3 + this.take(symbol - 14);
        while (run-- > 0) lengths[i++] = length;
      }
    }
    literals.build(lengths, 0, literalCount);
    distances.build(lengths, literalCount, count);
    return true;
  }

  /** Gives how much is filled, or −1. */
  private coded(into: Uint8Array, from: number): number {
    const { view, literals, distances } = this;
    const out = new DataView(into.buffer, into.byteOffset, into.length);
    const mask = (1 << TABLE_BITS) - 1;
    const room = into.length;
    let { at } = this;
    for (let filled = from; filled <= room;) {
      let bits = view.getInt32(at >>> 3, true) >> (at & 7);
      let entry = literals.table[bits & mask] || literals.longEntry(bits);
      let symbol = entry >> 4;
      at += entry & 15;
      if (entry === 0 || symbol > END_OF_BLOCK + 29) break;
      if (symbol < END_OF_BLOCK) {
        into[filled++] = symbol;
        continue;
      }
      if (symbol === END_OF_BLOCK) {
        this.at = at;
        return filled;
      }
      let extra = LENGTH_BITS[symbol - 257];
      const end = filled + LENGTH_BASES[symbol - 257] + ((bits >> (entry & 15)) & ((1 << extra) - 1));
      at += extra;
      bits = view.getInt32(at >>> 3, true) >> (at & 7);
      entry = distances.table[bits & mask] || distances.longEntry(bits);
      symbol = entry >> 4;
      if (entry === 0 || symbol >= 30) break;
      at += entry & 15;
      extra = DISTANCE_BITS[symbol];
      const distance = DISTANCE_BASES[symbol] + ((view.getInt32(at >>> 3, true) >> (at & 7)) & ((1 << extra) - 1));
      at += extra;
      if (distance > filled || end > room) break;
      // Four bytes at a time may pass the end of the copy, where later bytes will land.
      if (distance >= 4 && end + 3 < room)
        for (; filled < end; filled += 4) out.setInt32(filled, out.getInt32(filled - distance, true), true);
      else for (; filled < end; filled++) into[filled] = into[filled - distance];
      filled = end;
    }
    return -1;
  }
}
