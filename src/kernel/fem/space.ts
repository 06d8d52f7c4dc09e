import { boxAround, type Box } from '../math/plane.ts';
import { cornerMesh } from '../mesh/cornerMesh.ts';
import { blockOf, nodeCount, type CellShape, type Mesh } from '../mesh/mesh.ts';
import { Basis, referenceCell } from '../mesh/reference.ts';

/** Continuous Lagrange functions on a mesh, of the mesh's own order or of order 1. */
export interface Space {
  readonly mesh: Mesh;
  readonly order: number;
  /** The number of unknowns. */
  readonly size: number;
  /** Where each unknown lies. */
  readonly points: Float64Array;
  /** For each shape of cell, the unknowns of its cells in the order of their nodes. */
  readonly dofs: Readonly<Partial<Record<CellShape, CellDofs>>>;
  readonly box: Box;
}

export interface CellDofs {
  readonly perCell: number;
  readonly indices: Int32Array;
}

/** A member of a space. */
export interface FiniteFunction {
  readonly space: Space;
  readonly values: Float64Array;
}

export function spaceOn(mesh: Mesh, order: number): Space {
  const numbered = order === blockOf(mesh, 'triangle').order ? mesh : cornerMesh(mesh);
  const dofs = Object.fromEntries(
    numbered.blocks.map((block) => [block.shape, { perCell: block.nodesPerCell, indices: block.nodes }]),
  );
  return { mesh, order, size: nodeCount(numbered), points: numbered.points, dofs, box: boxAround(mesh.points) };
}

export function dofsOf(space: Space, shape: CellShape): CellDofs {
  return space.dofs[shape] ?? { perCell: 1, indices: new Int32Array(0) };
}

/** The function's values at all nodes of its mesh, which may be of a higher order. */
export function nodalValues({ space, values }: FiniteFunction): Float64Array {
  const { nodes, nodesPerCell, order } = blockOf(space.mesh, 'triangle');
  if (order === space.order) return values;
  const reference = referenceCell('triangle');
  const positions = reference.lattice(order).flatMap(([, xi, eta]) => [xi / order, eta / order]);
  const table = new Basis(reference, space.order).tabulate(Float64Array.from(positions));
  const { perCell, indices } = dofsOf(space, 'triangle');
  const atNodes = new Float64Array(nodeCount(space.mesh));
  for (let cell = 0; cell * perCell < indices.length; cell++) {
    for (let node = 0; node < nodesPerCell; node++) {
      let sum = 0;
      for (let i = 0; i < perCell; i++) sum += table.values[node * perCell + i] * values[indices[cell * perCell + i]];
      atNodes[nodes[cell * nodesPerCell + node]] = sum;
    }
  }
  return atNodes;
}
