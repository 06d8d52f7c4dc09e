// A doubly periodic square with a round hole near one corner, whose sides would not match by themselves.

import { count, runOurs, runPeer } from './measure.mjs';
import { describeArrays, gmshTriangles } from './plate.mjs';

const HOLE = { center: [0.25, 0.3], radius: 0.2 };
const PAIRS = [
  ['cell.left', 'cell.right'],
  ['cell.bottom', 'cell.top'],
];
const GEOMETRY = [
  { name: 'cell', type: 'rectangle', from: [0, 0], to: [1, 1] },
  { type: 'circle', ...HOLE, mode: 'subtract' },
];
/** Both programs read this alike. It is the same on opposite sides, since Gmsh copies one side's nodes to the other. */
const SIZE = '0.002 + 0.004 * x * (1 - x) * y * (1 - y)';

function ours(program, controls) {
  const row = runOurs({ version: 1, geometry: GEOMETRY, steps: [{ type: 'mesh', size: SIZE, controls }] });
  const { cells } = row.report;
  return { ...row, program, cells, detail: `${count(cells)} triangles, mean quality ${row.meanQuality.toFixed(3)}` };
}

function gmsh(run, folder) {
  const geometry = `SetFactory("OpenCASCADE");
    Rectangle(1) = {0, 0, 0, 1, 1};
    Disk(2) = {${HOLE.center.join()}, 0, ${HOLE.radius}};
    BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
    e = 1e-3;
    Periodic Curve{Curve In BoundingBox{1 - e, -e, -e, 1 + e, 1 + e, e}} = {Curve In BoundingBox{-e, -e, -e, e, 1 + e, e}} Translate{1, 0, 0};
    Periodic Curve{Curve In BoundingBox{-e, 1 - e, -e, 1 + e, 1 + e, e}} = {Curve In BoundingBox{-e, -e, -e, 1 + e, e, e}} Translate{0, 1, 0};
    Field[1] = MathEval;
    Field[1].F = "${SIZE}";
    Background Field = 1;
    Mesh.MeshSizeExtendFromBoundary = 0;`;
  const { points, nodes, ...cost } = gmshTriangles(run, folder, geometry);
  return { ...cost, cells: nodes.length / 3, detail: describeArrays(points, nodes) };
}

function solved(program, conditions) {
  const physics = { type: 'poisson', order: 2, conditions };
  const row = runOurs({
    version: 1,
    geometry: GEOMETRY,
    physics,
    steps: [{ type: 'mesh', size: 0.003 }, { type: 'solve' }],
  });
  return { ...row, program, detail: `${count(row.report.dofs)} unknowns, energy ${row.report.energy.toFixed(6)}` };
}

const MATCHES = PAIRS.map(([on, other]) => ({ type: 'match', on, with: other }));

export const periodicCases = {
  'periodic-gmsh': {
    title: "a doubly periodic cell, beside Gmsh's periodic curves and beside the same cell unmatched",
    slow: true,
    measure: (folder) => [
      ours('Meshwright', MATCHES),
      runPeer('Gmsh', (run) => gmsh(run, folder)),
      ours('unmatched', []),
    ],
  },
  'periodic-solve': {
    title: 'a solve on that cell with periodic conditions, beside one with fixed values',
    slow: true,
    measure: () => [
      solved(
        'periodic',
        PAIRS.map(([on, periodic], index) => ({ on, periodic, jump: 1 - index })),
      ),
      solved(
        'fixed',
        PAIRS[0].map((on, value) => ({ on, value })),
      ),
    ],
  },
};
