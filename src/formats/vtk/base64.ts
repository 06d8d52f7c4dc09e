const PADDING = 61;
const [BLANK, INVALID] = [-1, -2];
const DIGITS = new Int8Array(256).fill(INVALID).fill(BLANK, 0, 33);
for (const [value, digit] of Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').entries())
  DIGITS[digit.charCodeAt(0)] = value;

/** Decodes base64 as it is asked for. Padding may stand anywhere, since writers encode a header apart or with its data. */
export class Base64Stream {
  at: number;
  private readonly text: Uint8Array;
  private readonly end: number;
  /** The low `held` bits are decoded, and not yet handed out. */
  private bits = 0;
  private held = 0;

  constructor(text: Uint8Array, from: number, to: number) {
    [this.text, this.at, this.end] = [text, from, to];
  }

  /** No more bytes than this are left. */
  get room(): number {
    return Math.ceil(0.75 * (this.end - this.at));
  }

  /** False where the text ends first, or holds what is no base64. */
  fill(into: Uint8Array): boolean {
    const { text, end } = this;
    let { at, bits, held } = this;
    let filled = 0;
    while (filled < into.length && at < end) {
      for (; held === 0 && filled + 3 <= into.length && at + 4 <= end; at += 4, filled += 3) {
        const group =
          (DIGITS[text[at]] << 18) | (DIGITS[text[at + 1]] << 12) | (DIGITS[text[at + 2]] << 6) | DIGITS[text[at + 3]];
        if (group < 0) break;
        into[filled] = group >> 16;
        into[filled + 1] = group >> 8;
        into[filled + 2] = group;
      }
      if (filled === into.length || at === end) break;
      const digit = DIGITS[text[at]];
      if (text[at] === PADDING) held = 0;
      else if (digit === INVALID) break;
      else if (digit !== BLANK) {
        bits = (bits << 6) | digit;
        held += 6;
        if (held >= 8) into[filled++] = bits >> (held -= 8);
      }
      at++;
    }
    this.at = at;
    this.bits = bits;
    this.held = held;
    return filled === into.length;
  }
}
