import { counted } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import type { Model } from '../geometry/model.ts';
import { cutQuads } from '../mesh/cutQuads.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { DEFAULT_CURVING } from './curving.ts';
import { curveMesh, orderOf } from './curveMesh.ts';

function* curvedAnew(model: Model, mesh: Mesh, cells: Mesh, reasons: string[]): Work<RemarkedMesh> {
  const mayFold = mesh.curving?.method === 'boundary';
  const texts = [
    ...reasons,
    ...(mayFold ? ['This step needs valid cells, so the mesh is curved by Vector-Adding.'] : []),
  ];
  if (texts.length === 0) return { mesh, remarks: [] };
  const curving = mesh.curving && { ...mesh.curving, method: DEFAULT_CURVING.method };
  const curved = yield* curveMesh(model, cells, orderOf(mesh), curving);
  return { mesh: curved.mesh, remarks: [...texts.map((text) => ({ text })), ...curved.remarks] };
}

/** The mesh as refining needs it: in triangles, all valid, at the same order. */
export function soundTriangles(model: Model, mesh: Mesh): Work<RemarkedMesh> {
  const quads = blockOf(mesh, 'quad').entities.length;
  if (quads === 0) return curvedAnew(model, mesh, mesh, []);
  const reason = `This step works on triangles, so ${counted(quads, 'quad is', 'quads are')} cut in two.`;
  return curvedAnew(model, mesh, cutQuads(mesh), [reason]);
}

/** Whether a quad turns left at each corner. The bilinear map of any other folds. */
function isConvex(points: Float64Array, corners: Int32Array): boolean {
  return corners.every((at, i) => {
    const [from, to] = [2 * corners[(i + 3) % 4], 2 * corners[(i + 1) % 4]];
    const [x, y] = [points[2 * at], points[2 * at + 1]];
    return (x - points[from]) * (points[to + 1] - y) > (y - points[from + 1]) * (points[to] - x);
  });
}

/** The mesh as solving needs it: all valid, at the same order, and with its quads unless one of those is not convex. */
export function soundCells(model: Model, mesh: Mesh): Work<RemarkedMesh> {
  const { nodes, nodesPerCell, entities } = blockOf(mesh, 'quad');
  const dented = entities.filter(
    (_, cell) => !isConvex(mesh.points, nodes.subarray(nodesPerCell * cell).subarray(0, 4)),
  );
  if (dented.length === 0) return curvedAnew(model, mesh, mesh, []);
  const reason = `${counted(dented.length, 'quad is', 'quads are')} not convex, so all quads are cut in two.`;
  return curvedAnew(model, mesh, cutQuads(mesh), [reason]);
}
