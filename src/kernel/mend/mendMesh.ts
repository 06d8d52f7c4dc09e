import type { Work } from '../base/work.ts';
import type { Field, Mesh } from '../mesh/mesh.ts';
import { dropDuplicates, dropUnused } from './drop.ts';
import type { Mended, MendOptions } from './mending.ts';
import { orient } from './orient.ts';
import { weld } from './weld.ts';

/** Welds, drops and orients, without moving a node. A mesh that needs none of it is handed back as it is. */
export function* mendMesh(mesh: Mesh, fields: readonly Field[], options: MendOptions): Work<Mended> {
  let mended: Mended = { mesh, fields, remarks: [] };
  const take = (next: Mended): void => {
    mended = { ...next, remarks: [...mended.remarks, ...next.remarks] };
  };
  if (options.weld) take(yield* weld(mended, options));
  if (options.dropDuplicates) take(yield* dropDuplicates(mended));
  if (options.orient) take(yield* orient(mended));
  if (options.dropUnused) take(dropUnused(mended));
  if (mended.mesh === mesh) return { ...mended, remarks: [{ text: 'Nothing was changed.' }, ...mended.remarks] };
  const { layering: _layering, matching: _matching, ...plain } = mended.mesh;
  return { ...mended, mesh: plain };
}
