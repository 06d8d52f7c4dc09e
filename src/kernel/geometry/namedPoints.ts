import { blockOf, nodeCount, type CellBlock, type Mesh } from '../mesh/mesh.ts';
import { CornerSet } from './cornerSet.ts';
import type { Model } from './model.ts';

/**
 * The mesh with a cell of one node at each named point, which is how the name reaches a file. No step reads or keeps
 * such cells: the points are corners of the model, and are found again by their place.
 */
export function withNamedPoints(mesh: Mesh, model: Model): Mesh {
  const named = new Set(model.groups.flatMap(({ dimension, entities }) => (dimension === 0 ? entities : [])));
  if (mesh.origin || named.size === 0) return mesh;
  const places = new CornerSet(model.tolerance);
  const cornerOf = new Map([...named].map((corner) => [places.cornerAt(model.corners[corner]), corner]));
  const [nodes, entities]: number[][] = [[], []];
  for (let node = 0; node < nodeCount(mesh); node++) {
    const place = places.find([mesh.points[2 * node], mesh.points[2 * node + 1]]);
    if (place === undefined) continue;
    nodes.push(node);
    entities.push(cornerOf.get(place)!);
  }
  const vertices: CellBlock = {
    ...blockOf(mesh, 'vertex'),
    nodes: Int32Array.from(nodes),
    entities: Int32Array.from(entities),
  };
  return { ...mesh, blocks: [...mesh.blocks.filter(({ shape }) => shape !== 'vertex'), vertices] };
}
