// `npm run bench [NAME]… [--repeat N]`: the built code beside its peers, in one run on one machine.
//
// Each of the modules below exports `cases`. A case is `{ title, measure(scratchFolder) }`, with `slow: true` if it
// runs only when named. `measure` gives rows, ours first: `{ program, seconds?, megabytes?, detail? }`, or
// `{ program, skipped }` with the reason.

import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const MODULES = ['plate.mjs', 'lShape.mjs', 'poisson.mjs', 'studio.mjs'];

async function loadCases() {
  const present = readdirSync(new URL('.', import.meta.url));
  const modules = await Promise.all(
    MODULES.filter((file) => present.includes(file)).map((file) => import(`./${file}`)),
  );
  return new Map(modules.flatMap((module) => Object.entries(module.cases)));
}

function lineOf(row, ours) {
  const name = `  ${row.program.padEnd(12)}`;
  if (row.skipped) return `${name}skipped: ${row.skipped}`;
  const figure = (value, digits, unit) => (value === undefined ? '' : `${value.toFixed(digits)} ${unit}`).padStart(9);
  const ratios = Object.entries({ time: 'seconds', memory: 'megabytes' })
    .filter(([, key]) => row !== ours && row[key] && ours[key])
    .map(([label, key]) => `${(ours[key] / row[key]).toFixed(2)} × its ${label}`);
  const figures = `${name}${figure(row.seconds, 2, 's')}${figure(row.megabytes, 0, 'MB')}   ${row.detail ?? ''}`;
  return ratios.length > 0 ? `${figures}\n${' '.repeat(35)}ours takes ${ratios.join(', ')}` : figures;
}

/** Noise only ever adds time, so each program's quickest run is the one to keep. */
async function quickestOf(repeats, measure) {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-bench-'));
  try {
    let best = await measure(folder);
    for (let round = 1; round < repeats; round++)
      best = (await measure(folder)).map((row, i) => (best[i].seconds <= row.seconds ? best[i] : row));
    return best;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { repeat: { type: 'string' } } });
const cases = await loadCases();
const unknown = positionals.find((name) => !cases.has(name));
if (unknown) {
  console.error(`No case is named "${unknown}". The cases are ${[...cases.keys()].join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, Node ${process.versions.node}. CPU time of all threads, and peak resident memory.`);
for (const [name, { title, slow, measure }] of cases) {
  if (positionals.length > 0 ? !positionals.includes(name) : slow) continue;
  console.log(`\n${name}: ${title}`);
  const rows = await quickestOf(Number(values.repeat ?? 1), measure);
  for (const row of rows) console.log(lineOf(row, rows[0]));
}
