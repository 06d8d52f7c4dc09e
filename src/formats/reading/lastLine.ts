/** For a format with nothing after its last number, where a cut within that number leaves another. */
export const OPEN_LAST_LINE = 'The last line has no line end. If the file was cut short, its last number may be too.';

export function endsInNumber(bytes: Uint8Array): boolean {
  return /[\d.]/.test(String.fromCharCode(bytes.at(-1) ?? 0));
}
