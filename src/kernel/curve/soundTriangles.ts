import { counted } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import type { Model } from '../geometry/model.ts';
import { cutQuads } from '../mesh/cutQuads.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { DEFAULT_CURVING } from './curving.ts';
import { curveMesh, orderOf } from './curveMesh.ts';

/** The mesh as solving and refining need it: in triangles, all valid, at the same order. */
export function* soundTriangles(model: Model, mesh: Mesh): Work<RemarkedMesh> {
  const quads = blockOf(mesh, 'quad').entities.length;
  const mayFold = mesh.curving?.method === 'boundary';
  if (quads === 0 && !mayFold) return { mesh, remarks: [] };
  const curving = mesh.curving && { ...mesh.curving, method: DEFAULT_CURVING.method };
  const curved = yield* curveMesh(model, cutQuads(mesh), orderOf(mesh), curving);
  const texts = [
    ...(quads > 0 ? [`This step works on triangles, so ${counted(quads, 'quad is', 'quads are')} cut in two.`] : []),
    ...(mayFold ? ['This step needs valid cells, so the mesh is curved by Vector-Adding.'] : []),
  ];
  return { mesh: curved.mesh, remarks: [...texts.map((text) => ({ text })), ...curved.remarks] };
}
