import type { Field, Mesh } from '../kernel/mesh/mesh.ts';

/** Takes a sentence on something that a format could not hold as it is, or on a choice that was made for it. */
export type Tell = (text: string) => void;

/** Takes a second file, which belongs beside the first, under the same name with this extension (with its dot). */
export type Attach = (extension: string, bytes: Uint8Array<ArrayBuffer>) => void;

export type Writer = (mesh: Mesh, fields: readonly Field[], tell: Tell, attach: Attach) => Uint8Array<ArrayBuffer>;

const MOST_LISTED = 8;

export function listed(items: readonly string[], most = MOST_LISTED): string {
  const more = items.length - most;
  return items.slice(0, most).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export const listedNames = (names: readonly string[]): string => listed(names.map((name) => `"${name}"`));

/** Tells what a loaded mesh loses in a format that numbers its nodes and cells afresh, and holds only the `kept` node sets. */
export function tellOfOrigin({ origin }: Mesh, tell: Tell, isKept: (nodeSet: string) => boolean = () => false): void {
  if (!origin) return;
  const lost = origin.nodeSets.map(({ name }) => name).filter((name) => !isKept(name));
  if (lost.length > 0) tell(`The format holds no node sets. Left out: ${listedNames(lost)}.`);
  const { nodeNumbers } = origin;
  if (nodeNumbers[0] > 1 || nodeNumbers.some((number, node) => number !== nodeNumbers[0] + node))
    tell('Nodes and cells are numbered afresh, without gaps.');
}
