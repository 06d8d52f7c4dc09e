import { basename } from 'node:path';
import { readOutline } from '../formats/outlines.ts';
import { inputFault } from '../kernel/base/fault.ts';
import { STUDY_VERSION } from '../study/schema.ts';
import { farFieldStudy } from '../study/starters/farFieldStudy.ts';
import { overlap, wingElementOf, type WingElement } from '../study/starters/wing.ts';
import type { Input } from './input.ts';
import { tell } from './terminal.ts';

/** The element goes by its file's own name, from which the study takes the names of its shapes. */
async function elementOf({ isOutline, paths, readFile }: Input): Promise<WingElement | undefined> {
  if (!isOutline) return undefined;
  const file = basename(paths[0]);
  const figure = await readOutline(await readFile(file), file, readFile);
  return wingElementOf(file, figure);
}

/** Airfoils as one wing in a far field. Any other input must come alone, and stays as it is. */
export async function inFarField(inputs: readonly Input[], hasWake: boolean): Promise<Input> {
  const owners = new Map<string, Input>();
  const wing: WingElement[] = [];
  for (const input of inputs) {
    const element = await elementOf(input);
    if (!element && inputs.length === 1) return input;
    if (!element)
      throw inputFault('This is no airfoil, and only airfoils can be meshed together.', { file: input.name });
    if (owners.has(element.path))
      throw inputFault(`Two elements have the file name "${element.path}".`, { file: input.name }, 'Rename one.');
    const touched = wing.find((other) => overlap(element, other));
    if (touched) tell(`warning: ${element.path} overlaps ${touched.path}, so they make one body.`);
    owners.set(element.path, input);
    wing.push(element);
  }
  return {
    name: inputs.map((input) => input.name).join(', '),
    paths: inputs.flatMap((input) => input.paths),
    study: { version: STUDY_VERSION, ...farFieldStudy(wing, { hasWake }) },
    isOutline: true,
    readFile: (file) => owners.get(file)!.readFile(file),
  };
}
