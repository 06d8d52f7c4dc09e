import { inputFault } from '../kernel/base/fault.ts';
import { suggestName } from '../kernel/base/nearestName.ts';
import { cellCount, nodeCount, type Field, type Mesh } from '../kernel/mesh/mesh.ts';
import type { Writer } from './writer.ts';

interface ExportMethod {
  readonly label: string;
  /** One sentence. */
  readonly help: string;
  /** With its dot. Of formats that share one, it stands for the first. */
  readonly extension: string;
  readonly load: () => Promise<Writer>;
}

export const EXPORT_FORMATS = {
  vtu: {
    label: 'VTK',
    help: 'A binary unstructured grid, for ParaView, VTK and meshio.',
    extension: '.vtu',
    load: async () => (await import('./vtu.ts')).writeVtu,
  },
  msh: {
    label: 'Gmsh 4.1',
    help: "Gmsh's current text format, with physical names.",
    extension: '.msh',
    load: async () => (await import('./msh.ts')).writeMsh41,
  },
  msh22: {
    label: 'Gmsh 2.2',
    help: "Gmsh's older text format, which many solvers still want.",
    extension: '.msh',
    load: async () => (await import('./msh.ts')).writeMsh22,
  },
  su2: {
    label: 'SU2',
    help: 'Straight cells, with a marker for each named side.',
    extension: '.su2',
    load: async () => (await import('./su2.ts')).writeSu2,
  },
  openfoam: {
    label: 'OpenFOAM',
    help: 'A zipped case with a polyMesh one cell thick, and its patches.',
    extension: '.zip',
    load: async () => (await import('./openfoam/zippedCase.ts')).writeZippedCase,
  },
} as const satisfies Record<string, ExportMethod>;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** Refuses a name that is not in the table, with the nearest that is. */
export function exportFormatNamed(name: string): ExportFormat {
  if (Object.hasOwn(EXPORT_FORMATS, name)) return name as ExportFormat;
  throw inputFault(`No format is named "${name}".`, {}, suggestName(name, Object.keys(EXPORT_FORMATS)));
}

function checkField(mesh: Mesh, { name, location, values }: Field): void {
  const wanted = location === 'node' ? nodeCount(mesh) : cellCount(mesh);
  if (values.length !== wanted)
    throw inputFault(`The field "${name}" has ${values.length} values, but the mesh has ${wanted} ${location}s.`);
}

export interface WriteOptions {
  /** Called with a sentence for each thing that the format cannot hold as it is, such as a name or curved cells. */
  readonly onNote?: (text: string) => void;
}

/** The bytes of a file that holds the mesh, its boundary with the names of its sides, and the fields where the format has room for them. */
export async function writeMesh(
  format: ExportFormat,
  mesh: Mesh,
  fields: readonly Field[] = [],
  { onNote }: WriteOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  if (cellCount(mesh) === 0) throw inputFault('The mesh has no cells.');
  for (const field of fields) checkField(mesh, field);
  const write = await EXPORT_FORMATS[exportFormatNamed(format)].load();
  return write(mesh, fields, (text) => onNote?.(text));
}
