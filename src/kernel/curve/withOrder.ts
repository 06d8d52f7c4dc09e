import type { Model } from '../geometry/model.ts';
import { cornerMesh } from '../mesh/cornerMesh.ts';
import { type Curving, type Mesh } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { JacobianBounds } from '../quality/jacobianBounds.ts';
import { mendCells } from './mend.ts';
import { addMidNodes } from './midNodes.ts';

export function orderOf(mesh: Mesh): number {
  return mesh.blocks[0].order;
}

/** The same triangles at order 1 or 2. At order 2 the lines follow their true curves, and every cell is proved valid. */
export function withOrder(
  model: Model,
  mesh: Mesh,
  order: number,
  _curving: Curving | undefined = mesh.curving,
): RemarkedMesh {
  if (orderOf(mesh) === order) return { mesh, remarks: [] };
  if (order === 1) return { mesh: cornerMesh(mesh), remarks: [] };
  const midNodes = addMidNodes(model, cornerMesh(mesh));
  const jacobian = new JacobianBounds('triangle', 2);
  const remarks = mendCells(midNodes, (points, nodes, first) => jacobian.scaledBound(points, nodes, first));
  return { mesh: midNodes.mesh, remarks };
}
