import { basename, resolve } from 'node:path';
import { transfer } from 'comlink';
import { inspectMesh, watched } from '../src/formats/library.ts';
import type { MeshFile } from '../src/formats/reading/reader.ts';
import { MESH_FORMATS, readMeshFile, type MeshFormat } from '../src/formats/reading/table.ts';
import { findingsOf, type Findings } from '../src/formats/report/findings.ts';
import { judgeGate, type Gate, type GateResult } from '../src/formats/report/gates.ts';
import { Fault, within, type FaultReport } from '../src/kernel/base/fault.ts';
import { cellCount, type Field } from '../src/kernel/mesh/mesh.ts';
import type { InspectOptions } from '../src/kernel/quality/inspect.ts';
import { pacedProgress, readThrough, type Listener } from './nodeListener.ts';
import { filesFor, type FileContent, type Output } from './nodeOutputs.ts';

// A mesh from a file stays on this thread. Only what was found, and the bytes to write, leave it.

export interface InspectJob extends InspectOptions {
  readonly path: string;
  readonly gates: readonly Gate[];
  /** Files to write. */
  readonly report?: string;
  readonly csv?: string;
}

export interface InspectListener extends Listener {
  /** Adds to the end of a file. */
  append(file: string, bytes: Uint8Array): FaultReport | undefined | Promise<FaultReport | undefined>;
}

/** What `meshwright inspect --json` prints. */
export interface FileFindings extends Findings {
  readonly file: string;
  readonly format: MeshFormat;
  readonly fields: readonly Required<Pick<Field, 'name' | 'location' | 'components'>>[];
  readonly notes: readonly string[];
  readonly gates: readonly GateResult[];
}

export interface ConvertJob {
  readonly path: string;
  readonly output: Output;
  readonly mends: boolean;
}

export interface ConvertListener extends Listener {
  note(file: string, text: string): void | Promise<void>;
}

function read(path: string, listener: Listener): Promise<MeshFile> {
  return watched(
    readMeshFile(path, (file) => readThrough(listener, file)),
    { onProgress: pacedProgress(listener) },
  );
}

export async function inspect(job: InspectJob, listener: InspectListener): Promise<FileFindings> {
  const { path, measures, preset, report, csv } = job;
  const append = async (file: string, bytes: Uint8Array): Promise<void> => {
    const fault = await listener.append(file, transfer(bytes, [bytes.buffer]));
    if (fault) throw new Fault(fault);
  };
  const onProgress = pacedProgress(listener);
  const { mesh, fields, notes } = await read(path, listener);
  const format = mesh.origin!.format as MeshFormat;
  const inspection = await inspectMesh(mesh, { measures, preset, onProgress });
  const gates: GateResult[] = [];
  for (const gate of job.gates) {
    await onProgress({ activity: 'checking the gates' });
    gates.push(within({ file: path }, () => judgeGate(mesh, inspection, gate)));
  }
  if (report !== undefined) {
    await listener.activity('drawing the report…');
    const { htmlReport } = await import('../src/formats/report/htmlReport.ts');
    const content = {
      name: basename(resolve(path)),
      format: MESH_FORMATS[format].label,
      mesh,
      inspection,
      fields,
      notes,
      gates,
    };
    const measure = measures === 'all' ? undefined : measures?.[0];
    await append(report, new TextEncoder().encode(htmlReport({ ...content, measure })));
  }
  if (csv !== undefined) {
    const { measuresCsv, ROWS_IN_A_CHUNK } = await import('../src/formats/report/measuresCsv.ts');
    let rows = -ROWS_IN_A_CHUNK;
    for (const chunk of measuresCsv(mesh, measures === 'all' ? undefined : measures)) {
      if (chunk.length > 0) {
        await append(csv, chunk);
        rows += ROWS_IN_A_CHUNK;
      }
      await onProgress({ activity: 'writing the measures', share: Math.max(0, Math.min(1, rows / cellCount(mesh))) });
    }
  }
  const listed = fields.map(({ name, location, components = 1 }) => ({ name, location, components }));
  return { file: path, format, ...findingsOf(mesh, inspection), fields: listed, notes, gates };
}

async function mended({ mesh, fields, notes }: MeshFile, listener: Listener): Promise<MeshFile> {
  const { mendMesh } = await import('../src/kernel/mend/mendMesh.ts');
  const [{ resolvePart }, { mend }] = await Promise.all([
    import('../src/study/resolveStudy.ts'),
    import('../src/study/steps/mend.ts'),
  ]);
  const work = mendMesh(mesh, fields, resolvePart(mend.schema, { type: 'mend' }, new Map(), []));
  const { remarks, ...result } = await watched(work, { onProgress: pacedProgress(listener) });
  return { ...result, notes: [...notes, ...remarks.map(({ text }) => text)] };
}

export async function convert({ path, output, mends }: ConvertJob, listener: ConvertListener): Promise<FileContent[]> {
  let file = await read(path, listener);
  if (mends) file = await mended(file, listener);
  for (const note of file.notes) await listener.note(path, note);
  await listener.activity('writing…');
  const notes: string[] = [];
  const files = await filesFor(output, file, (text) => notes.push(text));
  for (const note of notes) await listener.note(output.file, note);
  return files;
}
