// What copying and defeaturing add to a run. Gmsh can neither copy a mesh nor drop features, so it meshes the whole.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { count, runOurs, runPeer } from './measure.mjs';

const ACROSS = 10;
const SIZE = 0.0136;

const cell = [
  { type: 'rectangle', from: [0, 0], to: [1, 1] },
  { type: 'circle', center: [0.5, 0.5], radius: 0.25, mode: 'subtract' },
];

function gmshOfWhole(run, folder) {
  const path = join(folder, 'array.geo');
  const holes = Array.from({ length: ACROSS ** 2 }, (_, i) => {
    return `Disk(${i + 2}) = {${(i % ACROSS) + 0.5}, ${Math.floor(i / ACROSS) + 0.5}, 0, 0.25};`;
  });
  const script = [
    'SetFactory("OpenCASCADE");',
    `Rectangle(1) = {0, 0, 0, ${ACROSS}, ${ACROSS}};`,
    ...holes,
    `BooleanDifference{Surface{1}; Delete;}{Surface{2:${holes.length + 1}}; Delete;}`,
    `Mesh.MeshSizeMin = ${SIZE}; Mesh.MeshSizeMax = ${SIZE};`,
    'Mesh 2;',
    'Printf("triangles %.0f", Mesh.NbTriangles);',
  ];
  writeFileSync(path, `${script.join('\n')}\n`);
  const { output, ...cost } = run(path, '-parse_and_exit');
  const cells = Number(/triangles (\d+)/.exec(output)[1]);
  return { ...cost, cells, detail: `${count(cells)} triangles, meshed whole` };
}

function array(folder) {
  const copies = [
    { type: 'pattern', count: ACROSS, translate: [1, 0] },
    { type: 'pattern', count: ACROSS, translate: [0, 1] },
  ];
  const row = runOurs({ version: 1, geometry: cell, steps: [{ type: 'mesh', size: SIZE }, ...copies] });
  const { cells } = row.report;
  return [{ ...row, cells, detail: `${count(cells)} triangles` }, runPeer('Gmsh', (run) => gmshOfWhole(run, folder))];
}

function perforated() {
  const pins = Array.from({ length: 400 }, (_, i) => {
    return { type: 'circle', center: [(i % 20) + 0.5, Math.floor(i / 20) + 0.5], radius: 0.05, mode: 'subtract' };
  });
  const study = { version: 1, geometry: [{ ...cell[0], to: [20, 20] }, ...pins], steps: [{ type: 'mesh', size: 1 }] };
  const [without, whole] = [{ ...study, defeature: { holes: 0.1 } }, study].map(runOurs);
  const other = `${count(whole.report.cells)} in ${whole.seconds.toFixed(2)} s with the holes`;
  return [{ ...without, detail: `${count(without.report.cells)} triangles, against ${other}` }];
}

export const copyCases = {
  pattern: { title: 'a hundred welded copies of a plate with a hole', measure: array, slow: true },
  defeature: { title: 'a plate less its 400 pin holes', measure: perforated },
};
