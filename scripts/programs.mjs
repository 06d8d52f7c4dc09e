// Finds and runs other programs, without a shell, so that the scripts work alike on every system.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, closeSync, constants, mkdtempSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { constants as system, setPriority, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** A failure whose message says it all, so that no stack is printed. */
export class Stop extends Error {}

export function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of a program on the PATH, if it is there. */
export function findProgram(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file)).find(isProgram);
}

/** Runs a program in the project's root with the terminal as its output, and tells whether it ended well. */
export function succeeds(program, words, { env } = {}) {
  return spawnSync(program, words, { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;
}

/** The script behind a command of an installed package. */
export function toolPath(packageName, command = packageName) {
  const folder = join(ROOT, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

/** Runs Node with these words, and stops if it fails. */
export function runScript(...words) {
  if (!succeeds(process.execPath, words)) throw new Stop(`"node ${words.join(' ')}" failed.`);
}

/** Runs a command of an installed package, and stops if it fails. */
export function runTool(packageName, command, ...words) {
  if (!succeeds(process.execPath, [toolPath(packageName, command), ...words]))
    throw new Stop(`"${[command, ...words].join(' ')}" failed.`);
}

/**
 * Starts a command of an installed package at a low priority, so that it takes the time that others leave. Gives a function
 * that waits for it, prints its output, and stops if it has failed.
 */
export function startTool(packageName, command, ...words) {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
  // A pipe would fill up while this process waits for another program.
  const log = openSync(join(folder, 'output'), 'w');
  const options = { cwd: ROOT, stdio: ['ignore', log, log] };
  const child = spawn(process.execPath, [toolPath(packageName, command), ...words], options);
  closeSync(log);
  setPriority(child.pid, system.priority.PRIORITY_BELOW_NORMAL);
  const ended = once(child, 'exit');
  return async () => {
    const [status] = await ended;
    process.stdout.write(readFileSync(join(folder, 'output')));
    rmSync(folder, { recursive: true });
    if (status !== 0) throw new Stop(`"${[command, ...words].join(' ')}" failed.`);
  };
}
