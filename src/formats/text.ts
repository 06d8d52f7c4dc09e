/** How many bytes are looked at to tell UTF-16 without a byte-order mark. */
const SAMPLE_BYTES = 64;

export function unicodeEncodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const isZeroOnlyAt = (parity: number): boolean =>
    sample.length > 1 && sample.every((byte, i) => (byte === 0) === (i % 2 === parity));
  return isZeroOnlyAt(1) ? 'utf-16le' : isZeroOnlyAt(0) ? 'utf-16be' : 'utf-8';
}

/** Text as editors save it: UTF-8 or UTF-16, with a byte-order mark or without, and Latin-1 where it is neither. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = unicodeEncodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return new TextDecoder('latin1').decode(bytes).replace(/^ï»¿/, '');
  }
}

const LONGEST_QUOTE = 40;

/** A piece of a file in quotes, short enough for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
