import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This module lies two folders deep both as source and as built code. */
const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');
const EXAMPLES = join(ROOT, 'public', 'examples');

export const SITE_FOLDER = join(ROOT, 'dist', 'site');
export const WORKER_FILE = join(ROOT, 'dist', 'node', 'worker.js');

export function version(): string {
  return (JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { version: string }).version;
}

/** The path of each built-in example, by its name. */
export function examples(): Map<string, string> {
  const files = existsSync(EXAMPLES) ? readdirSync(EXAMPLES).filter((file) => file.endsWith('.json')) : [];
  return new Map(files.toSorted().map((file) => [file.replace(/\.json$/, ''), join(EXAMPLES, file)]));
}
