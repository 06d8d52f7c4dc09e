const encoder = new TextEncoder();

const CHUNK_BYTES = 1 << 20;
/** The longest text of a double, with a byte after it. */
const NUMBER_BYTES = 32;
const ZERO = 48;
const PADDING = 61;
const BASE64 = encoder.encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');

export const SPACE = 32;
export const NEWLINE = 10;

/** Gathers a file's bytes. A large mesh as one string would be slow, and could pass an engine's longest string. */
export class ByteSink {
  private readonly full: Uint8Array[] = [];
  private chunk = new Uint8Array(0);
  private view = new DataView(this.chunk.buffer);
  private used = 0;
  private written = 0;

  get length(): number {
    return this.written + this.used;
  }

  private reserve(count: number): void {
    if (this.used + count <= this.chunk.length) return;
    this.full.push(this.chunk.subarray(0, this.used));
    this.chunk = new Uint8Array(Math.max(CHUNK_BYTES, count));
    this.view = new DataView(this.chunk.buffer);
    this.written += this.used;
    this.used = 0;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.used += encoder.encodeInto(text, this.chunk.subarray(this.used)).written;
  }

  byte(value: number): void {
    this.reserve(1);
    this.chunk[this.used++] = value;
  }

  /** A whole number from 0 to 2³¹ − 1, and the byte that follows it. */
  count(value: number, after: number): void {
    this.reserve(NUMBER_BYTES);
    const { chunk, used } = this;
    let end = used + 1;
    for (let bound = 10; bound <= value; bound *= 10) end++;
    for (let at = end - 1, rest = value | 0; at >= used; at--, rest = (rest / 10) | 0) chunk[at] = ZERO + (rest % 10);
    chunk[end] = after;
    this.used = end + 1;
  }

  /** The shortest decimal that reads back as the same double, and the byte that follows it. */
  real(value: number, after: number): void {
    this.reserve(NUMBER_BYTES);
    const { chunk, used } = this;
    const digits = String(value);
    for (let i = 0; i < digits.length; i++) chunk[used + i] = digits.charCodeAt(i);
    chunk[used + digits.length] = after;
    this.used = used + digits.length + 1;
  }

  int32(value: number, littleEndian: boolean): void {
    this.reserve(4);
    this.view.setInt32(this.used, value, littleEndian);
    this.used += 4;
  }

  float64(value: number, littleEndian: boolean): void {
    this.reserve(8);
    this.view.setFloat64(this.used, value, littleEndian);
    this.used += 8;
  }

  base64(bytes: Uint8Array): void {
    this.reserve(4 * Math.ceil(bytes.length / 3));
    const { chunk } = this;
    const { length } = bytes;
    let at = this.used;
    for (let i = 0; i < length; i += 3, at += 4) {
      const bits = (bytes[i] << 16) | (i + 1 < length ? bytes[i + 1] << 8 : 0) | (i + 2 < length ? bytes[i + 2] : 0);
      chunk[at] = BASE64[bits >> 18];
      chunk[at + 1] = BASE64[(bits >> 12) & 63];
      chunk[at + 2] = i + 1 < length ? BASE64[(bits >> 6) & 63] : PADDING;
      chunk[at + 3] = i + 2 < length ? BASE64[bits & 63] : PADDING;
    }
    this.used = at;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    const chunks = [...this.full, this.chunk.subarray(0, this.used)];
    const whole = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
    let at = 0;
    for (const chunk of chunks) {
      whole.set(chunk, at);
      at += chunk.length;
    }
    return whole;
  }
}
