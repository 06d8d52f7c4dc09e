import { gzipSync } from 'node:zlib';
import { proxy } from 'comlink';
import type { InspectJob, InspectListener } from '../../../workers/nodeFiles.ts';
import { partsOfName } from '../../../workers/nodeOutputs.ts';
import { inputFault, reportOf } from '../../kernel/base/fault.ts';
import type { MeasureName } from '../../kernel/quality/measures.ts';
import { STATUS, type Arguments, type Command } from '../command.ts';
import { drawingSummary, importedDrawing, isDrawingFile } from '../drawingInput.ts';
import { DRAWING_OPTIONS, refuseDrawingOptions } from '../drawingOptions.ts';
import { MESH_OPERAND, meshInput } from '../meshInput.ts';
import { fileOption, refuseInputs } from '../outputs.ts';
import { Drafts, targetOf } from '../replaceFiles.ts';
import { listenerFor, runInWorker, valueOf } from '../runInWorker.ts';
import { print, printJson, tell } from '../terminal.ts';

/** All is checked before the file is read. */
async function jobOf(given: Arguments): Promise<InspectJob> {
  const { options, operands } = given;
  const { presetNamed } = await import('../../formats/library.ts');
  const { measureNamed } = await import('../../kernel/quality/measures.ts');
  const { parseGate } = await import('../../formats/report/gates.ts');
  const names = options.get('measure')?.flatMap((list) => list.split(',').map((name) => name.trim()));
  const measures = names && [...new Set(names.filter((name) => name !== 'all') as MeasureName[])];
  measures?.forEach(measureNamed);
  const [report, csv] = [fileOption(given, 'report', ['.html', '.htm']), fileOption(given, 'csv', ['.csv', '.txt'])];
  if (report && csv && targetOf(report) === targetOf(csv)) throw inputFault('--report and --csv name the same file.');
  return {
    path: operands[0],
    measures: names?.includes('all') ? 'all' : measures,
    preset: options.get('preset')?.map(presetNamed)[0],
    gates: (options.get('require') ?? []).map(parseGate),
    report,
    csv,
  };
}

async function inspectDrawing(path: string, given: Arguments): Promise<number> {
  const other = [...given.options.keys()].find((name) => name !== 'json' && !(name in DRAWING_OPTIONS));
  if (other)
    throw inputFault(
      `--${other} is for a mesh, and this is a drawing.`,
      { file: path },
      'Use "meshwright mesh" to fill it.',
    );
  const drawing = await importedDrawing(path, given);
  const { study, ...found } = drawing;
  if (given.options.has('json')) printJson({ file: path, units: study.units, ...found });
  else print(...drawingSummary(path, drawing));
  return STATUS.done;
}

export const inspect: Command = {
  help: "Prints a mesh's counts, quality and defects, and checks it against gates; or a drawing's layers and gaps.",
  operands: [{ value: 'FILE', ...MESH_OPERAND, help: `${MESH_OPERAND.help} Or a DXF or an SVG file.` }],
  options: {
    require: {
      value: 'GATE',
      repeats: true,
      help: 'Fails unless every cell meets a bound, as in "scaledJacobian >= 0.2", or a mean does, as in "mean(aspectRatio) < 2", or a count, as in "inverted == 0".',
      choices: async () => (await import('../../formats/report/gates.ts')).COUNT_NAMES,
    },
    measure: {
      value: 'NAME',
      repeats: true,
      help: 'A measure to show in place of those of the preset, or "all".',
      choices: async () => Object.keys((await import('../../kernel/quality/measures.ts')).MEASURES),
    },
    preset: {
      value: 'NAME',
      help: 'The measures and limits to judge by. The default suits the kind of mesh.',
      choices: async () => Object.keys((await import('../../kernel/quality/presets.ts')).PRESETS),
    },
    report: { value: 'FILE.html', help: 'Writes a report that stands alone, with a picture and the worst cells.' },
    csv: { value: 'FILE.csv', help: 'Writes a row for each cell, with all measures or those of --measure.' },
    json: { help: 'Prints one object of JSON, in place of the summary.' },
    layer: DRAWING_OPTIONS.layer,
    heal: DRAWING_OPTIONS.heal,
    units: DRAWING_OPTIONS.units,
  },
  async run(given) {
    const [path] = given.operands;
    if (isDrawingFile(path)) return inspectDrawing(path, given);
    refuseDrawingOptions(given, path);
    const job = await jobOf(given);
    const input = meshInput(job.path);
    const drafts = new Drafts();
    const listener: InspectListener = {
      ...listenerFor(input.readFile),
      append(file, bytes) {
        try {
          refuseInputs([file], input.paths);
          // Gzipped parts, one after another, are a gzip file.
          drafts.append(file, partsOfName(file).packing ? gzipSync(bytes) : bytes);
          return undefined;
        } catch (error) {
          return reportOf(error);
        }
      },
    };
    const found = valueOf(await runInWorker((host) => host.inspect(job, proxy(listener))));
    drafts.finish();
    if (given.options.has('json')) printJson(found);
    else print(...(await import('../summary.ts')).summaryOf(found));
    for (const name of job.measures === 'all' ? [] : (job.measures ?? []))
      if (!found.measures[name]) tell(`warning: No cell of this mesh has the measure "${name}".`);
    for (const file of [job.report, job.csv]) if (file) tell(`Wrote ${file}`);
    const failed = found.gates.filter(({ holds }) => !holds);
    for (const { gate, text } of failed) tell(`error: ${job.path}: The gate "${gate}" fails. ${text}`);
    return failed.length > 0 ? STATUS.failed : STATUS.done;
  },
};
