import { inputFault } from '../kernel/base/fault.ts';
import { suggestName } from '../kernel/base/nearestName.ts';
import { cellCount, nodeCount, type Field, type Mesh } from '../kernel/mesh/mesh.ts';

interface ExportMethod {
  readonly label: string;
  /** One sentence. */
  readonly help: string;
  /** With its dot. Of formats that share one, it stands for the first. */
  readonly extension: string;
  readonly load: () => Promise<(mesh: Mesh, fields: readonly Field[]) => Uint8Array<ArrayBuffer>>;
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

/** The bytes of a file that holds the mesh, its boundary with the names of its sides, and the fields. */
export async function writeMesh(
  format: ExportFormat,
  mesh: Mesh,
  fields: readonly Field[] = [],
): Promise<Uint8Array<ArrayBuffer>> {
  if (cellCount(mesh) === 0) throw inputFault('The mesh has no cells.');
  for (const field of fields) checkField(mesh, field);
  const write = await EXPORT_FORMATS[exportFormatNamed(format)].load();
  return write(mesh, fields);
}
