import type { Place } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import { BinaryCursor } from '../reading/binaryCursor.ts';
import { Ints } from '../reading/growing.ts';
import { Scanner, textOf } from '../reading/scanner.ts';
import { quoted } from '../text.ts';

const PUNCTUATION = '(){};';
const [SLASH, STAR, QUOTE] = [47, 42, 34];
const IS_PUNCTUATION = new Set(Array.from(PUNCTUATION, (mark) => mark.charCodeAt(0)));

/** One file of an OpenFOAM mesh. In a binary one, only the contents of lists are binary. */
export class FoamInput extends Scanner {
  readonly header: ReadonlyMap<string, string>;
  private readonly file: string;
  private readonly binary: BinaryCursor | undefined;
  private readonly labelBytes: number;
  private readonly scalarBytes: number;

  constructor(bytes: Uint8Array, file: string) {
    super(bytes, { comments: '/', separators: PUNCTUATION });
    this.file = file;
    this.require('FoamFile');
    this.header = this.dictionary();
    const arch = this.header.get('arch') ?? '';
    this.labelBytes = arch.includes('label=64') ? 8 : 4;
    this.scalarBytes = arch.includes('scalar=32') ? 4 : 8;
    if (this.header.get('format') === 'binary') this.binary = new BinaryCursor(bytes, 0, !arch.includes('MSB'));
  }

  override placeOf(mark: number): Place {
    return { file: this.file, ...(this.binary ? { byte: mark } : super.placeOf(mark)) };
  }

  /** The next mark of punctuation, word or quoted text; empty at the end of the file. */
  token(): string {
    const { bytes } = this;
    let { at } = this;
    for (; at < bytes.length; at++) {
      if (bytes[at] === SLASH && bytes[at + 1] === SLASH) at = this.lineEnd(at);
      else if (bytes[at] === SLASH && bytes[at + 1] === STAR)
        for (at += 3; at < bytes.length && !(bytes[at - 1] === STAR && bytes[at] === SLASH);) at++;
      else if (bytes[at] > 32) break;
    }
    this.mark = at = Math.min(at, bytes.length);
    if (bytes[at] === QUOTE) at = bytes.indexOf(QUOTE, at + 1) + 1 || bytes.length;
    else if (IS_PUNCTUATION.has(bytes[at])) at++;
    else while (bytes[at] > 32 && !IS_PUNCTUATION.has(bytes[at])) at++;
    return textOf(bytes, this.mark, (this.at = at));
  }

  /** Takes the next token if it is this one. */
  takes(token: string): boolean {
    if (this.token() === token) return true;
    this.at = this.mark;
    return false;
  }

  require(token: string): void {
    const found = this.token();
    if (found !== token)
      throw found ? this.fault(`Expected "${token}", but found ${quoted(found)}.`) : this.endFault(`"${token}"`);
  }

  /** The text of each entry between braces. `takesOver` may read an entry's value itself, and says whether it did. */
  dictionary(takesOver?: (key: string) => boolean): Map<string, string> {
    const entries = new Map<string, string>();
    this.require('{');
    for (let key = this.token(); key !== '}'; key = this.token()) {
      if (key === ';' || takesOver?.(key)) continue;
      const start = this.at;
      for (
        let depth = 0, token = '';
        depth > 0 || (token !== ';' && token !== '}');
        depth += Number(token === '{') - Number(token === '}')
      ) {
        token = this.token();
        if (!token) throw this.endFault('the end of a dictionary');
      }
      entries.set(key, textOf(this.bytes, start, this.at).trim().replace(/\s*;$/, ''));
    }
    return entries;
  }

  /** The count before a list. A short text list may have none. */
  size(things: string): number | undefined {
    const token = this.token();
    if (/^\d{1,15}$/.test(token)) return Number(token);
    if (token !== '(')
      throw token
        ? this.fault(`Expected the number of ${things}, but found ${quoted(token)}.`)
        : this.endFault(`the number of ${things}`);
    this.at = this.mark;
    return undefined;
  }

