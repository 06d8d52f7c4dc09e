import { writeMesh as writeAsItIs, type ExportFormat, type WriteOptions } from '../formats/exports.ts';
import type { Field, Mesh } from '../kernel/mesh/mesh.ts';

/**
 * The bytes of a file that holds the mesh, its boundary with the names of its sides, and the fields where the format has
 * room for them. The mesh of a study of elasticity is written for Abaqus as a deck that runs.
 */
export async function writeMesh(
  format: ExportFormat,
  mesh: Mesh,
  fields: readonly Field[] = [],
  options: WriteOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const handOff = format === 'inp' && mesh.posed ? await import('./handOff.ts') : undefined;
  return (await handOff?.deckOf(mesh, options.onNote)) ?? writeAsItIs(format, mesh, fields, options);
}
