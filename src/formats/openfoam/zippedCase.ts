import { zipSync } from 'fflate';
import type { Field, Mesh } from '../../kernel/mesh/mesh.ts';
import type { Tell } from '../writer.ts';
import { polyMeshFiles } from './polyMesh.ts';
import { systemFiles } from './system.ts';

/** A case as a zip archive, with `constant` and `system` at its root. */
export function writeZippedCase(mesh: Mesh, fields: readonly Field[], tell: Tell): Uint8Array<ArrayBuffer> {
  return zipSync({ ...polyMeshFiles(mesh, fields, tell), ...systemFiles() }, { level: 1 });
}
