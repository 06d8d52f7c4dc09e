/** For each node, where it stands in a list of cells' nodes. Such a slot is `nodesPerCell · cell + position`. */
export interface Incidence {
  /** The slots of node n are those from `start[n]` up to `start[n + 1]`. */
  readonly start: Int32Array;
  readonly slots: Int32Array;
}

export function incidenceOf(nodes: Int32Array, nodeCount: number): Incidence {
  const start = new Int32Array(nodeCount + 1);
  for (let slot = 0; slot < nodes.length; slot++) start[nodes[slot]]++;
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  const slots = new Int32Array(nodes.length);
  for (let slot = nodes.length - 1; slot >= 0; slot--) slots[--start[nodes[slot]]] = slot;
  return { start, slots };
}

/** Stands for a side that no triangle has. */
export const NO_SIDE = -1;

/** The side of a triangle that runs from one corner to another, as `3 · cell + side`. Side s starts at corner s. */
export function sideFromTo(
  { start, slots }: Incidence,
  nodes: Int32Array,
  nodesPerCell: number,
  from: number,
  to: number,
): number {
  for (let i = start[from]; i < start[from + 1]; i++) {
    const cell = (slots[i] / nodesPerCell) | 0;
    const corner = slots[i] - nodesPerCell * cell;
    if (nodes[corner === 2 ? slots[i] - 2 : slots[i] + 1] === to) return 3 * cell + corner;
  }
  return NO_SIDE;
}
