const PADDING = 61;
const [BLANK, INVALID] = [-1, -2];
const DIGITS = new Int8Array(256).fill(INVALID).fill(BLANK, 0, 33);
for (const [value, digit] of Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').entries())
  DIGITS[digit.charCodeAt(0)] = value;

/** Decodes groups of four digits, up to the first with padding or a blank, and gives how many. */
function decodeGroups(text: Uint8Array, from: number, into: Uint8Array, to: number, most: number): number {
  const digits = DIGITS;
  let groups = 0;
  for (let at = from, filled = to; groups < most; groups++, at += 4, filled += 3) {
    const bits =
      (digits[text[at]] << 18) | (digits[text[at + 1]] << 12) | (digits[text[at + 2]] << 6) | digits[text[at + 3]];
    if (bits < 0) break;
    into[filled] = bits >> 16;
    into[filled + 1] = bits >> 8;
    into[filled + 2] = bits;
  }
  return groups;
}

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
      if (held === 0) {
        const groups = decodeGroups(
          text,
          at,
          into,
          filled,
          Math.min((end - at) >> 2, ((into.length - filled) / 3) | 0),
        );
        at += 4 * groups;
        filled += 3 * groups;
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
