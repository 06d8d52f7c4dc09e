import { SHAPES, type CellShape } from '../mesh/mesh.ts';
import { topologyOf } from '../mesh/topology.ts';

/** By the number of corners, then of triangles and of quads. */
const SOLIDS: Partial<Record<string, CellShape>> = { '4,4,0': 'tetra', '5,4,1': 'pyramid', '6,2,3': 'wedge' };

const withoutRepeats = (ring: readonly number[]): number[] => ring.filter((node, i) => node !== ring.at(i - 1));

/** The shape that a cell with repeated nodes stands for, with the same orientation; nothing if there is none. */
export function simplerShape(shape: CellShape, nodes: Int32Array): { shape: CellShape; corners: number[] } | undefined {
  const faces = topologyOf({ shape, nodesPerCell: nodes.length })
    .faces.map((face) => withoutRepeats(face.map((corner) => nodes[corner])))
    .filter((face) => face.length >= 3);
  if (faces.length === 0 || faces.some((face) => new Set(face).size < face.length)) return undefined;
  if (SHAPES[shape].dimension === 2) {
    const [corners] = faces;
    return { shape: corners.length === 3 ? 'triangle' : corners.length === 4 ? 'quad' : 'polygon', corners };
  }
  const [triangles, quads] = [3, 4].map((size) => faces.filter((face) => face.length === size));
  const simpler = SOLIDS[[new Set(nodes).size, triangles.length, quads.length].join()];
  if (!simpler) return undefined;
  const base = (simpler === 'pyramid' ? quads : triangles)[0].toReversed();
  const above = (node: number): number | undefined =>
    faces
      .map((face) => face.find((next, i) => face.at(i - 1) === node && !base.includes(next)))
      .find((next) => next !== undefined);
  const corners = [...base, ...(simpler === 'wedge' ? base : [base[0]]).flatMap((node) => above(node) ?? [])];
  return new Set(corners).size === SHAPES[simpler].corners ? { shape: simpler, corners } : undefined;
}
