import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { filesFor, partsOfName, type FileContent, type Output, type Result } from '../../workers/nodeOutputs.ts';
import { companionsOf } from '../formats/companions.ts';
import { DRAWING_FORMATS, isDrawingFormat } from '../formats/drawing/table.ts';
import { EXPORT_FORMATS, exportFormatNamed, extensionsOf as meshExtensionsOf } from '../formats/exports.ts';
import { inputFault } from '../kernel/base/fault.ts';
import { checkCaseFolder, writeCaseFolder } from './caseFolder.ts';
import type { Arguments, Option } from './command.ts';
import { isStream, replaceFiles, targetOf } from './replaceFiles.ts';
import { causeOf } from './systemError.ts';
import { tell } from './terminal.ts';

type Format = Output['format'];

const ROWS = { ...EXPORT_FORMATS, ...DRAWING_FORMATS };
const FORMATS = Object.keys(ROWS) as Format[];
const extensionsOf = (format: Format): string[] =>
  isDrawingFormat(format) ? [ROWS[format].extension] : meshExtensionsOf(format);
export const EXTENSIONS = [...new Set(FORMATS.flatMap(extensionsOf))].join(', ');

export const OUTPUT_OPTIONS = {
  out: {
    value: 'FILE',
    repeats: true,
    help: `Where to write the last mesh and its fields: a file (${EXTENSIONS}), gzipped if its name ends in .gz, or an OpenFOAM case's folder. A .dxf or an .svg gets the geometry.`,
  },
  format: {
    value: 'NAME',
    help: 'The format, where an extension has several or none.',
    choices: () => FORMATS.map((format) => `${format} (${ROWS[format].label})`),
  },
} as const satisfies Record<string, Option>;

const extensionOf = (file: string): string => partsOfName(file).extension.toLowerCase();

function formatOf(file: string, chosen: Format | undefined): Format {
  const fitting = FORMATS.filter((format) => extensionsOf(format).includes(extensionOf(file)));
  if (chosen && (fitting.length === 0 || fitting.includes(chosen))) return chosen;
  if (fitting.length > 0) return fitting[0];
  if (/[/\\]$/.test(file) || (existsSync(file) && statSync(file).isDirectory()))
    throw inputFault('This is a folder.', { file }, 'To write an OpenFOAM case into it, give --format openfoam.');
  const orCase = extensionOf(file) === '' ? ', such as --format openfoam for the folder of a case' : '';
  throw inputFault(
    'No format has this extension.',
    { file },
    `End the name in one of ${EXTENSIONS}, or give --format${orCase}.`,
  );
}

function outputOf(file: string, chosen: Format | undefined): Output {
  const format = formatOf(file, chosen);
  if (isStream(file)) return { file, format, kind: 'stream' };
  const isFolder = format === 'openfoam' && extensionOf(file) !== EXPORT_FORMATS[format].extension;
  return { file, format, kind: isFolder ? 'folder' : 'file' };
}

/** Which files an input takes in, and which an output brings along, is known only once the work is done. */
export function refuseInputs(files: readonly string[], inputPaths: readonly string[]): void {
  const inputs = new Set(inputPaths.map(targetOf));
  const file = files.find((path) => !isStream(path) && inputs.has(targetOf(path)));
  if (file !== undefined) throw inputFault('The file cannot be written: it is the input, or a part of it.', { file });
}

export function checkWritable(file: string, inputPaths: readonly string[]): void {
  const refusal = (cause: string): Error => inputFault(`The file cannot be written: ${cause}.`, { file });
  const target = targetOf(file);
  refuseInputs([file], inputPaths);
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

/** The name must fit, or `inspect --report a.msh b.msh` would put a report in place of a mesh. */
export function fileOption(
  { options, operands }: Arguments,
  name: string,
  extensions: readonly string[],
): string | undefined {
  const file = options.get(name)?.[0];
  if (file === undefined) return undefined;
  checkWritable(file, operands);
  if (isStream(file) || extensions.includes(partsOfName(file).extension.toLowerCase())) return file;
  throw inputFault(`--${name} needs a file that ends in ${extensions[0]}, but it has "${file}".`);
}

/** The files to write, checked before any work is done for them. */
export function plannedOutputs(
  files: readonly string[],
  { options }: Arguments,
  inputPaths: readonly string[],
): Output[] {
  const chosen = options.get('format')?.map((name) => (isDrawingFormat(name) ? name : exportFormatNamed(name)))[0];
  const outputs = files.map((file) => outputOf(file, chosen));
  if (chosen && !outputs.some(({ format }) => format === chosen))
    throw inputFault(`--format ${chosen} needs an output file that ends in ${ROWS[chosen].extension}.`);
  for (const { file, kind } of outputs) {
    if (kind === 'folder') checkCaseFolder(file);
    else checkWritable(file, inputPaths);
  }
  return outputs;
}

/** Where an unfinished result goes, so that it can neither pass for a finished one nor replace one. */
export function partialOutputs(outputs: readonly Output[]): Output[] {
  return outputs
    .filter(({ kind }) => kind === 'file')
    .map((output) => {
      const { stem, extension, packing } = partsOfName(output.file);
      return { ...output, file: `${stem}.partial${extension}${packing}` };
    });
}

export function tellNote(file: string, text: string): void {
  tell(`note: ${file}: ${text}`);
}

/** Puts the files of an output in place, all or none. Resolves to their names. */
export async function placeOutput(
  { file, kind }: Output,
  files: readonly FileContent[],
  inputPaths: readonly string[],
): Promise<string[]> {
  const names = files.map(([name]) => name);
  refuseInputs(names, inputPaths);
  if (kind === 'folder') {
    await writeCaseFolder(file, files);
    return [file];
  }
  for (const name of names) checkWritable(name, inputPaths);
  replaceFiles(files);
  for (const stale of companionsOf(file).filter((name) => existsSync(name) && !names.includes(name)))
    tell(`warning: ${stale} was there before, and may be read as a part of ${file}.`);
  return names;
}

export async function writeOutput(output: Output, result: Result, inputPaths: readonly string[]): Promise<string[]> {
  return placeOutput(output, await filesFor(output, result, (text) => tellNote(output.file, text)), inputPaths);
}
