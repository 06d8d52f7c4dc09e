// Solves the problem whose arrays are in a folder. The library does not export the solvers, so `solvers.mjs` bundles this.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { finish } from '../src/kernel/base/work.ts';
import { dissect } from '../src/kernel/linear/dissect.ts';
import { lowestModes } from '../src/kernel/linear/lanczos.ts';
import { factoriseLU } from '../src/kernel/linear/lu.ts';
import { analyse } from '../src/kernel/linear/symbolic.ts';

const [folder, count] = process.argv.slice(2);
const read = (name, Type) => new Type(readFileSync(join(folder, name)).buffer);
const rowStart = read('rowStart', Int32Array);
const pattern = { size: rowStart.length - 1, rowStart, columns: read('columns', Int32Array) };
const matrix = { ...pattern, values: read('values', Float64Array) };
const positions = { points: read('points', Float64Array), dimension: 2 };
const other = read('other', Float64Array);

function* solve() {
  const mass = { ...pattern, values: other };
  if (count) return (yield* lowestModes({ stiffness: matrix, mass, count: Number(count), positions })).values;
  const factor = yield* factoriseLU(matrix, yield* analyse(matrix, yield* dissect(matrix, positions)));
  return yield* factor.solve(other);
}

const start = process.cpuUsage();
const result = finish(solve());
const { user, system } = process.cpuUsage(start);
const megabytes = process.resourceUsage().maxRSS / 1024;
writeFileSync(join(folder, 'result'), result);
console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes }));
