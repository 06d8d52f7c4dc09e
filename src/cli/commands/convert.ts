import { proxy } from 'comlink';
import { STATUS, type Command } from '../command.ts';
import { MESH_OPERAND, meshInput } from '../meshInput.ts';
import { EXTENSIONS, OUTPUT_OPTIONS, placeOutput, plannedOutputs, tellNote } from '../outputs.ts';
import { listenerFor, runInWorker, valueOf } from '../runInWorker.ts';
import { tell } from '../terminal.ts';

export const convert: Command = {
  help: 'Writes a mesh in another format, with its groups and fields, and says what that format cannot hold.',
  operands: [
    { value: 'IN', ...MESH_OPERAND },
    {
      value: 'OUT',
      required: true,
      help: `A file (${EXTENSIONS}), gzipped if its name ends in .gz, or an OpenFOAM case's folder.`,
    },
  ],
  options: {
    format: OUTPUT_OPTIONS.format,
    mend: { help: 'Welds nodes that coincide, turns inverted cells, and drops duplicate cells and unused nodes.' },
  },
  async run(given) {
    const [path, out] = given.operands;
    const input = meshInput(path);
    const [output] = plannedOutputs([out], given, input.paths);
    const job = { path, output, mends: given.options.has('mend') };
    const listener = { ...listenerFor(input.readFile), note: tellNote };
    const files = valueOf(await runInWorker((host) => host.convert(job, proxy(listener))));
    tell(`Wrote ${(await placeOutput(output, files, input.paths)).join(', ')}`);
    return STATUS.done;
  },
};
