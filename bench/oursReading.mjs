// Reads a mesh file with the built library, and with `all` inspects it too, in a process of its own.

import { readFileSync } from 'node:fs';
import { inspectMesh, readMesh } from '../dist/node/index.js';

const [path, measures] = process.argv.slice(2);
const before = process.cpuUsage();
const { mesh } = await readMesh(readFileSync(path), path);
const inspection = measures && (await inspectMesh(mesh, { measures }));
const { user, system } = process.cpuUsage(before);
const cost = { seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 };
const found = { count: mesh.blocks[0].entities.length, flaws: inspection?.flaws.length };
console.log(JSON.stringify({ ...cost, ...found, measures: Object.keys(inspection?.measures ?? {}).length }));
