import { blankOf, partOf, type Option } from './option.ts';

export type Given = Record<string, unknown>;
type Properties = Readonly<Record<string, Option>>;

/** Whether an option means something beside the others of its object. */
export function applies(properties: Properties, key: string, object: Given): boolean {
  const { onlyWith } = properties[key];
  return !onlyWith || onlyWith.values.includes(String(object[onlyWith.key] ?? properties[onlyWith.key].default));
}

/**
 * Writes one option. Its `rival` goes, and so do those that stop applying. A list that it calls for starts with an item.
 */
export function setOption(object: Given, properties: Properties, key: string, value: unknown, rival?: string): void {
  if (value === undefined) delete object[key];
  else object[key] = value;
  if (value !== undefined && rival) delete object[rival];
  for (const [other, option] of Object.entries(properties)) {
    if (option.onlyWith?.key !== key) continue;
    const item = partOf(option, 0);
    if (!applies(properties, other, object)) delete object[other];
    else if (item?.properties) object[other] ??= [blankOf(item)];
    else if (option.first !== undefined) object[other] ??= option.first;
  }
}
