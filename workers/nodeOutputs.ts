import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { isDrawingFormat, type DrawingFormat } from '../src/formats/drawing/table.ts';
import type { ExportFormat } from '../src/formats/exports.ts';
import type { Tell } from '../src/formats/writer.ts';
import type { Model } from '../src/kernel/geometry/model.ts';
import type { Field, Mesh } from '../src/kernel/mesh/mesh.ts';
import { writeMesh } from '../src/study/writeMesh.ts';

export interface Geometry {
  readonly model: Model;
  readonly units?: string;
}

export interface Result {
  readonly mesh: Mesh;
  readonly fields: readonly Field[];
  /** There if a drawing is among the outputs. */
  readonly geometry?: Geometry;
}

export interface Output {
  readonly file: string;
  readonly format: ExportFormat | DrawingFormat;
  /** A `folder` is an OpenFOAM case, in place of an archive. Nothing can lie beside a `stream`, which is a pipe or a device. */
  readonly kind: 'file' | 'folder' | 'stream';
}

export type FileContent = readonly [file: string, bytes: Uint8Array];

/** `wing.msh.gz` is `wing`, `.msh` and `.gz`. */
export function partsOfName(file: string): { stem: string; extension: string; packing: string } {
  const packing = /\.gz$/i.exec(file)?.[0] ?? '';
  const plain = file.slice(0, file.length - packing.length);
  return { stem: plain.slice(0, plain.length - extname(plain).length), extension: extname(plain), packing };
}

// A small buffer of Node's shares its memory with others, so it could not be moved between threads.
export const packed = ([file, bytes]: FileContent): FileContent => [
  file,
  partsOfName(file).packing ? new Uint8Array(gzipSync(bytes)) : bytes,
];

export async function drawingFile(
  { file, format }: Output,
  { model, units }: Geometry,
  tell: Tell,
): Promise<FileContent> {
  const { writeModel } = await import('../src/formats/drawing/export.ts');
  return packed([file, await writeModel(format as DrawingFormat, model, units, tell)]);
}

/** The files that make up an output: the one that was named, and then its companions. */
export async function filesFor(output: Output, { mesh, fields, geometry }: Result, tell: Tell): Promise<FileContent[]> {
  const { file, format, kind } = output;
  if (isDrawingFormat(format)) return [await drawingFile(output, geometry!, tell)];
  if (kind === 'folder') {
    const { polyMeshFiles } = await import('../src/formats/openfoam/polyMesh.ts');
    return Object.entries(polyMeshFiles(mesh, fields, tell)).map(([path, bytes]) => [join(file, path), bytes]);
  }
  const { stem, packing } = partsOfName(file);
  const companions: FileContent[] = [];
  const attach = (extension: string, bytes: Uint8Array): void =>
    void companions.push([stem + extension + packing, bytes]);
  const main = await writeMesh(format, mesh, fields, {
    onNote: tell,
    onCompanion: kind === 'file' ? attach : undefined,
  });
  return [[file, main] as const, ...companions].map(packed);
}
