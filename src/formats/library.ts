import { inputFault } from '../kernel/base/fault.ts';
import { suggestName } from '../kernel/base/nearestName.ts';
import type { Mesh } from '../kernel/mesh/mesh.ts';
import type { InspectOptions as WhatToInspect } from '../kernel/quality/inspect.ts';
import type { Inspection } from '../kernel/quality/inspection.ts';
import { PRESETS, type PresetName } from '../kernel/quality/presets.ts';
import type { MeshFile, Reading } from './reading/reader.ts';
import type { ReadFile } from './reading/source.ts';

// Reading and inspecting are generators, which the library turns into promises.

/** A stretch of work has ended. */
export interface WorkProgress {
  /** A word or two for a status line, such as `reading`. */
  readonly activity: string;
  /** How much of that is done, from 0 to 1, where that is known. */
  readonly share?: number;
}

export interface WorkOptions {
  /** Called about every 10 ms of work. The work waits for any promise that it returns, which is how to let other events in. */
  readonly onProgress?: (progress: WorkProgress) => unknown;
  /** Ends the work at the next progress, by throwing the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface ReadOptions extends WorkOptions {
  /** Gives a companion or an included file, by a path that starts with the folder of `fileName`; undefined where there is none. */
  readonly readFile?: ReadFile;
}

export interface InspectOptions extends WhatToInspect, WorkOptions {}

export async function watched<Result>(work: Reading<Result>, { onProgress, signal }: WorkOptions): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const next = await work.next();
    if (next.done) return next.value;
    await onProgress?.({ activity: next.value.activity, share: next.value.share });
  }
}

export function presetNamed(name: string): PresetName {
  if (Object.hasOwn(PRESETS, name)) return name as PresetName;
  throw inputFault(`No preset is named "${name}".`, {}, suggestName(name, Object.keys(PRESETS)));
}

/** Reads a mesh in any known format, recognised by its content. Rejects with a `Fault` that names the line or the byte. */
export async function readMesh(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Promise<MeshFile> {
  if (!ArrayBuffer.isView(bytes) || typeof fileName !== 'string')
    throw inputFault("readMesh takes a file's bytes, as a Uint8Array, and its name.");
  const { readMeshFile } = await import('./reading/table.ts');
  // Node's `Buffer` is a Uint8Array whose `slice` does not copy.
  const plain = (given: Uint8Array): Uint8Array => new Uint8Array(given.buffer, given.byteOffset, given.byteLength);
  const readFile: ReadFile = async (path) => {
    const found = path === fileName ? bytes : await options.readFile?.(path);
    return found && plain(found);
  };
  return watched(readMeshFile(fileName, readFile), options);
}

/** Counts a mesh's cells, measures them, and finds its defects. */
export async function inspectMesh(mesh: Mesh, options: InspectOptions = {}): Promise<Inspection> {
  const preset = options.preset === undefined ? undefined : presetNamed(options.preset);
  const kernel = await import('../kernel/quality/inspect.ts');
  return watched(kernel.inspectMesh(mesh, { measures: options.measures, preset }), options);
}
