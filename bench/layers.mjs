// Boundary layers round a NACA 0012, and their curving to cubic order. No program's time includes writing the mesh.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runStudy } from '../dist/node/index.js';
import { count, runOurs, runOursOnce, runPeer } from './measure.mjs';

const FIRST_HEIGHT = 5e-6;
const GROWTH = 1.3;
const WARMING_RUNS = 8;

function studyOf(spacing) {
  const geometry = [
    { name: 'air', type: 'circle', radius: 50 },
    { name: 'wing', type: 'naca', code: '0012', mode: 'subtract' },
  ];
  const layers = { type: 'layers', walls: 'wing', firstHeight: FIRST_HEIGHT, growth: GROWTH, cells: 'triangle' };
  return {
    version: 1,
    geometry,
    steps: [
      { ...layers, ...spacing },
      { type: 'curve', order: 3 },
    ],
  };
}

/** The CPU time of a run once the engine has compiled the code, as for each edit in the studio. */
async function warmSeconds() {
  for (let run = 0; run < WARMING_RUNS; run++) await runStudy(studyOf());
  const before = process.cpuUsage();
  await runStudy(studyOf());
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function ours() {
  const row = runOurs(studyOf());
  const { cells } = row.report;
  const quality = `least Jacobian ratio ${row.leastJacobian.toFixed(2)}`;
  return {
    ...row,
    cells,
    detail: `${count(cells)} triangles, ${quality}; ${(await warmSeconds()).toFixed(2)} s once compiled`,
  };
}

/** The section with a closed trailing edge, as points that crowd toward both ends. */
function sectionPoints(perSide) {
  const half = (x) => 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);
  return Array.from({ length: 2 * perSide }, (_, i) => {
    const x = (1 + Math.cos((Math.PI * i) / perSide)) / 2;
    return [x, i % perSide === 0 ? 0 : Math.sign(perSide - i) * half(x)];
  });
}

/** A boundary layer field with a fan at the trailing edge, then the elastic smoother and the optimiser. */
function gmsh(run, folder) {
  const points = sectionPoints(100);
  const script = `${points.map(([x, y], i) => `Point(${i + 1}) = {${x}, ${y}, 0, 0.02};`).join('\n')}
    Spline(1) = {1:101};
    Spline(2) = {101:200, 1};
    Transfinite Curve{1, 2} = 81 Using Bump 0.1;
    Point(301) = {0, 0, 0};
    Point(302) = {50, 0, 0, 6.25};
    Point(303) = {-50, 0, 0, 6.25};
    Circle(3) = {302, 301, 303};
    Circle(4) = {303, 301, 302};
    Curve Loop(1) = {3, 4};
    Curve Loop(2) = {1, 2};
    Plane Surface(1) = {1, 2};
    Field[1] = BoundaryLayer;
    Field[1].CurvesList = {1, 2};
    Field[1].FanPointsList = {1};
    Field[1].Size = ${FIRST_HEIGHT};
    Field[1].Ratio = ${GROWTH};
    Field[1].Thickness = 0.02;
    BoundaryLayer Field = 1;
    Mesh.ElementOrder = 3;
    Mesh.HighOrderOptimize = 2;
    Mesh 2;
    Printf("figures %g %g", Cpu, Mesh.NbTriangles);\n`;
  writeFileSync(join(folder, 'naca.geo'), script);
  const { output, hasFailed, megabytes } = run(join(folder, 'naca.geo'), '-parse_and_exit');
  const [seconds, cells] = /figures (.*)/.exec(output)[1].split(' ').map(Number);
  return {
    seconds,
    megabytes,
    cells,
    detail: `${count(cells)} triangles${hasFailed ? ', and its optimiser leaves some invalid' : ''}`,
  };
}

/** Each spacing asks for about so many times the wall edges of the first. */
function scaling() {
  for (const times of [1, 2, 5, 10, 20, 50]) {
    const { seconds, megabytes, report, wallEdges } = runOursOnce(
      studyOf({ wallSize: 0.01 / times, curvatureAngle: Math.max(0.1, 8 / times) }),
      '--single-threaded',
    );
    const each = ((1e6 * seconds) / report.cells).toFixed(1);
    const cost = `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB, ${each} µs a triangle`;
    console.log(`  ${count(wallEdges).padStart(6)} wall edges ${count(report.cells).padStart(9)} triangles   ${cost}`);
  }
  return [];
}

export const layerCases = {
  'naca-cubic': {
    title: "cubic layers round a NACA 0012, beside Gmsh's boundary layer, elastic smoother and optimiser",
    measure: async (folder) => [await ours(), runPeer('Gmsh', (run) => gmsh(run, folder), { mayFail: true })],
  },
  'layers-scaling': { title: 'the same with more and more wall edges, on one thread', measure: scaling },
};
