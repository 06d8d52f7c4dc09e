// Runs the study on standard input with the built library, in a process of its own so that its cost can be told apart.

import { readFileSync } from 'node:fs';
import { measureCells, runStudy } from '../dist/node/index.js';

const { report, mesh } = await runStudy(JSON.parse(readFileSync(0, 'utf8')));
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
const meanQuality = measureCells(mesh, 'meanRatio').reduce((sum, value) => sum + value) / report.cells;
const cost = { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
const leastJacobian = measureCells(mesh, 'jacobianRatio').reduce((least, value) => Math.min(least, value));
const wallEdges = mesh.layering?.wallPipes;
console.log(JSON.stringify({ ...cost, report, meanQuality, leastJacobian, wallEdges }));