  /** Adds a list of labels, each from `least` and under `bound`. One that repeats a single value may be `most` long. */
  *labels(into: Ints, things: string, { least = 0, bound = 2 ** 31, most = 0 } = {}): Work<void> {
    const what = `one of the ${things}`;
    const add = (label: number): void => {
      if (label < least || label >= bound)
        throw this.fault(`One of the ${things} is ${label}, where they run from 0 to ${bound - 1}.`);
      into.push(label);
    };
    const count = this.size(things);
    if (count === undefined) {
      for (this.require('('); !this.takes(')');) add(this.whole(what));
    } else if (this.takes('{')) {
      if (count > most) throw this.fault(`The file announces ${count} ${things}, where there can be ${most}.`);
      const label = this.whole(what);
      for (let i = 0; i < count; i++) add(label);
      this.require('}');
    } else yield* this.items(count, things, this.labelBytes, () => add(this.label(what)));
  }

  /** Calls `take` for each item of a list, between its brackets. An empty list may have none. */
  *items(count: number, things: string, binaryBytes: number, take: () => void): Work<void> {
    if (count === 0 && !this.takes('(')) return;
    if (count > 0) this.require('(');
    this.checked(count, things, this.binary ? binaryBytes : 2);
    for (let i = 0; i < count; i++) {
      take();
      if (this.due()) yield this.progress();
    }
    this.require(')');
  }

  *points(take: (x: number, y: number, z: number) => void): Work<void> {
    yield* this.items(this.size('points') ?? 0, 'points', 3 * this.scalarBytes, () => {
      take(this.scalar(), this.scalar(), this.scalar());
      if (!this.binary) this.close();
    });
  }

  /** Face f has the nodes from `starts[f]` up to `starts[f + 1]`. */
  *faces(bound: number): Work<{ starts: Int32Array; nodes: Int32Array }> {
    const [starts, nodes] = [new Ints(), new Ints()];
    if (this.header.get('class') === 'faceCompactList') {
      yield* this.labels(starts, 'starts of faces');
      yield* this.labels(nodes, 'points of faces', { bound });
    } else {
      starts.push(0);
      yield* this.items(this.size('faces') ?? 0, 'faces', 1, () => {
        const count = this.checked(
          this.whole("a face's number of points"),
          'points of a face',
          this.binary ? this.labelBytes : 2,
        );
        if (this.binary) this.require('(');
        for (let i = 0; i < count; i++) {
          const node = this.label('a point of a face');
          if (node < 0 || node >= bound) throw this.fault(`A face refers to point ${node}, where there are ${bound}.`);
          nodes.push(node);
        }
        this.close();
        starts.push(nodes.length);
      });
    }
    const all = starts.done();
    if (all[0] !== 0 || all.at(-1) !== nodes.length)
      throw this.fault('The starts of the faces do not fit the list of their points.');
    const short = all.findIndex((start, face) => face > 0 && start - all[face - 1] < 3);
    if (short > 0) throw this.fault(`Face ${short - 1} has fewer than three points.`);
    return { starts: all, nodes: nodes.done() };
  }

  private close(): void {
    if (this.bytes[this.at] === 41) this.at++;
    else this.require(')');
  }

  /** The binary cursor, at the next value of this size. */
  private raw(size: number): BinaryCursor | undefined {
    if (!this.binary) return undefined;
    this.binary.at = this.mark = this.at;
    this.at += size;
    return this.binary;
  }

  private label(what: string): number {
    const raw = this.raw(this.labelBytes);
    return !raw ? this.whole(what) : this.labelBytes === 8 ? raw.int64(what) : raw.int32(what);
  }

  private scalar(): number {
    const [raw, what] = [this.raw(this.scalarBytes), 'a coordinate'];
    return !raw ? this.real(what) : this.scalarBytes === 8 ? raw.float64(what) : raw.float32(what);
  }
}
