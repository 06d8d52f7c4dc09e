// Finds and runs other programs, without a shell, so that the scripts work alike on every system.

import { spawnSync } from 'node:child_process';
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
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
