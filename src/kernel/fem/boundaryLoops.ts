import { NO_FACE, type Model } from '../geometry/model.ts';
import { length } from '../math/plane.ts';
import { blockOf } from '../mesh/mesh.ts';
import { dofsOf, type Space } from './space.ts';

/** A closed piece of the boundary, which runs with the domain on its left. */
export interface BoundaryLoop {
  readonly lines: readonly number[];
  /** Each unknown on it once, in order: line i starts at `i · order`. */
  readonly dofs: readonly number[];
  /** Whether the domain lies outside it, as round a crack too. */
  readonly isHole: boolean;
}

function enclosesHole({ points }: Space, dofs: readonly number[], tolerance: number): boolean {
  const x = dofs.map((dof) => points[2 * dof] - points[2 * dofs[0]]);
  const y = dofs.map((dof) => points[2 * dof + 1] - points[2 * dofs[0] + 1]);
  let area = 0;
  let perimeter = 0;
  for (let i = 1; i < dofs.length; i++) {
    area += (x[i - 1] * y[i] - x[i] * y[i - 1]) / 2;
    perimeter += length(x[i] - x[i - 1], y[i] - y[i - 1]);
  }
  return area <= tolerance * perimeter;
}

/** The mesh must have no pinches. */
export function boundaryLoops(model: Model, space: Space): BoundaryLoop[] {
  const { entities } = blockOf(space.mesh, 'line');
  const { perCell, indices } = dofsOf(space, 'line');
  const leaving = new Map<number, number>();
  for (const [line, edge] of entities.entries())
    if (model.edges[edge].right === NO_FACE) leaving.set(indices[perCell * line], line);
  const loops: BoundaryLoop[] = [];
  for (const first of leaving.keys()) {
    const lines: number[] = [];
    const dofs: number[] = [];
    for (let dof = first, line; (line = leaving.get(dof)) !== undefined; dof = indices[perCell * line + 1]) {
      leaving.delete(dof);
      lines.push(line);
      dofs.push(dof, ...indices.subarray(perCell * line + 2, perCell * (line + 1)));
    }
    loops.push({ lines, dofs, isHole: enclosesHole(space, dofs, model.tolerance) });
  }
  return loops;
}
