// Reads JSON that is still being typed: a comma, a colon, a quote or a bracket may be missing.

import type { StudyPath } from '../../kernel/base/fault.ts';

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A string, a number or a bare word. */
export interface Word extends Span {
  readonly kind: 'word';
  readonly isQuoted: boolean;
  readonly value: unknown;
}

/** A key with its value, or an item of a list. */
export interface Member {
  readonly key?: Word;
  /** Where its colon stands. */
  colon?: number;
  value?: JsonNode;
}

export interface Container {
  readonly kind: 'object' | 'list';
  readonly from: number;
  /** Infinity if it is never closed. */
  to: number;
  readonly members: Member[];
}

export type JsonNode = Word | Container;

const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[{}[\],:]|[^\s{}[\],:"]+/g;
/** As for a study's file. Whatever follows is left unread. */
const DEEPEST_NESTING = 100;

function wordOf(token: string, from: number): Word {
  const word = { kind: 'word', from, to: from + token.length, isQuoted: token.startsWith('"') } as const;
  try {
    return { ...word, value: JSON.parse(token) };
  } catch {
    return { ...word, value: token.replace(/^"|"$/g, '') };
  }
}

export function parseLoosely(text: string): JsonNode | undefined {
  const outside: Container = { kind: 'list', from: 0, to: Infinity, members: [] };
  const open = [outside];
  /** The member that has its key and awaits its value. */
  let waiting: Member | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const holder = open.at(-1)!;
    if (open.length > DEEPEST_NESTING) break;
    if (token === ':') {
      const last = holder.members.at(-1);
      if (waiting) waiting.colon = index;
      // What was taken for a value is the next key, and the key before it has no value yet.
      else if (last?.key && last.value?.kind === 'word') {
        holder.members.push((waiting = { key: last.value, colon: index }));
        last.value = undefined;
      }
    } else if (',}]'.includes(token)) {
      waiting = undefined;
      if (token !== ',' && holder !== outside) open.pop()!.to = index + 1;
    } else if (holder.kind === 'object' && waiting?.colon === undefined && !'{['.includes(token)) {
      holder.members.push((waiting = { key: wordOf(token, index) }));
    } else {
      const value: JsonNode = '{['.includes(token)
        ? { kind: token === '{' ? 'object' : 'list', from: index, to: Infinity, members: [] }
        : wordOf(token, index);
      if (waiting) waiting.value = value;
      else holder.members.push({ value });
      if (value.kind !== 'word') open.push(value);
      waiting = undefined;
    }
  }
  return outside.members.at(0)?.value;
}

/** The key or the index of a container's member. */
export function keyOf(holder: Container, index: number): string | number {
  return holder.kind === 'list' ? index : String(holder.members[index].key?.value);
}

export function valueOf(node: JsonNode | undefined): unknown {
  if (!node || node.kind === 'word') return node?.value;
  const values = node.members.map(({ value }) => valueOf(value));
  return node.kind === 'list' ? values : Object.fromEntries(values.map((value, index) => [keyOf(node, index), value]));
}

/** The text at a path, or else the start of the nearest of its parents that is there. */
export function spanOfPath(root: JsonNode | undefined, path: StudyPath): Span {
  let found: Member = { value: root };
  for (const key of path) {
    const holder = found.value;
    if (!holder || holder.kind === 'word') break;
    const member = holder.members.find((_, index) => keyOf(holder, index) === key);
    if (!member) break;
    found = member;
  }
  const { key, value } = found;
  const from = (key ?? value)?.from ?? 0;
  return { from, to: value?.kind === 'word' ? value.to : (key?.to ?? from + Number(value !== undefined)) };
}
