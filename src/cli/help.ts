import type { Command, Option } from './command.ts';
import { COMMANDS, DEFAULT_COMMAND } from './commands/table.ts';

const WIDTH = 80;

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    if (lines.length > 0 && `${lines.at(-1)} ${word}`.length <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function twoColumns(rows: readonly (readonly [string, string])[]): string[] {
  const indent = Math.max(...rows.map(([term]) => term.length)) + 4;
  return rows.flatMap(([term, text]) =>
    wrapped(text, WIDTH - indent).map((line, i) => (i === 0 ? `  ${term}` : '').padEnd(indent) + line),
  );
}

const flagOf = (name: string, { value }: Option): string => (value ? `--${name} ${value}` : `--${name}`);
const bracketed = (text: string, { required, repeats }: Option): string =>
  (required ? text : `[${text}]`) + (repeats ? '…' : '');

export function usageOf(name: string, { operands, options }: Command): string {
  const flags = Object.entries(options).map(([key, option]) => bracketed(flagOf(key, option), option));
  return [
    'meshwright',
    ...(name === DEFAULT_COMMAND ? [] : [name]),
    ...operands.map((operand) => bracketed(operand.value, operand)),
    ...flags,
  ].join(' ');
}

async function describe(term: string, { help, choices }: Option): Promise<[string, string]> {
  const known = (await choices?.()) ?? [];
  return [term, known.length > 0 ? `${help} Built in: ${known.join(', ')}.` : help];
}

export async function commandHelp(name: string, command: Command): Promise<string[]> {
  const rows = await Promise.all([
    ...command.operands.map((operand) => describe(operand.value, operand)),
    ...Object.entries(command.options).map(([key, option]) => describe(flagOf(key, option), option)),
  ]);
  return [usageOf(name, command), '', ...wrapped(command.help, WIDTH), '', ...twoColumns(rows)];
}

export async function generalHelp(): Promise<string[]> {
  const sections = await Promise.all([...COMMANDS].map(([name, command]) => commandHelp(name, command)));
  return [
    'Meshwright makes meshes, solves on them and adapts them, and inspects any mesh.',
    ...sections.flatMap((section) => ['', ...section]),
    '',
    'Every command takes --help and --version.',
    'Exit status: 0 done, 1 the run or a gate failed, 2 bad usage or bad input.',
  ];
}
