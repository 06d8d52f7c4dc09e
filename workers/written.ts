import { EXPORT_FORMATS, type ExportFormat } from '../src/formats/exports.ts';
import type { Field, Mesh } from '../src/kernel/mesh/mesh.ts';
import { writeMesh } from '../src/study/writeMesh.ts';

export interface Written {
  /** The mesh's file, then its companions. */
  readonly files: readonly { readonly extension: string; readonly bytes: Uint8Array<ArrayBuffer> }[];
  readonly notes: readonly string[];
}

export async function writtenFiles(format: ExportFormat, mesh: Mesh, fields: readonly Field[]): Promise<Written> {
  const notes: string[] = [];
  const companions: Written['files'][number][] = [];
  const bytes = await writeMesh(format, mesh, fields, {
    onNote: (text) => notes.push(text),
    onCompanion: (extension, own) => void companions.push({ extension, bytes: own }),
  });
  return { files: [{ extension: EXPORT_FORMATS[format].extension, bytes }, ...companions], notes };
}
