// Brings node_modules in line with the lock file.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, Stop, succeeds } from './programs.mjs';

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

function isInstalled() {
  // The optional packages are binaries, most of them for other systems.
  const needed = Object.entries(readJson('package-lock.json').packages).filter(
    ([folder, { optional }]) => folder !== '' && !optional,
  );
  return needed.every(
    ([folder, { version }]) =>
      existsSync(join(ROOT, folder, 'package.json')) && readJson(folder, 'package.json').version === version,
  );
}

/** The program and the words that run npm. On Windows it is a batch file, which only a shell can start. */
export function npmCommand(...words) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) return [process.execPath, [script, ...words]];
  return process.platform === 'win32' ? ['cmd', ['/c', 'npm', ...words]] : ['npm', words];
}

export function installMissing() {
  // When npm runs "prepare" it has just installed, and another npm inside it would inherit its settings.
  if (process.env.npm_lifecycle_event === 'prepare' && existsSync(join(ROOT, 'node_modules', 'vite'))) return;
  if (isInstalled()) return;
  console.error('Installing the packages that the project needs.');
  // No package needs its install script, and the project's own would build before it is asked to.
  const flags = ['--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--no-dry-run'];
  if (!succeeds(...npmCommand('install', ...flags))) throw new Stop('The packages could not be installed.');
}
