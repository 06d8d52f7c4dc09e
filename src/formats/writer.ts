import type { Field, Mesh } from '../kernel/mesh/mesh.ts';

/** Takes a sentence on something that a format could not hold as it is, or on a choice that was made for it. */
export type Tell = (text: string) => void;

export type Writer = (mesh: Mesh, fields: readonly Field[], tell: Tell) => Uint8Array<ArrayBuffer>;

const MOST_LISTED = 8;

export function listed(items: readonly string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export const listedNames = (names: readonly string[]): string => listed(names.map((name) => `"${name}"`));
