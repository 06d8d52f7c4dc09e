import { describeFault, type FaultReport } from '../../kernel/base/fault.ts';
import type { Study } from '../../study/schema.ts';
import { wholeNumberOption } from '../arguments.ts';
import type { Arguments, Command } from '../command.ts';
import { describeIn, execute, RUN_OPTIONS } from '../execute.ts';
import { openInput, type Input } from '../input.ts';
import { OUTPUT_OPTIONS } from '../outputs.ts';

/** Options that stand for the step's key of the same name. */
const MESH_KEYS = ['size', 'method'];

/** A study's own way of meshing holds, except where an option says otherwise. The run checks all of it. */
function meshingStudy(study: Study, given: Arguments): Study {
  const own = Array.isArray(study.steps) ? study.steps.find((step) => step?.type === 'mesh') : undefined;
  const chosen = MESH_KEYS.flatMap((key) => (given.options.get(key) ?? []).map((value) => [key, value] as const));
  const order = wholeNumberOption(given, 'order', 1) ?? 1;
  const steps = [
    { type: 'mesh', ...own, ...Object.fromEntries(chosen) },
    ...(order > 1 ? [{ type: 'curve', order }] : []),
  ];
  // The physics stays, since its materials decide which borders between shapes are kept.
  return { ...study, steps: steps as Study['steps'] };
}

export const mesh: Command = {
  help: 'Fills a geometry with triangles.',
  operand: { value: 'GEOMETRY', required: true, help: 'An outline (.poly or .dat), a study or an example.' },
  options: {
    size: { value: 'H', help: 'The edge length aimed at: a number, or an expression of x and y.' },
    method: {
      value: 'M',
      help: 'How the points are placed.',
      choices: async () => (await import('../../study/steps/table.ts')).STEPS.mesh.schema.shape.method.unwrap().options,
    },
    order: { value: 'P', help: '1 for straight cells, the default, or 2 for quadratic cells that follow the curves.' },
    ...OUTPUT_OPTIONS,
    out: { ...OUTPUT_OPTIONS.out, required: true },
    ...RUN_OPTIONS,
  },
  async run(given) {
    const opened = await openInput(given.operand!);
    const describe = (input: Input, fault: FaultReport): string => {
      const [list, , key] = fault.place.path ?? [];
      const isOption = list === 'steps' && typeof key === 'string' && given.options.has(key);
      return isOption
        ? describeFault({ ...fault, place: { ...fault.place, path: [`--${key}`] } })
        : describeIn(input, fault);
    };
    return execute({ ...opened, study: meshingStudy(opened.study, given) }, given, describe);
  },
};
