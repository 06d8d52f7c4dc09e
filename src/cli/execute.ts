import type { JobListener, SentFrame } from '../../workers/nodeHost.ts';
import { describeFault, describePlace, reportOf, type FaultReport } from '../kernel/base/fault.ts';
import type { Note } from '../study/frame.ts';
import { parameterOverrides } from './arguments.ts';
import { STATUS, statusOf, type Arguments, type Option } from './command.ts';
import { FrameTable } from './frameTable.ts';
import type { Input } from './input.ts';
import { partialOutputs, plannedOutputs, writeOutput, type Output } from './outputs.ts';
import { runInWorker } from './runInWorker.ts';
import { clearActivity, print, printJson, showActivity, tell } from './terminal.ts';

export const RUN_OPTIONS = {
  set: { value: 'NAME=VALUE', repeats: true, help: "Gives one of the study's parameters a number or an expression." },
  json: { help: 'Prints a line of JSON for each finished iteration, in place of the table.' },
} as const satisfies Record<string, Option>;

const MOST_FAULTS = 20;

/** A fault with its place as the user knows it. The study that is made around an outline is none of theirs. */
export function describeIn({ name, isOutline }: Input, fault: FaultReport): string {
  if (isOutline) return describeFault({ ...fault, place: { file: name, ...fault.place, path: undefined } });
  return `${name}: ${describeFault(fault)}`;
}

function describeNote({ kind, text, point }: Note): string {
  return `${kind === 'short' ? 'warning' : 'note'}: ${point ? `${describePlace({ point })}: ` : ''}${text}`;
}

async function keepUnfinished({ report, result }: SentFrame, outputs: readonly Output[]): Promise<void> {
  tell(`The run stopped after step ${report.step}, iteration ${report.iteration}.`);
  if (!result) return;
  for (const partial of partialOutputs(outputs)) {
    await writeOutput(partial, result);
    tell(`Wrote that unfinished mesh to ${partial.file}`);
  }
}

/** Runs a study, prints its frames and writes its last mesh. Resolves to the exit status. */
export async function execute(input: Input, given: Arguments, describe = describeIn): Promise<number> {
  const outputs = plannedOutputs(given, input.paths);
  const job = { study: input.study, parameters: parameterOverrides(given), sendsMeshes: outputs.length > 0 };
  const table = new FrameTable();
  const told = new Set<string>();
  let last: SentFrame | undefined;
  const listener: JobListener = {
    readFile: (path) => input.readFile(path).catch(reportOf),
    activity: (step, activity) => showActivity(`step ${step}: ${activity}…`),
    frame(frame) {
      last = frame;
      if (given.options.has('json')) printJson(frame.report);
      else print(...table.linesFor(frame.report));
      for (const line of frame.notes.map(describeNote)) {
        if (!told.has(line)) tell(line);
        told.add(line);
      }
    },
  };

  // Once nobody reads the output, only a file is reason to go on.
  const unread = new AbortController();
  if (outputs.length === 0) process.stdout.once('error', () => unread.abort());
  const faults = await runInWorker(job, listener, unread.signal);
  clearActivity();

  if (faults.length > 0) {
    tell(...faults.slice(0, MOST_FAULTS).map((fault) => `error: ${describe(input, fault)}`));
    if (faults.length > MOST_FAULTS) tell(`There are ${faults.length - MOST_FAULTS} more.`);
    if (last) await keepUnfinished(last, outputs);
    return statusOf(faults[0]);
  }
  for (const output of outputs) {
    await writeOutput(output, last!.result!);
    tell(`Wrote ${output.file}`);
  }
  return STATUS.done;
}
