import { finish } from '../base/work.ts';
import { boxAround, type Box } from '../math/plane.ts';
import { cornerMesh } from '../mesh/cornerMesh.ts';
import { cellBlocks, nodeCount, type CellShape, type Mesh } from '../mesh/mesh.ts';
import { raise } from '../mesh/raise.ts';
import { Basis, latticePoints, referenceCell } from '../mesh/reference.ts';
import { regionsOf } from './region.ts';

/** Continuous Lagrange functions of any order on a mesh of any order. The corners keep their order among the unknowns. */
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

function spaceLike(mesh: Mesh, numbered: Mesh): Space {
  const dofs = Object.fromEntries(
    numbered.blocks.map((block) => [block.shape, { perCell: block.nodesPerCell, indices: block.nodes }]),
  );
  const { order } = numbered.blocks[0];
  return { mesh, order, size: nodeCount(numbered), points: numbered.points, dofs, box: boxAround(mesh.points) };
}

export function spaceOn(mesh: Mesh, order = mesh.blocks[0].order): Space {
  if (order === mesh.blocks[0].order) return spaceLike(mesh, mesh);
  if (order === 1) return spaceLike(mesh, cornerMesh(mesh));
  const space = spaceLike(mesh, finish(raise(cornerMesh(mesh), order)).mesh);
  const own = spaceLike(mesh, mesh);
  for (const { block, curved } of regionsOf(mesh, 'cells'))
    if (curved.length > 0) interpolateIn(block.shape, own, own.points, space, space.points, 2, curved);
  return space;
}

/** A space for each order. Equal orders share one. */
export function spacesOn(mesh: Mesh, orders: readonly number[]): Space[] {
  const byOrder = new Map([...new Set(orders)].map((order) => [order, spaceOn(mesh, order)]));
  return orders.map((order) => byOrder.get(order)!);
}

export function dofsOf(space: Space, shape: CellShape): CellDofs {
  return space.dofs[shape] ?? { perCell: 1, indices: new Int32Array(0) };
}

/** The unknowns of several spaces are numbered one space after another: where each starts, and last their total. */
export function offsetsOf(spaces: readonly Space[]): number[] {
  const offsets = [0];
  for (const space of spaces) offsets.push(offsets.at(-1)! + space.size);
  return offsets;
}

/** The functions whose unknowns stand one after another in a vector, as views of it. */
export function functionsOf(spaces: readonly Space[], vector: Float64Array): FiniteFunction[] {
  const offsets = offsetsOf(spaces);
  return spaces.map((space, i) => ({ space, values: vector.subarray(offsets[i], offsets[i + 1]) }));
}

/** Arrays one after another in a new one, such as the values of several functions. */
export function joined(parts: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

export const spacesOf = (functions: readonly FiniteFunction[]): Space[] => functions.map(({ space }) => space);

/** The unknowns of several functions in one new vector: the reverse of `functionsOf`. */
export const vectorOf = (functions: readonly FiniteFunction[]): Float64Array =>
  joined(functions.map(({ values }) => values));

/** Differences from a cell's first node keep a large level from rounding the result. */
function interpolateIn(
  shape: CellShape,
  from: Space,
  values: Float64Array,
  to: Space,
  out: Float64Array,
  components: number,
  cells?: Int32Array,
): void {
  const reference = referenceCell(shape);
  const shares = new Basis(reference, from.order).tabulate(latticePoints(reference, to.order)).values;
  const { perCell, indices } = dofsOf(from, shape);
  const { perCell: perTarget, indices: targets } = dofsOf(to, shape);
  for (let item = 0, count = cells?.length ?? indices.length / perCell; item < count; item++) {
    const cell = cells ? cells[item] : item;
    for (let component = 0; component < components; component++) {
      const level = values[components * indices[cell * perCell] + component];
      for (let node = 0; node < perTarget; node++) {
        let sum = 0;
        for (let i = 1; i < perCell; i++)
          sum += shares[node * perCell + i] * (values[components * indices[cell * perCell + i] + component] - level);
        out[components * targets[cell * perTarget + node] + component] = level + sum;
      }
    }
  }
}

/** The function of another space on the same mesh that has the same values at that space's nodes. */
export function interpolated({ space, values }: FiniteFunction, target: Space): FiniteFunction {
  if (target.order === space.order && target.size === space.size) return { space: target, values };
  const out = new Float64Array(target.size);
  for (const { shape } of cellBlocks(space.mesh)) interpolateIn(shape, space, values, target, out, 1);
  return { space: target, values: out };
}

/** The function's values at all nodes of its mesh, which may be of another order. */
export function nodalValues(u: FiniteFunction): Float64Array {
  const { mesh, order } = u.space;
  return order === mesh.blocks[0].order ? u.values : interpolated(u, spaceOn(mesh)).values;
}
