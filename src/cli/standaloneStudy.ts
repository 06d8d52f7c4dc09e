import { readOutline } from '../formats/outlines.ts';
import { reportOf } from '../kernel/base/fault.ts';
import { studyForOutlines } from '../study/starters/outlineStudy.ts';
import { saveStudy } from '../study/storedStudy.ts';
import { describeIn } from './execute.ts';
import type { Input } from './input.ts';
import { tell } from './terminal.ts';

/** The files that a study names, however much else is wrong with it. */
function outlinePaths({ geometry }: Input['study']): string[] {
  const shapes = Array.isArray(geometry) ? geometry : [];
  return [
    ...new Set(
      shapes.flatMap((shape) => (shape?.type === 'file' && typeof shape.path === 'string' ? [shape.path] : [])),
    ),
  ];
}

/**
 * The study as JSON that carries its files. Reading each outline finds its companions, and keeps a study from elsewhere
 * from carrying off a file that is none. A fault in a study is only told, since the studio is the place to mend it.
 */
export async function standaloneStudy(input: Input): Promise<string> {
  // An outline gets the problem that it would get if it were dropped on the page.
  const study = input.isOutline ? await studyForOutlines(outlinePaths(input.study), input.readFile) : input.study;
  const files = new Map<string, Uint8Array>();
  for (const path of outlinePaths(study)) {
    const needed = new Map<string, Uint8Array>();
    const read = async (file: string): Promise<Uint8Array> => needed.set(file, await input.readFile(file)).get(file)!;
    try {
      await readOutline(await read(path), path, read);
      for (const [file, bytes] of needed) files.set(file, bytes);
    } catch (error) {
      tell(`warning: ${describeIn(input, reportOf(error))}`);
    }
  }
  // Saving relies on the shapes being well formed, so it is shown only their paths.
  const geometry = [...files.keys()].map((path) => ({ type: 'file' as const, path }));
  const saved = JSON.parse(await saveStudy({ version: 1, geometry, steps: [] }, files)) as Input['study'];
  return JSON.stringify({ ...study, files: saved.files });
}
