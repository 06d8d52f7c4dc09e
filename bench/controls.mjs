// A channel with size controls, beside the same sizes as fields of Gmsh. No program's time includes writing the mesh.

import { measureCells, probeSizes, runStudy } from '../dist/node/index.js';
import { count, runOurs, runPeer } from './measure.mjs';
import { blockOfTriangles, gmshTriangles } from './plate.mjs';

const [SIZE, SLOPE] = [0.5, Math.log(1.3)];
const POST = { center: [2, 3], radius: 0.5 };

const MIXED = [
  { type: 'distance', on: 'post', size: 0.04, distance: 0.1 },
  { type: 'box', size: 0.1, from: [3.5, 2.4], to: [6.5, 3.6] },
  { type: 'disk', size: 0.08, center: [8.3, 1.3], radius: 0.5 },
  { type: 'point', size: 0.01, at: [5, 5] },
  { type: 'expression', size: '0.1 + 0.2 * abs(x - 9)' },
];

/** Spread evenly by the golden ratio, clear of the post. */
const MANY = Array.from({ length: 200 }, (_, i) => ({
  type: 'disk',
  size: 0.03,
  center: [3.2 + (6.4 * i) / 200, 0.3 + 5.4 * ((0.618034 * i) % 1)],
  radius: 0.05,
}));

function studyOf(controls, factor) {
  const geometry = [
    { name: 'channel', type: 'rectangle', from: [0, 0], to: [10, 6] },
    { name: 'post', type: 'circle', mode: 'subtract', ...POST },
  ];
  return { version: 1, geometry, steps: [{ type: 'mesh', size: SIZE, controls, factor }] };
}

/** A control as the fields that Gmsh has for it, the last of which is its size. Gmsh has no growth, so each ramps up itself. */
function fieldsOf(control, id) {
  const { type, size } = control;
  const width = (SIZE - size) / SLOPE;
  const inAndOut = { VIn: size, VOut: SIZE, Thickness: width };
  const ball = ([XCenter, YCenter], Radius) => [['Ball', { XCenter, YCenter, Radius, ...inAndOut }]];
  if (type === 'disk') return ball(control.center, control.radius);
  if (type === 'point') return ball(control.at, 0);
  if (type === 'expression') return [['MathEval', { F: `"${size}"` }]];
  if (type === 'box') {
    const [[XMin, YMin], [XMax, YMax]] = [control.from, control.to];
    return [['Box', { XMin, XMax, YMin, YMax, ZMin: -1, ZMax: 1, ...inAndOut }]];
  }
  const [DistMin, DistMax] = [control.distance, control.distance + width];
  return [
    ['Distance', { CurvesList: '{5}', NumPointsPerCurve: 400 }],
    ['Threshold', { InField: id, SizeMin: size, SizeMax: SIZE, DistMin, DistMax }],
  ];
}

function gmshScript(controls, factor) {
  const [fields, sizes] = [[], []];
  // The post's curvature asks for edges that turn by 15°.
  const curvature = { type: 'distance', size: (POST.radius * Math.PI) / 12, distance: 0 };
  const hasPost = controls.some(({ on }) => on === 'post');
  for (const control of hasPost ? controls : [...controls, curvature])
    sizes.push(fields.push(...fieldsOf(control, fields.length + 1)));
  fields.push(['Min', { FieldsList: `{${sizes.join()}}` }]);
  const lines = fields.flatMap(([type, options], i) => [
    `Field[${i + 1}] = ${String(type)};`,
    ...Object.entries(options).map(([key, value]) => `Field[${i + 1}].${key} = ${value};`),
  ]);
  return `SetFactory("OpenCASCADE");
    Rectangle(1) = {0, 0, 0, 10, 6};
    Disk(2) = {${POST.center.join()}, 0, ${POST.radius}};
    BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
    ${lines.join('\n')}
    Background Field = ${fields.length};
    Mesh.MeshSizeExtendFromBoundary = 0;
    Mesh.MeshSizeFromPoints = 0;
    Mesh.MeshSizeMax = ${SIZE};
    Mesh.MeshSizeFactor = ${factor};`;
}

/** With the share of some edges that lie within a factor of √2 of the size asked for. */
async function describe(study, points, nodes) {
  const cells = nodes.length / 3;
  const mesh = { dimension: 2, points, blocks: [blockOfTriangles(nodes)], groups: [] };
  const quality = measureCells(mesh, 'meanRatio').reduce((sum, value) => sum + value) / cells;
  const angle = measureCells(mesh, 'smallestAngle').reduce((least, value) => Math.min(least, value));
  const edges = Array.from({ length: Math.floor(nodes.length / 7) }, (_, sample) => {
    const i = 7 * sample;
    const [a, b] = [2 * nodes[i], 2 * nodes[i - (i % 3) + ((i + 1) % 3)]];
    const middle = [(points[a] + points[b]) / 2, (points[a + 1] + points[b + 1]) / 2];
    return { middle, length: Math.hypot(points[a] - points[b], points[a + 1] - points[b + 1]) };
  });
  const probes = await probeSizes(
    study,
    edges.map(({ middle }) => middle),
  );
  const fitting = edges.filter(({ length }, i) => Math.abs(Math.log2(length / probes[i].size)) <= 0.5).length;
  const fit = `${((100 * fitting) / edges.length).toFixed(2)} % of edges fit`;
  return {
    cells,
    detail: `${count(cells)} triangles, mean quality ${quality.toFixed(3)}, from ${angle.toFixed(1)}°, ${fit}`,
  };
}

function caseOf(title, controls, factor) {
  const study = studyOf(controls, factor);
  async function measure(folder) {
    const { points, blocks } = (await runStudy(study)).mesh;
    const { nodes } = blocks.find(({ shape }) => shape === 'triangle');
    const ours = { ...runOurs(study), ...(await describe(study, points, nodes)) };
    const peer = runPeer('Gmsh', (run) => gmshTriangles(run, folder, gmshScript(controls, factor)));
    return [ours, peer.skipped ? peer : { ...peer, ...(await describe(study, peer.points, peer.nodes)) }];
  }
  return { title, slow: true, measure };
}

export const controlCases = {
  controls: caseOf("five kinds of size control, beside Gmsh's fields", MIXED, 0.15),
  'many-controls': caseOf("200 disks of small cells, beside Gmsh's fields", MANY, 0.4),
};
