import { STUDY_VERSION, type Study } from '../src/study/schema.ts';
import type { StudyFiles } from '../src/study/storedStudy.ts';
import { fileReader } from './fileReader.ts';
import { areInLine, tunnelStudy, wingElementOf, type WingElement } from './tunnelStudy.ts';

function plateStudy(path: string): Omit<Study, 'version'> {
  return {
    title: path.replace(/\.[^.]*$/, ''),
    description: 'An even source inside the outline, with u held at 0 on the whole boundary.',
    geometry: [{ name: 'outline', type: 'file', path }],
    physics: { type: 'poisson', order: 2, source: 1, conditions: [{ on: '*', value: 0 }] },
    steps: [{ type: 'mesh' }, { type: 'adapt', tolerance: 0.01, maxDofs: 200_000 }],
  };
}

/**
 * A problem worth solving on the first outline, which comes without one. An airfoil takes along those of the others
 * that are elements of the same wing. Rejects if the first file cannot be read.
 */
export async function studyForOutlines([first, ...others]: readonly string[], files: StudyFiles): Promise<Study> {
  const { readOutline } = await import('../src/formats/outlines.ts');
  const read = fileReader(files);
  const elementIn = async (path: string) => wingElementOf(path, await readOutline(read(path), path, read));
  const leading = await elementIn(first);
  if (!leading) return { version: STUDY_VERSION, ...plateStudy(first) };
  const wing: WingElement[] = [leading];
  for (const path of others) {
    const element = await elementIn(path).catch(() => undefined);
    if (element && wing.every((other) => areInLine(element, other))) wing.push(element);
  }
  return { version: STUDY_VERSION, ...tunnelStudy(wing) };
}
