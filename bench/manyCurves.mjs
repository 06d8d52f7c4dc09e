// Drawings of 2,000 curves: the time to combine their shapes, and to mesh them.

import { runStudy } from '../dist/node/index.js';
import { count, runOurs, runPeer } from './measure.mjs';
import { gmshTriangles } from './plate.mjs';

const CURVES = 2000;
const EDITS = 9;
const PLATE = { type: 'rectangle', to: [26, 21] };
const PLACES = Array.from({ length: CURVES / 4 }, (_, i) => [1 + (i % 25), 1 + Math.floor(i / 25)]);
const RADIUS = 0.3;
const polar = (radius, turns) => [radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns)];

/** One path: a gear whose teeth are two lines, an arc and a cubic each. */
function gear() {
  const teeth = CURVES / 4;
  const words = Array.from({ length: teeth }, (_, tooth) => {
    const at = (radius, share) => polar(radius, ((tooth + share) / teeth) % 1);
    return [
      'L',
      at(1, 0.2),
      'A',
      1,
      1,
      0,
      0,
      1,
      at(1, 0.45),
      'L',
      at(0.99, 0.65),
      'C',
      at(0.987, 0.72),
      at(0.987, 0.93),
      at(0.99, 1),
    ];
  });
  return [{ type: 'path', d: `M 0.99 0 ${words.flat(2).join(' ')} Z` }];
}

/** A plate with 500 slots, of two lines and two arcs each. */
function slots() {
  const holes = PLACES.map((translate, i) => ({
    type: 'path',
    d: 'M -0.15 -0.15 H 0.15 A 0.15 0.15 0 0 1 0.15 0.15 H -0.15 A 0.15 0.15 0 0 1 -0.15 -0.15 Z',
    rotate: 7 * i,
    translate,
    mode: 'subtract',
  }));
  return [PLATE, ...holes];
}

/** The median CPU time of combining the shapes again and again, as a drag does. An aborted run stops after that. */
async function combiningTime(study) {
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const [started, signal] = [process.cpuUsage(), AbortSignal.abort()];
    await runStudy(study, { signal }).catch((error) => {
      if (error !== signal.reason) throw error;
    });
    const { user, system } = process.cpuUsage(started);
    times.push((user + system) / 1e6);
  }
  return times.sort((a, b) => a - b)[EDITS >> 1];
}

async function ours(geometry) {
  const study = { version: 1, geometry, steps: [{ type: 'mesh' }] };
  const row = runOurs(study);
  const { cells } = row.report;
  const combining = (await combiningTime(study)).toFixed(2);
  return { ...row, cells, detail: `${count(cells)} triangles; combining again takes ${combining} s` };
}

function gmshHoles(run, folder) {
  const geometry = `SetFactory("OpenCASCADE");
    Rectangle(3) = {0, 0, 0, 26, 21};
    ${PLACES.map(([x, y], i) => `Disk(${4 + i}) = {${x}, ${y}, 0, ${RADIUS}};`).join('\n')}
    BooleanDifference{Surface{3}; Delete;}{Surface{4:${3 + PLACES.length}}; Delete;}
    Mesh.MeshSizeFromCurvature = 24;
    Mesh.MeshSizeMax = 26 / 16;`;
  const { nodes, seconds, megabytes } = gmshTriangles(run, folder, geometry);
  return { seconds, megabytes, cells: nodes.length / 3, detail: `${count(nodes.length / 3)} triangles` };
}

export const manyCurveCases = {
  'curves-gear': { title: 'one path of 2,000 lines, arcs and cubics', measure: async () => [await ours(gear())] },
  'curves-slots': { title: 'a plate with 500 slots of four curves', measure: async () => [await ours(slots())] },
  'curves-holes': {
    title: 'a plate with 500 round holes, beside Gmsh with OpenCASCADE',
    measure: async (folder) => [
      await ours([PLATE, ...PLACES.map((center) => ({ type: 'circle', center, radius: RADIUS, mode: 'subtract' }))]),
      runPeer('Gmsh', (run) => gmshHoles(run, folder)),
    ],
  },
};
