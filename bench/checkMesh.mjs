// `node bench/checkMesh.mjs [STUDY]…`: OpenFOAM's verdict on the export of each layered example, or of the given studies.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { buildStale } from '../scripts/build.mjs';
import { findProgram, ROOT } from '../scripts/programs.mjs';
import { count } from './measure.mjs';

const EXAMPLES = join(ROOT, 'public', 'examples');
/** Debian's package sets up no environment, and its programs do not start without this. */
const DEBIAN_PROJECT = '/usr/share/openfoam';
/** checkMesh's own thresholds. */
const LIMITS = { nonOrthogonality: 70, skewness: 4 };

function layeredExamples() {
  const paths = readdirSync(EXAMPLES)
    .filter((name) => name.endsWith('.json'))
    .map((name) => join(EXAMPLES, name));
  return paths.filter((path) => JSON.parse(readFileSync(path, 'utf8')).steps.some((step) => step.type === 'layers'));
}

function outputOf(program, words, env = process.env) {
  const { status, stdout, stderr } = spawnSync(program, words, { encoding: 'utf8', env });
  if (status !== 0) throw new Error(`${basename(program)} failed:\n${stdout}${stderr}`);
  return stdout;
}

function verdictOf(log) {
  const figure = (pattern) => Number.parseFloat(pattern.exec(log)[1]);
  const complaints = (part) => [...part.matchAll(/^\s*\*\*\*(.*)/gm)].map(([, text]) => text.trim());
  const [topology, geometry] = log.split('Checking geometry...');
  return {
    cells: figure(/^\s+cells:\s+(\d+)/m),
    topology: complaints(topology),
    nonOrthogonality: figure(/non-orthogonality Max: (\S+)/),
    skewness: figure(/Max skewness = (\S+)/),
    aspectRatio: figure(/Max aspect ratio(?::| =) (\S+)/),
    // Thin cells on a wall are what layers are for, so their aspect ratio is shown and not held against them.
    geometry: complaints(geometry).filter((text) => !text.startsWith('High aspect ratio')),
  };
}

function check(program, study) {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-bench-'));
  try {
    outputOf(process.execPath, [
      join(ROOT, 'dist', 'node', 'cli.js'),
      'run',
      study,
      '--format',
      'openfoam',
      '--out',
      folder,
    ]);
    const env = { ...(existsSync(DEBIAN_PROJECT) && { WM_PROJECT_DIR: DEBIAN_PROJECT }), ...process.env };
    return verdictOf(outputOf(program, ['-case', folder, '-allTopology'], env));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const program = findProgram('checkMesh');
if (!program) {
  console.log('Skipped: put OpenFOAM\'s "checkMesh" on the PATH. Debian has it in the package "openfoam".');
  process.exit(0);
}

await buildStale();
const row = (name, ...cells) => console.log(name.padEnd(20) + cells.map((cell) => cell.padStart(19)).join(''));
row('study', 'cells', 'topology', 'non-orthogonality', 'skewness', 'aspect ratio');
for (const study of process.argv.length > 2 ? process.argv.slice(2) : layeredExamples()) {
  const verdict = check(program, study);
  const { cells, topology, nonOrthogonality, skewness, aspectRatio, geometry } = verdict;
  const figures = [`${nonOrthogonality.toFixed(1)}°`, skewness.toFixed(2), count(Math.round(aspectRatio))];
  row(basename(study, '.json'), count(cells), topology.length > 0 ? 'UNSOUND' : 'sound', ...figures);
  const misses = Object.entries(LIMITS).flatMap(([key, limit]) =>
    verdict[key] < limit ? [] : [`${key} is not under ${limit}.`],
  );
  for (const complaint of [...topology, ...geometry, ...misses]) {
    console.log(`  ${complaint}`);
    process.exitCode = 1;
  }
}
