// Names each build of the site by its content, and writes the service worker that keeps that build for use offline.

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformWithOxc } from 'vite';

const WORKER_SOURCE = fileURLToPath(new URL('../src/studio/offline/serviceWorker.ts', import.meta.url));
const PAGE = 'index.html';
const NAME_DIGITS = 16;

/** The integrity of each file of a folder, by its address there. */
function integrities(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  const hashOf = (path) =>
    createHash('sha256')
      .update(readFileSync(join(folder, path)))
      .digest('base64');
  return Object.fromEntries(
    paths.toSorted((a, b) => (a < b ? -1 : 1)).map((path) => [path.replaceAll(sep, '/'), `sha256-${hashOf(path)}`]),
  );
}

/** Stamps the page of a built site with the name of the build, and adds its service worker. */
export async function makeOffline(folder) {
  const { [PAGE]: page, 'sw.js': _, ...files } = integrities(folder);
  const build = createHash('sha256')
    .update(JSON.stringify([page, files]))
    .digest('hex')
    .slice(0, NAME_DIGITS);
  const html = readFileSync(join(folder, PAGE), 'utf8').replace(/<meta name="build"[^>]*>\s*/, '');
  writeFileSync(join(folder, PAGE), html.replace('<title>', `<meta name="build" content="${build}" />\n    <title>`));
  const { code } = await transformWithOxc(readFileSync(WORKER_SOURCE, 'utf8'), WORKER_SOURCE);
  // Not every browser takes a module as a service worker.
  const script = code.replace(/^export \{\};?$/m, '');
  writeFileSync(join(folder, 'sw.js'), `const SITE = ${JSON.stringify({ build, files })};\n${script}`);
}

export function offlineSite() {
  return { name: 'offline-site', apply: 'build', writeBundle: ({ dir }) => makeOffline(dir) };
}
