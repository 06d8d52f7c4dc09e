import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import type { Result } from '../../workers/nodeHost.ts';
import { EXPORT_FORMATS, exportFormatNamed, writeMesh, type ExportFormat } from '../formats/exports.ts';
import { inputFault } from '../kernel/base/fault.ts';
import { checkCaseFolder, writeCaseFolder } from './caseFolder.ts';
import type { Arguments, Option } from './command.ts';
import { isStream, replaceFiles, targetOf } from './replaceFiles.ts';
import { causeOf } from './systemError.ts';
import { tell } from './terminal.ts';

export interface Output {
  readonly file: string;
  readonly format: ExportFormat;
  /** An OpenFOAM case, written as a folder in place of an archive. */
  readonly isFolder?: boolean;
}

const FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[];
const EXTENSIONS = [...new Set(FORMATS.map((format) => EXPORT_FORMATS[format].extension))].join(', ');

export const OUTPUT_OPTIONS = {
  out: {
    value: 'FILE',
    repeats: true,
    help: `Where to write the last mesh and its fields: a file (${EXTENSIONS}), or an OpenFOAM case's folder.`,
  },
  format: {
    value: 'NAME',
    help: 'The format, where an extension has several or none.',
    choices: () => FORMATS.map((format) => `${format} (${EXPORT_FORMATS[format].label})`),
  },
} as const satisfies Record<string, Option>;

function formatOf(file: string, chosen: ExportFormat | undefined): ExportFormat {
  const fitting = FORMATS.filter((format) => EXPORT_FORMATS[format].extension === extname(file).toLowerCase());
  if (chosen && (fitting.length === 0 || fitting.includes(chosen))) return chosen;
  if (fitting.length > 0) return fitting[0];
  throw inputFault(
    'No format has this extension.',
    { file },
    `End the name in one of ${EXTENSIONS}, or give --format.`,
  );
}

function outputOf(file: string, chosen: ExportFormat | undefined): Output {
  const format = formatOf(file, chosen);
  const isArchive = extname(file).toLowerCase() === EXPORT_FORMATS[format].extension || isStream(file);
  return { file, format, isFolder: format === 'openfoam' && !isArchive };
}

function checkWritable(file: string, inputPaths: readonly string[]): void {
  const refusal = (cause: string): Error => inputFault(`The file cannot be written: ${cause}.`, { file });
  const target = targetOf(file);
  if (inputPaths.some((path) => target === targetOf(path))) throw refusal('it is the input');
  if (!existsSync(dirname(target))) throw refusal(`there is no folder ${dirname(target)}`);
  try {
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /[/\\]$/.test(file)) throw new Error('it is a folder');
    if (existing) accessSync(target, constants.W_OK);
    if (!existing || existing.isFile()) accessSync(dirname(target), constants.W_OK);
  } catch (error) {
    throw refusal(causeOf(error));
  }
}

/** The files to write, checked before any work is done for them. */
export function plannedOutputs({ options }: Arguments, inputPaths: readonly string[]): Output[] {
  const chosen = options.get('format')?.map(exportFormatNamed)[0];
  const outputs = (options.get('out') ?? []).map((file) => outputOf(file, chosen));
  if (chosen && !outputs.some(({ format }) => format === chosen))
    throw inputFault(`--format ${chosen} needs an --out file that ends in ${EXPORT_FORMATS[chosen].extension}.`);
  for (const { file, isFolder } of outputs) {
    if (isFolder) checkCaseFolder(file);
    else checkWritable(file, inputPaths);
  }
  return outputs;
}

/** Where an unfinished result goes, so that it can neither pass for a finished one nor replace one. */
export function partialOutputs(outputs: readonly Output[]): Output[] {
  return outputs
    .filter(({ file, isFolder }) => !isFolder && !isStream(file))
    .map(({ file, format }) => ({
      file: `${file.slice(0, file.length - extname(file).length)}.partial${extname(file)}`,
      format,
    }));
}

export async function writeOutput({ file, format, isFolder }: Output, result: Result): Promise<void> {
  const onNote = (text: string): void => tell(`note: ${file}: ${text}`);
  if (isFolder) await writeCaseFolder(file, result, onNote);
  else replaceFiles([[file, await writeMesh(format, result.mesh, result.fields, { onNote })]]);
}
