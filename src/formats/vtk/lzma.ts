// Where each family of probabilities starts, after Pavlov's "LZMA specification".
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + 192;
const IS_FIRST = IS_REPEAT + 12;
const IS_SECOND = IS_FIRST + 12;
const IS_THIRD = IS_SECOND + 12;
const IS_LONG = IS_THIRD + 12;
const SLOT = IS_LONG + 192;
const MIDDLE_BITS = SLOT + 256;
const LOW_BITS = MIDDLE_BITS + 128;
const LENGTH = LOW_BITS + 16;
const REPEAT_LENGTH = LENGTH + 514;
const LITERAL = REPEAT_LENGTH + 514;

/** The state of an LZMA decoder, which lasts through the chunks of a block. */
export class Lzma {
  private readonly packed: Uint8Array;
  private readonly contextBits: number;
  private readonly literalMask: number;
  private readonly positionMask: number;
  private readonly probabilities: Uint16Array;
  private readonly distances = [0, 0, 0, 0];
  private state = 0;
  private at = 0;
  private range = 0;
  private code = 0;

  constructor(packed: Uint8Array, properties: number) {
    const literalBits = Math.floor(properties / 9) % 5;
    this.packed = packed;
    this.contextBits = properties % 9;
    this.literalMask = (1 << literalBits) - 1;
    this.positionMask = (1 << Math.floor(properties / 45)) - 1;
    this.probabilities = new Uint16Array(LITERAL + (0x300 << (this.contextBits + literalBits))).fill(1024);
  }

  /** Decodes the chunk that starts at a packed byte into a stretch of `into`. False where it is damaged. */
  decode(start: number, into: Uint8Array, from: number, to: number): boolean {
    const { distances } = this;
    this.range = 0xffffffff;
    this.code = this.packed.subarray(start + 1, start + 5).reduce((code, byte) => 256 * code + byte, 0);
    this.at = start + 5;
    for (let filled = from; filled < to;) {
      const position = filled & this.positionMask;
      if (this.bit(IS_MATCH + 16 * this.state + position) === 0) {
        into[filled] = this.literal(into, filled);
        filled++;
        continue;
      }
      const end = filled + (this.bit(IS_REPEAT + this.state) === 0 ? this.match(position) : this.repeat(position));
      if (end > to || distances[0] >= filled) return false;
      for (; filled < end; filled++) into[filled] = into[filled - distances[0] - 1];
    }
    return true;
  }

  private literal(into: Uint8Array, filled: number): number {
    const { state, contextBits } = this;
    const before = filled > 0 ? into[filled - 1] : 0;
    const base = LITERAL + 0x300 * (((filled & this.literalMask) << contextBits) + (before >> (8 - contextBits)));
    let symbol = 1;
    for (
      let matched = state < 7 ? -1 : into[filled - this.distances[0] - 1];
      matched >= 0 && symbol < 256;
      matched <<= 1
    ) {
      const expected = (matched >> 7) & 1;
      symbol = 2 * symbol + this.bit(base + 256 * (1 + expected) + symbol);
      if ((symbol & 1) !== expected) break;
    }
    while (symbol < 256) symbol = 2 * symbol + this.bit(base + symbol);
    this.state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
    return symbol;
  }

  /** A copy from a new distance. Gives its length. */
  private match(position: number): number {
    const length = this.length(LENGTH, position);
    const slot = this.tree(SLOT + 64 * Math.min(length - 2, 3), 6);
    const bits = (slot >> 1) - 1;
    let distance = slot < 4 ? slot : (2 + (slot & 1)) * 2 ** bits;
    if (slot >= 14) distance += 16 * this.direct(bits - 4) + this.reversed(LOW_BITS, 4);
    else if (slot >= 4) distance += this.reversed(MIDDLE_BITS + distance - slot, bits);
    this.promote(3, distance);
    this.state = this.state < 7 ? 7 : 10;
    return length;
  }

  /** A copy from one of the last four distances. */
  private repeat(position: number): number {
    const { state } = this;
    if (this.bit(IS_FIRST + state) === 1) {
      const which = this.bit(IS_SECOND + state) === 0 ? 1 : 2 + this.bit(IS_THIRD + state);
      this.promote(which, this.distances[which]);
    } else if (this.bit(IS_LONG + 16 * state + position) === 0) {
      this.state = state < 7 ? 9 : 11;
      return 1;
    }
    this.state = state < 7 ? 8 : 11;
    return this.length(REPEAT_LENGTH, position);
  }

  private promote(dropped: number, distance: number): void {
    for (let i = dropped; i > 0; i--) this.distances[i] = this.distances[i - 1];
    this.distances[0] = distance;
  }

  private length(base: number, position: number): number {
    if (this.bit(base) === 0) return 2 + this.tree(base + 2 + 8 * position, 3);
    return this.bit(base + 1) === 0 ? 10 + this.tree(base + 130 + 8 * position, 3) : 18 + this.tree(base + 258, 8);
  }

  private tree(base: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(base + node);
    return node - (1 << bits);
  }

  private reversed(base: number, bits: number): number {
    const forward = this.tree(base, bits);
    let value = 0;
    for (let i = 0; i < bits; i++) value = 2 * value + ((forward >> i) & 1);
    return value;
  }

  private direct(bits: number): number {
    let value = 0;
    for (let i = 0; i < bits; i++) {
      this.range >>>= 1;
      const bit = this.code >= this.range ? 1 : 0;
      this.code -= bit * this.range;
      value = 2 * value + bit;
      this.refill();
    }
    return value;
  }

  private bit(index: number): number {
    const probability = this.probabilities[index];
    const bound = (this.range >>> 11) * probability;
    const bit = this.code < bound ? 0 : 1;
    this.range = bit === 0 ? bound : this.range - bound;
    this.code -= bit * bound;
    this.probabilities[index] += bit === 0 ? (2048 - probability) >> 5 : -(probability >> 5);
    this.refill();
    return bit;
  }

  private refill(): void {
    if (this.range >= 1 << 24) return;
    this.range *= 256;
    this.code = ((this.code << 8) | this.packed[this.at++]) >>> 0;
  }
}
