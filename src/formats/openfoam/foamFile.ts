import { ByteSink, NEWLINE } from '../byteSink.ts';

export const MESH_FOLDER = 'constant/polyMesh';

/** The first line of every file, by which a mesh in a case is known to be safe to replace. */
export const STAMP = '// Written by Meshwright.\n';

export const [OPEN, CLOSE] = new TextEncoder().encode('()');

/** The files of a case, by their paths in it. */
export type CaseFiles = Record<string, Uint8Array<ArrayBuffer>>;

/** One file of a case, in OpenFOAM's text format, as an entry of `CaseFiles`. */
export function foamFile(path: string, kind: string, write: (sink: ByteSink) => void, note?: string): CaseFiles {
  const slash = path.lastIndexOf('/');
  const entries = [
    'version 2.0',
    'format ascii',
    `class ${kind}`,
    ...(note ? [`note "${note}"`] : []),
    `location "${path.slice(0, slash)}"`,
    `object ${path.slice(slash + 1)}`,
  ];
  const sink = new ByteSink();
  sink.text(`${STAMP}${dictionary('FoamFile', entries)}\n`);
  write(sink);
  return { [path]: sink.bytes() };
}

export function dictionary(name: string, entries: readonly string[]): string {
  return `${name}\n{\n${entries.map((entry) => `    ${entry};\n`).join('')}}\n`;
}

export function writeList(sink: ByteSink, count: number, writeItem: (index: number) => void): void {
  sink.text(`${count}\n(\n`);
  for (let index = 0; index < count; index++) writeItem(index);
  sink.text(')\n');
}

export function writeLabels(sink: ByteSink, labels: ArrayLike<number>): void {
  writeList(sink, labels.length, (index) => sink.count(labels[index], NEWLINE));
}
