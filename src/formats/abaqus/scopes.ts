import { faultAt, isWhole } from '../decks/numbers.ts';
import { ABSENT, Numbering } from '../reading/numbering.ts';
import { quoted } from '../text.ts';
import type { Vector } from '../vectors.ts';
import { required, unquoted, type Keyword } from './keywords.ts';

export interface NamedSet {
  readonly name: string;
  /** Abaqus/CAE makes such sets for its own use. */
  readonly isInternal: boolean;
  readonly members: Set<number>;
}

export type Kind = 'nodes' | 'elements';

/** The nodes or the elements of one scope, which have the indices from `first` on. */
export class Register {
  first = 0;
  readonly numbering = new Numbering();
  /** By their names in capitals. */
  readonly sets = new Map<string, NamedSet>();

  indexOf(number: number): number {
    const index = this.numbering.indexOf(number);
    return index === ABSENT ? ABSENT : this.first + index;
  }

  owns(index: number): boolean {
    return index >= this.first && index < this.first + this.numbering.count;
  }

  setNamed(name: string, isInternal = false): Set<number> {
    const key = name.toUpperCase();
    if (!this.sets.has(key)) this.sets.set(key, { name, isInternal, members: new Set() });
    return this.sets.get(key)!.members;
  }
}

/** An instance of a part, or else all that is outside the parts. Each has numbers and names of its own. */
export class Scope {
  readonly nodes = new Register();
  readonly elements = new Register();
  /** The indices of the nodes or elements that each keyword defines. */
  readonly made = new Map<Keyword, number[]>();
  /** Where `*NGEN` put its nodes, before the instance was placed. */
  readonly generatedPoints = new Map<number, Vector>();
  /** The instances, by their names in capitals. */
  readonly inner = new Map<string, Scope>();
  /** Those within `*INSTANCE`, or outside all parts. */
  readonly own: Keyword[] = [];
  readonly name: string;
  readonly instance: Keyword | undefined;
  readonly part: Part | undefined;

  constructor(name: string, instance?: Keyword, part?: Part) {
    this.name = name;
    this.instance = instance;
    this.part = part;
  }

  get keywords(): Keyword[] {
    return [...(this.part?.body ?? []), ...this.own];
  }

  /** Where the labels after a keyword are looked up. */
  meantBy({ parameters: { INSTANCE } }: Keyword): Scope | undefined {
    return INSTANCE ? this.inner.get(INSTANCE.toUpperCase()) : this;
  }

  /** What a number or a set's name stands for, either of which may follow an instance's name and a dot. */
  find(kind: Kind, label: string): Iterable<number> | undefined {
    if (isWhole(label)) {
      const index = this[kind].indexOf(Number(label));
      return index === ABSENT ? undefined : [index];
    }
    const name = unquoted(label).toUpperCase();
    const dot = name.lastIndexOf('.');
    const own = this[kind].sets.get(name)?.members;
    return (
      own ??
      (dot < 0
        ? undefined
        : this.inner.get(name.slice(0, dot).replace(/^ASSEMBLY\./, ''))?.find(kind, name.slice(dot + 1)))
    );
  }

  /** The reverse of `find`. */
  labelOf(kind: Kind, index: number): string {
    if (this[kind].owns(index)) return String(this[kind].numbering.numbers.values[index - this[kind].first]);
    const scope = [...this.inner.values()].find((one) => one[kind].owns(index))!;
    return `${spelt(scope.name)}.${scope.labelOf(kind, index)}`;
  }
}

export const spelt = (name: string): string => (/[\s,=]/.test(name) ? `"${name}"` : name);

export interface Part {
  readonly keyword: Keyword;
  readonly name: string;
  /** Up to and with `*END PART`. */
  readonly body: Keyword[];
  readonly instances: Scope[];
}

/** Sorts a deck's keywords into its parts and instances. Where there is no instance at all, each part stands once. */
export function scopesOf(keywords: readonly Keyword[]): { root: Scope; parts: Part[] } {
  const root = new Scope('');
  const parts = new Map<string, Part>();
  let open: { keyword: Keyword; body: Keyword[] } | undefined;
  const place = (name: string, instance: Keyword | undefined, part: Part): Scope => {
    const scope = new Scope(name, instance, part);
    if (root.inner.has(name.toUpperCase())) throw faultAt(instance!, `A second instance is named ${quoted(name)}.`);
    root.inner.set(name.toUpperCase(), scope);
    part.instances.push(scope);
    return scope;
  };
  const unclosed = ({ keyword }: { keyword: Keyword }): Error =>
    faultAt(keyword, `This *${keyword.name} has no *END ${keyword.name}.`, 'The file may have been cut short.');
  for (const keyword of keywords) {
    if (keyword.name !== 'PART' && keyword.name !== 'INSTANCE') {
      (open?.body ?? root.own).push(keyword);
      if (keyword.name === `END${open?.keyword.name}`) open = undefined;
      continue;
    }
    if (open) throw unclosed(open);
    if (keyword.name === 'PART') {
      const part = { keyword, name: keyword.parameters.NAME ?? `Part-${parts.size + 1}`, body: [], instances: [] };
      if (parts.has(part.name.toUpperCase())) throw faultAt(keyword, `A second part is named ${quoted(part.name)}.`);
      parts.set(part.name.toUpperCase(), (open = part));
    } else {
      const name = required(keyword, 'PART');
      const part = parts.get(name.toUpperCase());
      if (!part) throw faultAt(keyword, `No part before this instance is named ${quoted(name)}.`);
      open = { keyword, body: place(required(keyword, 'NAME'), keyword, part).own };
    }
  }
  if (open) throw unclosed(open);
  const assembly = root.own.findLast(({ name }) => name === 'ASSEMBLY' || name === 'ENDASSEMBLY');
  if (assembly?.name === 'ASSEMBLY') throw unclosed({ keyword: assembly });
  if (root.inner.size === 0) for (const part of parts.values()) place(part.name, undefined, part);
  return { root, parts: [...parts.values()] };
}
