import { STUDY_VERSION, type Study } from '../schema.ts';
import type { ReadFile } from '../geometry/shape.ts';
import { groupedFarFieldStudy } from './farFieldStudy.ts';
import { FIRST_ADAPTS, firstPhysics } from './firstPhysics.ts';
import { tunnelStudy } from './tunnelStudy.ts';
import { areInLine, overlap, wingElementOf, type WingElement } from './wing.ts';

const WING_STUDIES = { flow: tunnelStudy, layers: groupedFarFieldStudy };

/** What an airfoil is opened for: potential flow in a tunnel, or boundary layers in a far field. */
export type WingPurpose = keyof typeof WING_STUDIES;

function plateStudy(path: string): Omit<Study, 'version'> {
  return {
    title: path.replace(/\.[^.]*$/, ''),
    description: 'An even source inside the outline, with u held at 0 on the whole boundary.',
    geometry: [{ name: 'outline', type: 'file', path }],
    physics: firstPhysics(),
    steps: [{ type: 'mesh' }, { ...FIRST_ADAPTS.dropped }],
  };
}

/**
 * A problem worth solving on the first outline, which comes without one. An airfoil takes along those of the others
 * that are elements of the same wing. `tell` hears of those that overlap. Rejects if the first file cannot be read.
 */
export async function studyForOutlines(
  [first, ...others]: readonly string[],
  read: ReadFile,
  purpose: WingPurpose = 'flow',
  tell?: (text: string) => void,
): Promise<Study> {
  const { readOutline } = await import('../../formats/outlines.ts');
  const elementIn = async (path: string) => wingElementOf(path, await readOutline(await read(path), path, read));
  const leading = await elementIn(first);
  if (!leading) return { version: STUDY_VERSION, ...plateStudy(first) };
  const wing: WingElement[] = [leading];
  for (const path of others) {
    const element = await elementIn(path).catch(() => undefined);
    if (!element) continue;
    const rival = wing.find((other) => !areInLine(element, other));
    const touched = wing.find((other) => overlap(element, other));
    if (rival) tell?.(`${path} is left out: it overlaps ${rival.path} along most of its chord.`);
    else if (touched) tell?.(`${path} overlaps ${touched.path}, so they make one body.`);
    if (!rival) wing.push(element);
  }
  return { version: STUDY_VERSION, ...WING_STUDIES[purpose](wing) };
}
