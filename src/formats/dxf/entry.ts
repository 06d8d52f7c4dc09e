import type { Fault } from '../../kernel/base/fault.ts';
import type { Vector } from '../vectors.ts';
import type { Tags } from './tags.ts';

/** After this code a tag belongs to some application. */
const EXTENDED_DATA = 1001;

/** An entity, a row of a table or a header variable: the tags from its name up to the next. */
export class Entry {
  readonly type: string;
  /** The vertices of a POLYLINE. */
  readonly vertices: Entry[] = [];
  readonly tags: Tags;
  readonly first: number;
  readonly end: number;

  constructor(tags: Tags, first: number, end: number) {
    this.type = tags.text(first).toUpperCase();
    this.tags = tags;
    this.first = first;
    this.end = end;
  }

  private find(code: number): number {
    const { codes } = this.tags;
    for (let tag = this.first + 1; tag < this.end; tag++) if (codes[tag] === code) return tag;
    return -1;
  }

  has(code: number): boolean {
    return this.find(code) >= 0;
  }

  text(code: number): string | undefined {
    const tag = this.find(code);
    return tag < 0 ? undefined : this.tags.text(tag);
  }

  number(code: number, fallback = 0): number {
    const tag = this.find(code);
    return tag < 0 ? fallback : this.tags.number(tag);
  }

  numbers(code: number): number[] {
    const values: number[] = [];
    for (let tag = this.first + 1; tag < this.end; tag++)
      if (this.tags.codes[tag] === code) values.push(this.tags.number(tag));
    return values;
  }

  /** `code` is that of its x. */
  vector(code: number): Vector {
    return [this.number(code), this.number(code + 10), this.number(code + 20)];
  }

  /** Each vector that starts with `code`, and the value with the code `extra` that follows it, if one does. */
  vectors(code: number, extra?: number): { at: Vector; extra?: number }[] {
    const { tags } = this;
    const found: { at: [number, number, number]; extra?: number }[] = [];
    for (let tag = this.first + 1; tag < this.end && tags.codes[tag] !== EXTENDED_DATA; tag++) {
      const own = tags.codes[tag];
      if (own === code) found.push({ at: [tags.number(tag), 0, 0] });
      else if (found.length === 0) continue;
      else if (own === code + 10 || own === code + 20) found.at(-1)!.at[(own - code) / 10] = tags.number(tag);
      else if (own === extra) found.at(-1)!.extra = tags.number(tag);
    }
    return found;
  }

  fault(reason: string, advice?: string): Fault {
    return this.tags.fault(this.first, reason, advice);
  }
}
