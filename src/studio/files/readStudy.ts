import { companionsOf } from '../../formats/companions.ts';
import { reportOf, type FaultReport } from '../../kernel/base/fault.ts';
import type { Study } from '../../study/schema.ts';
import { openStudy, pathsNamedBy, type StudyFiles } from '../../study/storedStudy.ts';
import { refuseNewer } from '../../study/version.ts';
import { loadsMesh } from '../store/loading.ts';
import { structureFaults } from '../store/structure.ts';

export type Reading = { readonly study: Study; readonly files: StudyFiles } | { readonly faults: FaultReport[] };

/** Reads JSON text as far as the studio needs: a study that forms can edit, or else the faults that prevent it. */
export function readStudy(text: string): Reading {
  try {
    const opened = openStudy(text);
    const faults = structureFaults(opened.study);
    return faults.length > 0 ? { faults } : opened;
  } catch (error) {
    return { faults: [reportOf(error)] };
  }
}

export function refuseNewerText(text: string, file: string): void {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    return;
  }
  refuseNewer(document, { file });
}

/** The files that the study names, under its own paths for them. A page knows a dropped file only by its last part. */
export function filesWantedBy(study: Study, offered: StudyFiles): StudyFiles {
  const paths = pathsNamedBy(study).flatMap((path) => [path, ...companionsOf(path)]);
  // A mesh may include any other file, or be a folder of them.
  const others = loadsMesh(study) ? [...offered].filter(([name]) => !/\.json$/i.test(name)) : [];
  return new Map(
    paths
      .flatMap((path) => {
        const bytes = offered.get(path) ?? offered.get(path.replace(/^.*[/\\]/, ''));
        return bytes ? [[path, bytes] as const] : [];
      })
      .concat(others),
  );
}

/** The files under names that are free in `held`, unless it holds the very same bytes. Companions keep one stem. */
export function renamedAround(files: StudyFiles, held: StudyFiles): StudyFiles {
  const isSame = (a: Uint8Array, b: Uint8Array): boolean =>
    a.length === b.length && a.every((byte, i) => byte === b[i]);
  for (let number = 1; ; number++) {
    const renamed = [...files].map(
      ([path, bytes]) => [number === 1 ? path : path.replace(/(\.[^.]*)?$/, `-${number}$1`), bytes] as const,
    );
    if (renamed.every(([path, bytes]) => !held.has(path) || isSame(held.get(path)!, bytes))) return new Map(renamed);
  }
}
