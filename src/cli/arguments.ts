import { inputFault } from '../kernel/base/fault.ts';
import { suggestName } from '../kernel/base/nearestName.ts';
import type { Arguments, Command } from './command.ts';

function splitAtEquals(word: string): [before: string, after?: string] {
  const at = word.indexOf('=');
  return at < 0 ? [word] : [word.slice(0, at), word.slice(at + 1)];
}

/** Takes `--name value` and `--name=value`, in any order around the operands. After `--`, nothing is an option. */
export function parseArguments(command: Command, words: readonly string[]): Arguments {
  const operands: string[] = [];
  const options = new Map<string, string[]>();
  const flags = Object.keys(command.options).map((name) => `--${name}`);
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') operands.push(...rest.splice(0));
    else if (!/^-./.test(word)) operands.push(word);
    else {
      const [flag, attached] = splitAtEquals(word);
      if (!flags.includes(flag))
        throw inputFault(`Unknown option "${flag}".`, {}, suggestName(flag, [...flags, '--help', '--version']));
      const name = flag.slice(2);
      const option = command.options[name];
      const values = options.get(name) ?? [];
      options.set(name, values);
      if (!option.value) {
        if (attached !== undefined) throw inputFault(`${flag} takes no value.`);
        continue;
      }
      const value = attached ?? (rest[0]?.startsWith('--') ? undefined : rest.shift());
      if (!value) throw inputFault(`${flag} needs a value.`, {}, `Write ${flag} ${option.value}.`);
      if (values.push(value) > 1 && !option.repeats) throw inputFault(`${flag} is given twice.`);
    }
  }
  const last = command.operands.at(-1)!;
  if (operands.length > command.operands.length && !last.repeats)
    throw inputFault(`Only one ${last.value} is taken, but "${operands[command.operands.length]}" follows it.`);
  const missing = command.operands.at(operands.length);
  if (missing?.required) throw inputFault(`${missing.value} is missing.`, {}, missing.help);
  for (const [name, { required, value, help }] of Object.entries(command.options))
    if (required && !options.has(name)) throw inputFault(`--${name} ${value} is missing.`, {}, help);
  return { operands, options };
}

export function wholeNumberOption(
  { options }: Arguments,
  name: string,
  least: number,
  most?: number,
): number | undefined {
  const text = options.get(name)?.[0];
  if (text === undefined) return undefined;
  const value = Number(text);
  if (/^\d+$/.test(text) && value >= least && value <= (most ?? Infinity)) return value;
  const range = most === undefined ? `of at least ${least}` : `from ${least} to ${most}`;
  throw inputFault(`--${name} must be a whole number ${range}, but it is "${text}".`);
}

export function positiveNumber(text: string, label: string): number {
  const value = Number(text);
  if (value > 0 && value < Infinity) return value;
  throw inputFault(`${label} must be a number above 0, but it is "${text}".`);
}

/** The `--set NAME=VALUE` options. A later one wins. */
export function parameterOverrides({ options }: Arguments): Record<string, string> {
  const pairs = (options.get('set') ?? []).map((setting) => {
    const [name, value] = splitAtEquals(setting);
    if (!name.trim() || !value) throw inputFault(`--set needs NAME=VALUE, but it has "${setting}".`);
    return [name.trim(), value] as const;
  });
  return Object.fromEntries(pairs);
}
