const CLEAR_LINE = '\r\x1b[K';

/** Names and messages carry text from files, which must not be able to steer the terminal or fake a line. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]/g, ' ').replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '');
}

/** How long a log waits for a sign of life. */
const QUIET_MILLISECONDS = 5000;

let showsActivity = false;
let lastWritten = performance.now();

export function clearActivity(): void {
  if (showsActivity) process.stderr.write(CLEAR_LINE);
  showsActivity = false;
}

/** A line that the next output replaces. A log or a pipe gets one only after a long silence. */
export function showActivity(text: string): void {
  if (process.stderr.isTTY) {
    process.stderr.write(CLEAR_LINE + printable(text));
    showsActivity = true;
  } else if (performance.now() - lastWritten > QUIET_MILLISECONDS) tell(text);
}

function writeLines(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  clearActivity();
  lastWritten = performance.now();
  stream.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Results, on standard output. */
export function print(...lines: string[]): void {
  writeLines(process.stdout, lines);
}

/** Everything else, on standard error. */
export function tell(...lines: string[]): void {
  writeLines(process.stderr, lines);
}

/** One line of JSON. What `printable` would strip is escaped, so that a reader gets the text as it was. */
export function printJson(value: unknown): void {
  const escape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  print(JSON.stringify(value).replace(/[^ -~]/g, escape));
}
