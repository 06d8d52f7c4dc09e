// A million tetrahedra, read beside meshio, and inspected. The times leave out the start of Node and of Python.

import { spawnSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { count, gnuTime, ONE_THREAD, outputOf, pythonWith } from './measure.mjs';
import { boxOfTetrahedra, FILE_KINDS } from './tetrahedra.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Cubes along each axis: 1,014,000 tetrahedra, and exactly a tenth of that. */
const WHOLE = [52, 50, 65];
const TENTH = [26, 25, 26];

const MESHIO = `
import json, resource, sys, time, meshio
start = time.process_time()
mesh = meshio.read(sys.argv[1], sys.argv[2])
seconds = time.process_time() - start
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps({"seconds": seconds, "megabytes": peak, "count": len(mesh.cells[0].data)}))`;

function fileOf(folder, kind, cubes) {
  const box = boxOfTetrahedra(cubes);
  const path = join(folder, box.cellCount + kind.extension);
  writeFileSync(path, kind.write(box));
  return { path, cells: box.cellCount };
}

function checked(program, { path, cells }, output) {
  const row = JSON.parse(output.trim().split('\n').at(-1));
  if (row.count !== cells || row.flaws > 0) throw new Error(`${program} misread ${path}: ${output}`);
  return { program, ...row };
}

function ours(whole, tenth, ...words) {
  const once = (file, ...flags) =>
    checked('Meshwright', file, outputOf([process.execPath, ...flags, here('oursReading.mjs'), file.path, ...words]));
  const [row, small] = [once(whole), once(tenth)];
  const growth = `${(row.seconds / small.seconds).toFixed(1)} × the ${small.seconds.toFixed(2)} s of a tenth`;
  const detail = `${count(whole.cells)} cells in ${(statSync(whole.path).size / 1e6).toFixed(0)} MB, ${growth}`;
  return { ...row, detail, oneThread: once(whole, '--single-threaded').seconds };
}

function meshio(file, format) {
  const python = pythonWith('meshio', 'MESHIO_PYTHON');
  if (!python)
    return { program: 'meshio', skipped: 'install it for python3, or name a Python that has it in MESHIO_PYTHON' };
  const row = checked('meshio', file, outputOf([python, '-c', MESHIO, file.path, format], ONE_THREAD));
  return { ...row, detail: `${count(row.count)} cells` };
}

/** The peak memory of the whole command, with its two threads. */
function commandText({ path }) {
  const time = gnuTime();
  if (!time) return "GNU time, which measures the command's memory, is not installed";
  const words = [
    '--format',
    '\n%M',
    process.execPath,
    here('../dist/node/cli.js'),
    'inspect',
    path,
    '--measure',
    'all',
  ];
  const { status, stderr } = spawnSync(time, words, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`meshwright inspect failed:\n${stderr}`);
  return `the command takes ${(Number(stderr.trim().split('\n').at(-1)) / 1024).toFixed(0)} MB`;
}

function casesOf([name, kind]) {
  const filesIn = (folder) => [WHOLE, TENTH].map((cubes) => fileOf(folder, kind, cubes));
  const read = (folder) => {
    const [whole, tenth] = filesIn(folder);
    return [ours(whole, tenth), meshio(whole, kind.meshio)];
  };
  const inspect = (folder) => {
    const [whole, tenth] = filesIn(folder);
    const row = ours(whole, tenth, 'all');
    return [{ ...row, detail: `${row.detail}; ${row.measures} measures; ${commandText(whole)}` }];
  };
  return [
    [`read-${name}`, { title: `a million tetrahedra, read from ${kind.label}`, measure: read }],
    // The text Gmsh file is the largest, and so takes the most memory.
    [
      `inspect-${name}`,
      {
        title: `a million tetrahedra from ${kind.label}, with all measures and defects`,
        measure: inspect,
        slow: name !== 'gmsh-text',
      },
    ],
  ];
}

export const fileCases = Object.fromEntries(Object.entries(FILE_KINDS).flatMap(casesOf));
