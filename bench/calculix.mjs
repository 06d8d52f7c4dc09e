// Writes a deck for every model and kind of load, has CalculiX run it, and compares its displacements with ours at every node.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runStudy, writeMesh } from '../dist/node/index.js';
import { findProgram } from '../scripts/programs.mjs';

const GEOMETRY = [
  {
    name: 'part',
    type: 'polygon',
    points: [
      [10, 0],
      [50, 0],
      [40, 30],
      [10, 30],
    ],
  },
  { name: 'hole', type: 'circle', center: [26, 18], radius: 5, mode: 'subtract' },
  { name: 'foot', type: 'rectangle', from: [0, 0], to: [60, 8], mode: 'region' },
];
const CLAMP = { on: 'part.0', displacement: [0, 0] };
const PULL = { on: 'part.2', traction: [3, 10] };
const loaded = (...conditions) => ({ conditions: [CLAMP, ...conditions] });

/** Where the deck poses the same equations, only CalculiX's coarser quadrature and its wedge of 2° remain. */
const SAME = 1e-3;
/** Where it has other elements, one point or one material in each, it differs as two meshes of this size do. */
const ALIKE = 0.01;

const CASES = {
  traction: loaded(PULL),
  'varying traction': loaded({ on: 'part.2', traction: ['x / 10', 'sin(x / 5)'] }),
  pressure: loaded({ on: 'hole', pressure: 20 }, { on: 'part.1', pressure: 1 }),
  'varying pressure': loaded({ on: 'part.3', pressure: '30 - y' }),
  'pressure all round': {
    conditions: [
      { on: 'part', pressure: 5 },
      { at: [10, 0], displacement: [0, 0] },
      { at: [50, 0], displacement: [null, 0] },
    ],
    planeOnly: true,
  },
  force: loaded({ on: ['part.1', 'part.2'], force: [300, -800] }),
  bearing: { ...loaded({ on: 'hole', force: [500, 900], bearing: true }), planeOnly: true },
  'point force': loaded({ at: [40, 30], force: [100, 50] }),
  'point supports': {
    conditions: [{ at: [10, 0], displacement: [0, 0] }, { at: [50, 0], displacement: [null, 0] }, PULL],
  },
  displacement: loaded({ on: 'part.2', displacement: [null, 'x / 1000'] }),
  gravity: { ...loaded(), density: 7.85e-9, gravity: [0, -9810] },
  'body force': { ...loaded(), bodyForce: ['x / 100', -0.1] },
  heat: { ...loaded(), expansion: 1.2e-5, temperature: 80 },
  'varying heat': { ...loaded(), expansion: 1.2e-5, temperature: '2 * x + y', limit: ALIKE },
  'heat by part': { ...loaded(), expansion: 1.2e-5, temperature: { part: 20, foot: 90 } },
  materials: { ...loaded(PULL), young: { part: 70e3, foot: 210e3 }, poissonRatio: { part: 0.33, foot: 0.28 } },
  thicknesses: { ...loaded(PULL), thickness: { part: 2, foot: 6 }, planeOnly: true },
  'varying stiffness': { ...loaded(PULL), young: '1e5 + 2e3 * y', limit: ALIKE },
  sliding: { conditions: [{ on: ['part.0', 'part.1'], sliding: true }, PULL] },
  'sliding on a curve': {
    conditions: [{ on: 'hole', sliding: true }, { on: 'part.0', displacement: [0, null] }, PULL],
  },
  springs: { conditions: [{ on: ['part.0', 'hole'], spring: 2000, shearSpring: 500 }, PULL], limit: ALIKE },
  'order 1': { ...loaded(PULL), order: 1, limit: ALIKE },
  'order 3': { ...loaded(PULL), order: 3, limit: ALIKE },
  quads: { ...loaded(PULL), bodyForce: [0.1, 0.2], hasQuads: true, limit: ALIKE },
};

const placeOf = (x, y) => `${x.toPrecision(9)},${y.toPrecision(9)}`;
const numbersOf = (lines) =>
  lines
    .trim()
    .split('\n')
    .map((line) =>
      line
        .trim()
        .split(/[\s,]+/)
        .map(Number),
    );

/** The largest difference at a node that both have, over the largest displacement. */
async function difference(ccx, folder, model, { hasQuads, ...data }) {
  const physics = {
    type: 'elasticity',
    model,
    young: 210e3,
    ...(model !== 'axisymmetric' && { thickness: 4 }),
    ...data,
  };
  const meshing = hasQuads ? { type: 'layers', walls: 'hole', firstHeight: 0.3, size: 2 } : { type: 'mesh', size: 2 };
  const { mesh, fields } = await runStudy({
    version: 1,
    geometry: GEOMETRY,
    physics,
    steps: [meshing, { type: 'solve' }],
  });
  const deck = new TextDecoder().decode(await writeMesh('inp', mesh));
  writeFileSync(join(folder, 'part.inp'), deck);
  const { stdout } = spawnSync(ccx, ['part'], { cwd: folder, encoding: 'utf8' });
  if (/\*ERROR/.test(stdout) || !stdout.includes('Job finished'))
    throw new Error(`CalculiX failed:\n${stdout.slice(-600)}`);

  const [ux, uy] = ['ux', 'uy'].map((name) => fields.find((field) => field.name === name).values);
  const ours = new Map(Array.from(ux, (_, node) => [placeOf(mesh.points[2 * node], mesh.points[2 * node + 1]), node]));
  const nodeOf = new Map(
    numbersOf(/\*NODE,.*\n([^*]*)/.exec(deck)[1]).map(([n, x, y]) => [n, ours.get(placeOf(x, y))]),
  );
  const used = new Set(
    [...deck.matchAll(/\*ELEMENT, TYPE=C.*\n([^*]*)/g)].flatMap(([, lines]) =>
      numbersOf(lines).flatMap((row) => row.slice(1)),
    ),
  );
  const theirs = numbersOf(readFileSync(join(folder, 'part.dat'), 'utf8').replace(/.*displacements.*/, ''));
  const pairs = theirs
    .filter(([n]) => used.has(n) && nodeOf.get(n) !== undefined)
    .map(([n, x, y]) => [nodeOf.get(n), x, y]);
  const largest = Math.max(...pairs.map(([node]) => Math.hypot(ux[node], uy[node])));
  return Math.max(...pairs.map(([node, x, y]) => Math.hypot(x - ux[node], y - uy[node]))) / largest;
}

const ccx = process.env.CCX_PATH ?? findProgram('ccx');
if (ccx) {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-ccx-'));
  const models = ['plane-stress', 'plane-strain', 'axisymmetric'];
  console.log(`  ${''.padEnd(20)}${models.map((model) => model.padStart(14)).join('')}`);
  try {
    for (const [name, { planeOnly, limit = SAME, ...data }] of Object.entries(CASES)) {
      if (process.argv.length > 2 && !process.argv.includes(name)) continue;
      let row = `  ${name.padEnd(20)}`;
      for (const model of planeOnly ? models.slice(0, 2) : models) {
        const share = await difference(ccx, folder, model, data);
        const isClose = share >= 0 && share <= limit;
        if (!isClose) process.exitCode = 1;
        row += `${isClose ? '' : 'too far: '}${share.toExponential(1)}`.padStart(14);
      }
      console.log(row);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
} else console.log('  CalculiX    skipped: put "ccx" on the PATH, or its path in CCX_PATH');
