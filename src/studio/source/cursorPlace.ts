import { branchFor, partOf, type Option } from '../forms/option.ts';
import { keyOf, valueOf, type Container, type JsonNode, type Member, type Word } from './looseJson.ts';

/** What belongs at a place in the text, by the schema. */
export interface CursorPlace {
  readonly holder: Container;
  /** The holder's option. Of a union it is the branch, once the text tells which. */
  readonly within: Option;
  /** The branches that the holder's `type` chooses among. */
  readonly kinds?: readonly Option[];
  /** Whether the holder stands where names belong. */
  readonly isInNames: boolean;
  /** The key or the index whose value belongs here. Without one, a key belongs here. */
  readonly key?: string | number;
  readonly member?: Member;
  /** The word that the cursor is in or touches. */
  readonly word?: Word;
}

const holds = (node: JsonNode | undefined, at: number): node is Container =>
  node !== undefined && node.kind !== 'word' && node.from < at && at < node.to;

const touches = (node: JsonNode | undefined, at: number): node is Word =>
  node?.kind === 'word' && node.from < at && at <= node.to;

/** Branches that are objects without a `type` cannot be told apart, so their keys are pooled. */
function optionFor(option: Option, node: Container): Option {
  // A branch goes by its tag alone, and a geometry may be long.
  const tag = node.members.find(({ key }) => key?.value === 'type')?.value;
  const branch = branchFor(option, node.kind === 'list' ? [] : { type: valueOf(tag) });
  const objects = option.anyOf?.filter(({ properties }) => properties && !properties.type) ?? [];
  if (node.kind === 'list' || objects.length < 2) return branch;
  return { properties: Object.fromEntries(objects.flatMap(({ properties }) => Object.entries(properties!))) };
}

function placeIn(text: string, holder: Container, at: number): Pick<CursorPlace, 'key' | 'member' | 'word'> {
  const index = holder.members.findLastIndex(({ key, value }) => (key ?? value)!.from < at);
  const member = holder.members[index] as Member | undefined;
  if (touches(member?.key, at)) return { member, word: member.key };
  if (touches(member?.value, at)) return { member, word: member.value, key: keyOf(holder, index) };
  if (holder.kind === 'list') return { key: index + 1 };
  const isAfterColon = member?.colon !== undefined && member.colon < at && !text.slice(member.colon + 1, at).trim();
  return isAfterColon ? { member, key: keyOf(holder, index) } : {};
}

export function cursorPlace(
  text: string,
  root: JsonNode | undefined,
  schema: Option,
  at: number,
): CursorPlace | undefined {
  let [node, option]: [JsonNode | undefined, Option | undefined] = [root, schema];
  while (option && holds(node, at)) {
    const holder: Container = node;
    const within = optionFor(option, holder);
    const index = holder.members.findIndex(({ value }) => holds(value, at));
    if (index < 0)
      return { holder, within, kinds: option.oneOf, isInNames: takesNames(option), ...placeIn(text, holder, at) };
    [node, option] = [holder.members[index].value, partOf(within, keyOf(holder, index))];
  }
  return undefined;
}

export function takesNames({ widget, anyOf }: Option): boolean {
  return widget === 'names' || (anyOf?.some(takesNames) ?? false);
}
