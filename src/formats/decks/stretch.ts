import { inputFault, type Place } from '../../kernel/base/fault.ts';
import { endsInNumber, OPEN_LAST_LINE } from '../reading/lastLine.ts';
import type { MeshFile, MeshSource } from '../reading/reader.ts';
import { decodeText, quoted } from '../text.ts';

/** Whole lines of one of a deck's files, each ended by a line feed. */
export interface Stretch {
  readonly text: string;
  /** Of the first line. */
  readonly line: number;
  /** An included file's path. */
  readonly file?: string;
}

/** Of all of a deck's files together, and below the longest string that engines hold. */
const MOST_BYTES = 500e6;
const MOST_INCLUDES = 10_000;

/** Readers yield after so many lines or cards. */
export const BATCH = 8192;

export const placeAt = (line: number, file?: string): Place => (file === undefined ? { line } : { file, line });

export function countLines(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The characters of a stretch from `start`, which begins a line. */
export function partOf({ text, line, file }: Stretch, start: number, end = text.length): Stretch {
  return { text: text.slice(start, end), line: line + countLines(text, 0, start), file };
}

/** Walks through the lines of stretches. */
export class Lines {
  text = '';
  line = 0;
  file: string | undefined;
  private readonly stretches: readonly Stretch[];
  private index = 0;
  private at = 0;

  constructor(stretches: readonly Stretch[]) {
    this.stretches = stretches;
  }

  next(): boolean {
    for (; this.index < this.stretches.length; this.index++, this.at = 0) {
      const { text, line, file } = this.stretches[this.index];
      if (this.at >= text.length) continue;
      const end = text.indexOf('\n', this.at);
      this.line = this.at === 0 ? line : this.line + 1;
      this.file = file;
      this.text = text.slice(this.at, end);
      this.at = end + 1;
      return true;
    }
    return false;
  }
}

function plainPath(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** Opens a deck and the files that it includes. */
export class DeckFiles {
  /** The names of included files that are not there. */
  readonly missing: string[] = [];
  included = 0;
  /** Whether a file stops at a digit, with no line end. */
  private endsInNumber = false;
  private readonly source: MeshSource;
  private readonly open: string[];
  private bytes = 0;

  constructor(source: MeshSource) {
    this.source = source;
    this.open = [source.fileName.replace(/.*[\\/]/, '')];
  }

  main(): Stretch {
    return this.decode(this.source.bytes, {});
  }

  /** Hands an included file to `take`, or else returns false. Solvers differ in the folder that a path starts from. */
  async include(name: string, place: Place, take: (stretch: Stretch) => Promise<void> | void): Promise<boolean> {
    if (this.included + this.missing.length >= MOST_INCLUDES)
      throw inputFault(`The deck includes over ${MOST_INCLUDES} files, which is the limit.`, place);
    const folder = (place.file ?? '').replace(/[^/]*$/, '');
    for (const file of new Set([name, folder + name, name.replace(/.*[\\/:]/, '')].map(plainPath))) {
      const bytes = file ? await this.source.companion(file) : undefined;
      if (!bytes) continue;
      if (this.open.includes(file)) throw inputFault(`The file ${quoted(file)} includes itself.`, place);
      this.included++;
      this.open.push(file);
      await take({ ...this.decode(bytes, place), file });
      this.open.pop();
      return true;
    }
    this.missing.push(name);
    return false;
  }

  /** What was read, with a note where one of the files may have been cut within a number. */
  withDoubt(file: MeshFile): MeshFile {
    return this.endsInNumber ? { ...file, notes: [OPEN_LAST_LINE, ...file.notes] } : file;
  }

  private decode(bytes: Uint8Array, place: Place): Stretch {
    this.bytes += bytes.length;
    if (this.bytes > MOST_BYTES) throw inputFault(`The deck is over the limit of ${MOST_BYTES / 1e6} MB.`, place);
    this.endsInNumber ||= endsInNumber(bytes);
    const text = decodeText(bytes)
      .replace(/\r+\n|\r/g, '\n')
      .replaceAll('\x1a', '');
    return { text: text.endsWith('\n') ? text : `${text}\n`, line: 1 };
  }
}
