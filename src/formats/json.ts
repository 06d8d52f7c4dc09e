import { inputFault } from '../kernel/base/fault.ts';
import { decodeText } from './text.ts';
import { quoted } from './text.ts';

/** Far deeper than any study, and shallow enough for code that walks a document by recursion. */
const DEEPEST_NESTING = 100;

const BLANK = /[ \t\r\n]*/y;
const WORD = /[^\s,:[\]{}"]+/y;
const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Walks a document only to find its first fault: engines word theirs differently, and some give no position. */
class SyntaxCheck {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  document(): void {
    if (this.peek() === undefined) this.fail('This is empty, where JSON was expected.');
    this.value(0);
    if (this.peek() !== undefined) this.unexpected('the end of the document');
  }

  private fail(reason: string, advice?: string, at = this.at): never {
    const lines = this.text.slice(0, at).split(/\r\n|\r|\n/);
    throw inputFault(reason, { line: lines.length, column: lines.at(-1)!.length + 1 }, advice);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  /** Skips blanks, and gives the character after them. */
  private peek(): string | undefined {
    this.at += this.match(BLANK)!.length;
    return this.text[this.at];
  }

  private unexpected(wanted: string, advice?: string): never {
    const next = this.peek();
    if (next === undefined) this.fail(`The JSON ends early: expected ${wanted}.`);
    if (next === '/' || next === '#') this.fail('JSON has no comments.');
    if (/['‘’“”]/.test(next)) this.fail(`JSON takes straight double quotes, not ${next}.`);
    const found = next === '"' ? 'text in quotes' : quoted(this.match(WORD) ?? next);
    return this.fail(`Expected ${wanted}, but found ${found}.`, advice);
  }

  private value(depth: number): void {
    if (depth > DEEPEST_NESTING) this.fail(`The JSON is nested more than ${DEEPEST_NESTING} deep.`);
    const next = this.peek();
    if (next === '"') return this.string();
    if (next === '[') return this.items(']', () => this.value(depth + 1));
    if (next === '{') {
      const seen = new Set<string>();
      return this.items('}', () => this.member(seen, depth + 1));
    }
    const word = this.match(WORD);
    if (word === undefined) this.unexpected('a value');
    if (!LITERAL.test(word)) this.unexpected('a value', 'Write numbers like 0.5, and text or expressions in quotes.');
    this.at += word.length;
  }

  private items(closer: string, item: () => void): void {
    this.at++;
    if (this.peek() !== closer) {
      item();
      while (this.peek() === ',') {
        const comma = this.at++;
        if (this.peek() === closer) this.fail(`JSON allows no comma before "${closer}".`, undefined, comma);
        item();
      }
    }
    if (this.peek() !== closer) this.unexpected(`"," or "${closer}"`);
    this.at++;
  }

  private member(seen: Set<string>, depth: number): void {
    if (this.peek() !== '"') this.unexpected('a key in double quotes');
    const start = this.at;
    this.string();
    const key = JSON.parse(this.text.slice(start, this.at)) as string;
    if (seen.has(key)) this.fail(`The key ${quoted(key)} stands twice.`, 'Keep the one that you mean.', start);
    seen.add(key);
    if (this.peek() !== ':') this.unexpected('":"');
    this.at++;
    this.value(depth);
  }

  private string(): void {
    const start = this.at++;
    for (let next = this.text[this.at]; next !== '"'; next = this.text[this.at]) {
      if (next === undefined || next === '\n' || next === '\r')
        this.fail('This text has no closing quote on its line.', undefined, start);
      if (next < ' ') this.fail('Text may not hold a tab or another control character.', 'Write a tab as \\t.');
      if (next !== '\\') this.at++;
      else this.at += this.match(ESCAPE)?.length ?? this.fail('This backslash escapes nothing.', 'Write / or \\\\.');
    }
    this.at++;
  }
}

/** `JSON.parse`, with the line, column and cause of a fault. A repeated key is one, since it would hide a value. */
export function parseJson(text: string): unknown {
  const unmarked = text.replace(/^\uFEFF/, '');
  new SyntaxCheck(unmarked).document();
  return JSON.parse(unmarked);
}

/** Enough to see past a byte-order mark and blank lines. */
const SNIFFED_BYTES = 1024;

/** Whether a file is meant as JSON, by its name or by how it starts. */
export function isJsonFile(name: string, bytes: Uint8Array): boolean {
  return /\.json$/i.test(name) || /^\s*\{/.test(decodeText(bytes.subarray(0, SNIFFED_BYTES)));
}
