import { boxAround, type Box } from '../math/plane.ts';
import { cornerMesh } from '../mesh/cornerMesh.ts';
import { edgesOf } from '../mesh/edges.ts';
import { blockOf, nodeCount, triangleMesh, type CellShape, type Mesh } from '../mesh/mesh.ts';
import { Basis, latticePoints, referenceCell } from '../mesh/reference.ts';

/** Continuous Lagrange functions on a mesh, of the mesh's own order or of order 1 or 2. */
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

/** The quadratic triangles that meet cubic or quartic ones at their corners and the middles of their sides. */
function quadraticMesh(mesh: Mesh): Mesh {
  const linear = cornerMesh(mesh);
  const { count, sides, ofSide, sideOfLine } = edgesOf(linear);
  const firstMiddle = nodeCount(linear);
  const points = new Float64Array(2 * (firstMiddle + count));
  points.set(linear.points);
  const curved = blockOf(mesh, 'triangle');
  const { order } = curved;
  const shares = new Basis(referenceCell('line'), order).tabulate(Float64Array.of(0.5)).values;
  const nodes = new Int32Array(2 * ofSide.length);
  for (let side = 0; side < ofSide.length; side++) {
    const corner = side % 3;
    const first = (curved.nodesPerCell * (side - corner)) / 3;
    const middle = firstMiddle + ofSide[side];
    nodes[2 * side - corner] = sides.starts[side];
    nodes[2 * side - corner + 3] = middle;
    for (let axis = 0; axis < 2; axis++) {
      const start = linear.points[2 * sides.starts[side] + axis];
      let sum = shares[1] * (linear.points[2 * sides.endOf(side) + axis] - start);
      for (let i = 2; i <= order; i++)
        sum += shares[i] * (mesh.points[2 * curved.nodes[first + 1 + corner * (order - 1) + i] + axis] - start);
      points[2 * middle + axis] = start + sum;
    }
  }
  const lineNodes = [...sideOfLine].flatMap((side) => [
    sides.starts[side],
    sides.endOf(side),
    firstMiddle + ofSide[side],
  ]);
  const lines = { nodes: Int32Array.from(lineNodes), entities: blockOf(mesh, 'line').entities };
  return triangleMesh(points, { nodes, entities: curved.entities }, lines, mesh.groups, 2);
}

export function spaceOn(mesh: Mesh, order: number): Space {
  const numbered =
    order === blockOf(mesh, 'triangle').order ? mesh : order === 1 ? cornerMesh(mesh) : quadraticMesh(mesh);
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
  const table = new Basis(reference, space.order).tabulate(latticePoints(reference, order));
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
