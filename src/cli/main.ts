#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { describeFault, inputFault, reportOf } from '../kernel/base/fault.ts';
import { suggestName } from '../kernel/base/nearestName.ts';
import { parseArguments } from './arguments.ts';
import { STATUS, statusOf } from './command.ts';
import { COMMANDS, DEFAULT_COMMAND } from './commands/table.ts';
import { commandHelp, generalHelp } from './help.ts';
import { examples, version } from './installation.ts';
import { clearActivity, print, tell } from './terminal.ts';

const OLDEST_NODE = 20;

/** A bare word that names no file is far more likely a mistyped command than a missing file. */
function refuseUnknownCommand(word: string | undefined): void {
  if (word === undefined || !/^[a-z][a-z+-]*$/i.test(word) || existsSync(word) || examples().has(word)) return;
  throw inputFault(`"${word}" is neither a command nor a file.`, {}, suggestName(word, [...COMMANDS.keys()]));
}

async function main(given: readonly string[]): Promise<number> {
  if (Number.parseInt(process.versions.node) < OLDEST_NODE)
    throw inputFault(`Meshwright needs Node 20.19 or later, and this is ${process.versions.node}.`);
  const words = given[0] === 'help' ? [...given.slice(1), '--help'] : given;
  const flags = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  const isNamed = COMMANDS.has(words[0]);
  const name = isNamed ? words[0] : DEFAULT_COMMAND;
  const command = COMMANDS.get(name)!;
  if (flags.includes('--version') || flags.includes('-v')) print(version());
  else if (flags.includes('--help') || flags.includes('-h'))
    print(...(await (isNamed ? commandHelp(name, command) : generalHelp())));
  else {
    if (!isNamed) refuseUnknownCommand(words.at(0));
    return command.run(parseArguments(command, words.slice(isNamed ? 1 : 0)));
  }
  return STATUS.done;
}

// A handler, unlike the default action, runs between two writes, and lets the drafts of files be removed.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => {
    clearActivity();
    process.exit(128 + constants.signals[signal]);
  });
}

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  tell(`error: Standard output cannot be written: ${error.message}`);
  process.exit(STATUS.failed);
});
process.stderr.on('error', () => undefined);

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  const report = reportOf(error);
  tell(`error: ${describeFault(report)}`);
  process.exitCode = statusOf(report);
}
