import type { SentFrame } from '../../workers/nodeHost.ts';
import { packed, partsOfName, type FileContent } from '../../workers/nodeOutputs.ts';
import { fileStem } from '../study/fileStem.ts';
import type { Report } from '../study/frame.ts';
import { writeCsv } from '../study/outputs/csv.ts';
import { isStream } from './replaceFiles.ts';

/** The run's history under the name that was given, and beside it each curve of its last solution, as `NAME.CURVE.csv`. */
export function tableFiles(file: string, reports: readonly Report[], solved?: SentFrame): FileContent[] {
  const { stem, extension, packing } = partsOfName(file);
  const tables = new Map([[file, writeCsv(reports, solved?.words)]]);
  for (const [index, curve] of (isStream(file) ? [] : (solved?.curves ?? [])).entries()) {
    const nameWith = (suffix: string): string => `${stem}.${fileStem(curve.name)}${suffix}${extension}${packing}`;
    let name = nameWith('');
    for (let count = index + 1; tables.has(name); count++) name = nameWith(`-${count}`);
    tables.set(name, writeCsv(curve));
  }
  return [...tables].map(([name, text]) => packed([name, new TextEncoder().encode(text)]));
}
