import { proxy } from 'comlink';
import { isDrawingFormat } from '../../formats/drawing/table.ts';
import { inputFault } from '../../kernel/base/fault.ts';
import { STATUS, type Command } from '../command.ts';
import { isDrawingFile } from '../drawingInput.ts';
import { DRAWING_OPTIONS, refuseDrawingOptions } from '../drawingOptions.ts';
import { MESH_OPERAND, meshInput } from '../meshInput.ts';
import { EXTENSIONS, OUTPUT_OPTIONS, placeOutput, plannedOutputs, tellNote } from '../outputs.ts';
import { listenerFor, runInWorker, valueOf } from '../runInWorker.ts';
import { tell } from '../terminal.ts';

export const convert: Command = {
  help: 'Writes a mesh or a drawing in another format, with its names and fields, and says what that format cannot hold.',
  operands: [
    {
      value: 'IN',
      ...MESH_OPERAND,
      help: `${MESH_OPERAND.help} To become a drawing, also a drawing, an outline or a study.`,
    },
    {
      value: 'OUT',
      required: true,
      help: `A file (${EXTENSIONS}), gzipped if its name ends in .gz, or an OpenFOAM case's folder. A drawing may also become a .json study.`,
    },
  ],
  options: {
    format: OUTPUT_OPTIONS.format,
    mend: { help: 'Welds nodes that coincide, turns inverted cells, and drops duplicate cells and unused nodes.' },
    ...DRAWING_OPTIONS,
  },
  async run(given) {
    const [path, out] = given.operands;
    const input = meshInput(path);
    const isDrawing = isDrawingFile(path);
    if (isDrawing && /\.json$/i.test(out))
      return (await import('../convertDrawing.ts')).convertToStudy(path, out, given);
    const [output] = plannedOutputs([out], given, input.paths);
    if (isDrawingFormat(output.format))
      return (await import('../convertDrawing.ts')).convertToDrawing(path, output, given);
    if (isDrawing)
      throw inputFault(
        'This is a drawing, which has no cells yet.',
        { file: path },
        'Use "meshwright mesh" to fill it.',
      );
    refuseDrawingOptions(given, path);
    const job = { path, output, mends: given.options.has('mend') };
    const listener = { ...listenerFor(input.readFile), note: tellNote };
    const files = valueOf(await runInWorker((host) => host.convert(job, proxy(listener))));
    tell(`Wrote ${(await placeOutput(output, files, input.paths)).join(', ')}`);
    return STATUS.done;
  },
};
