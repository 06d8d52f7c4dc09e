import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import type { Result } from '../../workers/nodeHost.ts';
import { EXPORT_FORMATS, exportFormatNamed, writeMesh, type ExportFormat } from '../formats/exports.ts';
import { inputFault, runFault } from '../kernel/base/fault.ts';
import type { Arguments, Option } from './command.ts';
import { causeOf } from './systemError.ts';

export interface Output {
  readonly file: string;
  readonly format: ExportFormat;
}

const FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[];
const EXTENSIONS = [...new Set(FORMATS.map((format) => EXPORT_FORMATS[format].extension))].join(' or ');

export const OUTPUT_OPTIONS = {
  out: { value: 'FILE', repeats: true, help: `Where to write the last mesh and its fields, as ${EXTENSIONS}.` },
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
  throw inputFault('No format has this extension.', { file }, `End the name in ${EXTENSIONS}, or give --format.`);
}

/** Through any link, so that replacing the file leaves the link as it is. */
const targetOf = (file: string): string =>
  existsSync(file) && statSync(file).isFile() ? realpathSync(file) : resolve(file);

function checkWritable(file: string, inputPath: string): void {
  const refusal = (cause: string): Error => inputFault(`The file cannot be written: ${cause}.`, { file });
  const target = targetOf(file);
  if (target === targetOf(inputPath)) throw refusal('it is the input');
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
export function plannedOutputs({ options }: Arguments, inputPath: string): Output[] {
  const chosen = options.get('format')?.map(exportFormatNamed)[0];
  const outputs = (options.get('out') ?? []).map((file) => ({ file, format: formatOf(file, chosen) }));
  if (chosen && !outputs.some(({ format }) => format === chosen))
    throw inputFault(`--format ${chosen} needs an --out file that ends in ${EXPORT_FORMATS[chosen].extension}.`);
  for (const { file } of outputs) checkWritable(file, inputPath);
  return outputs;
}

/** A pipe or a device, which can be written to but not replaced. */
const isStream = (file: string): boolean => existsSync(file) && !statSync(file).isFile();

/** Where an unfinished result goes, so that it can neither pass for a finished one nor replace one. */
export function partialOutputs(outputs: readonly Output[]): Output[] {
  return outputs
    .filter(({ file }) => !isStream(file))
    .map(({ file, format }) => ({
      file: `${file.slice(0, file.length - extname(file).length)}.partial${extname(file)}`,
      format,
    }));
}

/** Writes a draft and renames it, so that the file is at every moment either the old one or the whole new one. */
export async function writeOutput({ file, format }: Output, { mesh, fields }: Result): Promise<void> {
  const bytes = await writeMesh(format, mesh, fields);
  const target = targetOf(file);
  const draft = isStream(target) ? undefined : join(dirname(target), `.meshwright-${process.pid}.tmp`);
  try {
    writeFileSync(draft ?? target, bytes);
    if (draft) renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw runFault(`The file cannot be written: ${causeOf(error)}.`, { file });
  }
}
