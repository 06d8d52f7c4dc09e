import { inputFault, reportOf } from '../../kernel/base/fault.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { parameterOverrides, wholeNumberOption } from '../arguments.ts';
import { STATUS, statusOf, type Command } from '../command.ts';
import { describeIn, RUN_OPTIONS } from '../execute.ts';
import { openInput } from '../input.ts';
import { examples } from '../installation.ts';
import { print, printJson, tell } from '../terminal.ts';

function pointOf(text: string): Point {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.length === 2 && numbers.every(Number.isFinite)) return [numbers[0], numbers[1]];
  throw inputFault(`--at cannot be "${text}".`, {}, 'Give two numbers, as 1.5,0.');
}

export const size: Command = {
  help: 'Prints the size that a study asks for at some points, and what sets it.',
  operands: [
    {
      value: 'STUDY',
      required: true,
      help: "A study's JSON file, an outline, or the name of an example.",
      choices: () => [...examples().keys()],
    },
  ],
  options: {
    at: { value: 'X,Y', required: true, repeats: true, help: 'A point to probe.' },
    step: { value: 'N', help: 'The "mesh" or "layers" step to probe, from 0. The default is the first.' },
    set: RUN_OPTIONS.set,
    json: { help: 'Prints a line of JSON for each point.' },
  },
  async run(given) {
    const points = given.options.get('at')!.map(pointOf);
    const options = { step: wholeNumberOption(given, 'step', 0), parameters: parameterOverrides(given) };
    const input = await openInput(given.operands[0]);
    const { probeSizes } = await import('../../study/controls/probeSizes.ts');
    try {
      for (const probe of await probeSizes(input.study, points, { ...options, readFile: input.readFile })) {
        const answer = probe.inside
          ? `${Number(probe.size.toPrecision(4))}, set by ${probe.text}`
          : 'outside the domain';
        if (given.options.has('json')) printJson(probe);
        else print(`(${probe.point.join(', ')}): ${answer}`);
      }
      return STATUS.done;
    } catch (error) {
      const fault = reportOf(error);
      tell(`error: ${describeIn(input, fault)}`);
      return statusOf(fault);
    }
  },
};
