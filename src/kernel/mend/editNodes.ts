import type { Origin } from '../mesh/mesh.ts';
import { pickRows, pickValues, placesOf, type Dressed } from './editCells.ts';

const DROPPED = -1;

function followNodes(origin: Origin, kept: Int32Array, fates: Int32Array): Origin {
  const follow = (nodes: Int32Array): Int32Array =>
    Int32Array.from(new Set(nodes.map((node) => fates[node]))).filter((node) => node !== DROPPED);
  return {
    ...origin,
    nodeNumbers: pickRows(origin.nodeNumbers, kept),
    nodeSets: origin.nodeSets.map((set) => ({ ...set, nodes: follow(set.nodes) })),
    nodeFates: origin.nodeFates?.map((node) => (node === DROPPED ? DROPPED : fates[node])) ?? fates,
    ...(origin.parts && { parts: pickRows(origin.parts, kept) }),
    ...(origin.heldNodes && { heldNodes: follow(origin.heldNodes) }),
  };
}

/** Each node goes into its target: itself if it stays, another that stays, or −1. Those that stay keep their order and values. */
export function mergeNodes({ mesh, fields }: Dressed, targets: Int32Array): Dressed {
  const kept = placesOf(new Uint8Array(targets.length).map((_, node) => Number(targets[node] === node)));
  const fates = new Int32Array(targets.length).fill(DROPPED);
  kept.forEach((node, index) => (fates[node] = index));
  targets.forEach((target, node) => (fates[node] = target === DROPPED ? DROPPED : fates[target]));
  const follow = (nodes: Int32Array): Int32Array => nodes.map((node) => fates[node]);
  const blocks = mesh.blocks.map((block) => ({
    ...block,
    nodes: follow(block.nodes),
    ...(block.faces && { faces: { ...block.faces, nodes: follow(block.faces.nodes) } }),
  }));
  const points = pickRows(mesh.points, kept, mesh.dimension);
  return {
    mesh: { ...mesh, points, blocks, ...(mesh.origin && { origin: followNodes(mesh.origin, kept, fates) }) },
    fields: pickValues(fields, 'node', kept),
  };
}
