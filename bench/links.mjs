// `node bench/links.mjs [FILE]…`: how long links are and what they cost, for the examples or for the given studies, and
// what the studio stores to work offline.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { makeLink, openLink, openStudy } from '../dist/node/index.js';

const ROUNDS = 20;
const [EXAMPLES, SITE] = ['../public/examples', '../dist/site'].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => join(folder, path))
    .filter((path) => statSync(path).isFile());

async function milliseconds(work) {
  const start = process.cpuUsage();
  for (let round = 0; round < ROUNDS; round++) await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / ROUNDS;
}

/** A closed outline of so many lines, with coordinates as a drawing has them. */
function drawing(count) {
  const points = Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / count, 100 + 10 * Math.sin(i)];
    return [Math.cos(angle), Math.sin(angle)].map((part) => Number((radius * part).toFixed(4)));
  });
  return { study: { version: 1, geometry: [{ type: 'polygon', points }], steps: [{ type: 'mesh' }] } };
}

const given = process.argv.slice(2);
const studies = (given.length > 0 ? given : filesUnder(EXAMPLES)).map((path) => [
  basename(path),
  openStudy(readFileSync(path), path),
]);
if (given.length === 0) studies.push(['a drawing of 2,000 lines', drawing(2000)]);

console.log(`${'study'.padEnd(28)}characters   make, CPU   open, CPU`);
const lengths = [];
for (const [name, { study, files }] of studies) {
  const link = await makeLink(study, { files });
  const times = [await milliseconds(() => makeLink(study, { files })), await milliseconds(() => openLink(link))];
  lengths.push(link.length);
  const figures = times.map((time) => `${time.toFixed(1).padStart(9)} ms`).join('');
  console.log(`${name.padEnd(28)}${String(link.length).padStart(10)}${figures}`);
}
console.log(`The median link has ${lengths.toSorted((a, b) => a - b)[lengths.length >> 1]} characters.`);

const site = filesUnder(SITE).map((path) => readFileSync(path));
const megabytes = (files) => (files.reduce((sum, { length }) => sum + length, 0) / 1e6).toFixed(1);
console.log(
  `The site: ${site.length} files, ${megabytes(site)} MB, ${megabytes(site.map((file) => gzipSync(file)))} MB gzipped.`,
);
