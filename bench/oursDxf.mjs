// Reads a drawing with the built library, in a process of its own.

import { readFileSync } from 'node:fs';
import { readDrawing } from '../dist/node/index.js';

const [path] = process.argv.slice(2);
const before = process.cpuUsage();
const { curves, outlines, gaps } = await readDrawing(readFileSync(path), path);
const { user, system } = process.cpuUsage(before);
const cost = { seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 };
console.log(JSON.stringify({ ...cost, curves, outlines, gaps: gaps.length }));
