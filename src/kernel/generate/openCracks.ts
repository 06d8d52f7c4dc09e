import { inputFault } from '../base/fault.ts';
import { parameterOpposite, type ClosedModel } from '../geometry/cracks.ts';
import { UNLAYERED, type Layering } from '../mesh/layering.ts';
import { blockOf, cellBlocks, nodeCount, planeMesh, type CellBlock, type Mesh } from '../mesh/mesh.ts';

/** A corner of a cell at a node of a crack, with the nodes after and before it in the cell. */
interface Nook {
  readonly block: number;
  readonly slot: number;
  readonly after: number;
  readonly before: number;
  /** The node that the cell has here once the cracks are open. */
  node: number;
}

/** The nodes of the cracks, with one copy for each fan of cells that hang together round them. */
class Copies {
  /** For each node that is added, the node that it copies. */
  readonly originals: number[] = [];
  readonly nooks = new Map<number, Nook[]>();

  constructor(mesh: Mesh, blocks: readonly CellBlock[], alongCracks: ReadonlyMap<number, readonly number[]>) {
    for (const node of alongCracks.keys()) this.nooks.set(node, []);
    blocks.forEach(({ nodes, nodesPerCell }, block) => {
      for (let slot = 0; slot < nodes.length; slot++) {
        const own = this.nooks.get(nodes[slot]);
        if (!own) continue;
        const first = slot - (slot % nodesPerCell);
        const [after, before] = [1, nodesPerCell - 1].map((step) => nodes[first + ((slot + step) % nodesPerCell)]);
        own.push({ block, slot, after, before, node: nodes[slot] });
      }
    });
    for (const [node, nooks] of this.nooks) {
      const isCut = (toward: number): boolean => alongCracks.get(node)!.includes(toward);
      const openings = nooks.filter(({ after }) => isCut(after) || nooks.every(({ before }) => before !== after));
      for (const opening of openings.slice(1)) {
        const copy = nodeCount(mesh) + this.originals.push(node) - 1;
        for (let nook: Nook | undefined = opening; nook;) {
          const before: number = nook.before;
          nook.node = copy;
          nook = isCut(before) ? undefined : nooks.find(({ after }) => after === before);
        }
      }
    }
  }

  /** The ends of an edge as the cell on its left has them, or else the one on its right. */
  endsOf(a: number, b: number): [number, number] {
    const at = (node: number, toward: number, hand: 'after' | 'before'): number => {
      const touching = this.nooks.get(node)?.filter(({ after, before }) => after === toward || before === toward);
      return (touching?.find((nook) => nook[hand] === toward) ?? touching?.[0])?.node ?? node;
    };
    return [at(a, b, 'after'), at(b, a, 'before')];
  }

  pairs(ends: Int32Array): Int32Array {
    const opened = ends.slice();
    for (let i = 0; i < ends.length; i += 2)
      if (this.nooks.has(ends[i]) || this.nooks.has(ends[i + 1])) opened.set(this.endsOf(ends[i], ends[i + 1]), i);
    return opened;
  }
}

/** A copy keeps its node's level. A parent stays one only where it is on the same side of the crack as its child. */
function openLayering(layering: Layering, copies: Copies): Layering {
  const withCopies = (values: Int32Array): Int32Array =>
    Int32Array.from([...values, ...copies.originals.map((node) => values[node])]);
  const [parents, levels] = [withCopies(layering.parents), withCopies(layering.levels)];
  layering.parents.forEach((parent, child) => {
    if (parent === UNLAYERED || !(copies.nooks.has(child) || copies.nooks.has(parent))) return;
    for (const node of copies.nooks.get(child)?.map((nook) => nook.node) ?? [child]) parents[node] = UNLAYERED;
    const [own, below] = [copies.endsOf(child, parent), copies.endsOf(parent, child)];
    const isNeighbour = (node: number, other: number): boolean =>
      copies.nooks.get(node)?.some(({ after, before }) => after === other || before === other) ?? true;
    if (isNeighbour(child, parent) && isNeighbour(parent, child))
      [parents[own[0]], parents[below[1]]] = [own[1], below[0]];
  });
  const [rungs, springs, front] = [layering.rungs, layering.springs, layering.front].map((ends) => copies.pairs(ends));
  // A pipe may end on a crack, and its last rung then belongs to the cell behind it.
  for (let pipe = 1; pipe < layering.pipeStarts.length; pipe++) {
    const last = layering.pipeStarts[pipe] - 1;
    if (last > layering.pipeStarts[pipe - 1])
      rungs.set(copies.endsOf(layering.rungs[2 * last + 1], layering.rungs[2 * last]).reverse(), 2 * last);
  }
  return { ...layering, parents, levels, rungs, springs, front };
}

/**
 * Unzips a linear mesh of a closed model along its cracks, which makes it a mesh of the open model. Nodes and cells keep
 * their numbers; the copies, and the lines of the second faces, come after all others.
 */
export function openCracks(mesh: Mesh, { model, open, sources, rightFaces }: ClosedModel): Mesh {
  if (rightFaces.size === 0) return mesh;
  const closed = blockOf(mesh, 'line');
  const cracked = [...closed.entities.keys()].filter((line) => rightFaces.has(closed.entities[line]));
  const alongCracks = new Map<number, number[]>();
  for (const end of cracked.flatMap((line) => [2 * line, 2 * line + 1]))
    alongCracks.set(closed.nodes[end], [...(alongCracks.get(closed.nodes[end]) ?? []), closed.nodes[end ^ 1]]);
  const blocks = cellBlocks(mesh);
  const copies = new Copies(mesh, blocks, alongCracks);

  for (const line of cracked) {
    const [a, b] = closed.nodes.subarray(2 * line, 2 * line + 2);
    if (copies.endsOf(a, b).join() !== copies.endsOf(b, a).reverse().join()) continue;
    const point = [mesh.points[2 * a], mesh.points[2 * a + 1]];
    throw inputFault('This crack is only one cell long, so it has no node to open at.', { point }, 'Lower the size.');
  }

  const points = new Float64Array(mesh.points.length + 2 * copies.originals.length);
  points.set(mesh.points);
  copies.originals.forEach((node, i) => points.copyWithin(mesh.points.length + 2 * i, 2 * node, 2 * node + 2));
  const opened = blocks.map((block) => ({ ...block, nodes: block.nodes.slice() }));
  for (const nooks of copies.nooks.values())
    for (const { block, slot, node } of nooks) opened[block].nodes[slot] = node;

  const backward = cracked.flatMap((line) => [2 * line + 1, 2 * line]);
  const opposite = backward.map((end) => {
    const edge = closed.entities[end >> 1];
    return parameterOpposite(model.edges[edge], open.edges[rightFaces.get(edge)!], closed.parameters![end]);
  });
  const lines = {
    nodes: copies.pairs(Int32Array.from([...closed.nodes, ...backward.map((end) => closed.nodes[end])])),
    entities: Int32Array.from([
      ...closed.entities.map((edge) => sources[edge]),
      ...cracked.map((line) => rightFaces.get(closed.entities[line])!),
    ]),
    parameters: Float64Array.from([...closed.parameters!, ...opposite]),
  };
  const [triangles, quads] = (['triangle', 'quad'] as const).map((shape) =>
    blockOf({ ...mesh, blocks: opened }, shape),
  );
  const groups = [...open.groups, ...mesh.groups.slice(model.groups.length)];
  return planeMesh(
    points,
    { triangles, quads, lines },
    groups,
    1,
    mesh.layering && openLayering(mesh.layering, copies),
  );
}
