import { describe, expect, test } from 'vitest';
import { writeMesh } from '../../formats/exports.ts';
import { inspectMesh } from '../../formats/library.ts';
import { meshArea } from '../../kernel/geometry/models.testkit.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { distance } from '../../kernel/math/plane.ts';
import { blockOf, nodeCount } from '../../kernel/mesh/mesh.ts';
import { runStudy } from '../runStudy.ts';
import { at, caseOf, move, nodesOn, pointsOn } from '../steps/move.testkit.ts';

const PLATE = { name: 'plate', type: 'rectangle', from: [-1, -1], to: [1, 1] };
const HOLE = { name: 'hole', type: 'circle', center: [0.5, 0], radius: 0.2, mode: 'subtract' };
const CORE = { name: 'core', type: 'rectangle', from: [-0.5, -0.5], to: [0.5, 0], mode: 'region' };
const MESH = { type: 'mesh', size: 0.25 };
const LAYERS = { type: 'layers', firstHeight: 0.03, growth: 1.4, size: 0.3 };
const crack = (d, name = 'slit') => ({ name, type: 'path', d, mode: 'crack' });
const SLIT = crack('M -0.5 0 H 0.5');
const ARC = crack('M -0.5 0 Q 0 0.6 0.5 0');

/** How many nodes lie at a point. */
const nodesAt = (mesh, point) =>
  Array.from({ length: nodeCount(mesh) }, (_, node) => at(mesh, node)).filter((own) => distance(own, point) < 1e-12)
    .length;

describe('a crack has a node for each wedge of domain', () => {
  test.each([
    ['inside', [SLIT], { '-0.5,0': 1, '0,0': 2, '0.5,0': 1 }],
    ['from the boundary', [crack('M -2 0 H 0')], { '-1,0': 2, '0,0': 1 }],
    ['from a corner', [crack('M -1 -1 L 0 0')], { '-1,-1': 2, '0,0': 1 }],
    ['from a hole', [HOLE, crack('M -0.5 0 H 0.5')], { '0.3,0': 2, '-0.5,0': 1 }],
    ['right across', [crack('M -2 0 H 2')], { '-1,0': 2, '1,0': 2 }],
    ['kinked', [crack('M -0.5 0 H 0 L 0.3 0.4')], { '0,0': 2, '0.3,0.4': 1 }],
    ['branched', [crack('M -0.5 0 H 0.5 M 0 0 V 0.5')], { '0,0': 3, '0,0.5': 1 }],
    ['crossed', [SLIT, crack('M 0 -0.5 V 0.5', 'other')], { '0,0': 4 }],
    ['curved', [ARC], { '-0.5,0': 1, '0.5,0': 1 }],
    ["along a region's outline", [CORE, crack('M -0.8 0 H 0.2')], { '-0.8,0': 1, '-0.5,0': 2, '0.2,0': 1, '0.5,0': 1 }],
    ['closed', [{ ...HOLE, name: 'slit', mode: 'crack' }], { '0.7,0': 2 }],
  ])('%s', async (_, shapes, counts) => {
    const { run } = caseOf([PLATE, ...shapes], MESH);
    const { mesh } = await run();
    for (const [point, count] of Object.entries(counts))
      expect([point, nodesAt(mesh, point.split(',').map(Number))]).toEqual([point, count]);
    if (!shapes.includes(HOLE)) expect(meshArea(mesh)).toBeCloseTo(4, 12);
    await run({ type: 'refine' }, { type: 'curve', order: 2 });
  });
});

test('the faces are named by the way that the line runs, or by what it encloses', async () => {
  const sideOf = ({ edges, groups, corners }, name) =>
    groups
      .find((group) => group.name === name)
      .entities.map((edge) => corners[edges[edge].end][0] - corners[edges[edge].start][0]);
  const { model } = await caseOf([PLATE, crack('M 0.5 0 H -0.5')], MESH).run();
  expect(['slit', 'slit.left', 'slit.right'].map((name) => sideOf(model, name))).toEqual([[-1, 1], [-1], [1]]);
  const { mesh } = await caseOf([PLATE, { ...HOLE, mode: 'crack' }], MESH).run();
  const inner = mesh.groups.find((group) => group.name === 'hole' && group.dimension === 2).entities;
  const { nodes, entities } = blockOf(mesh, 'triangle');
  const within = new Set(nodes.filter((_, i) => inner.includes(entities[Math.floor(i / 3)])));
  expect(nodesOn(mesh, 'hole.inside').every((node) => within.has(node))).toBe(true);
  expect(nodesOn(mesh, 'hole.outside').some((node) => within.has(node))).toBe(false);
});

test('a group near a crack picks the face that looks its way', async () => {
  const groups = { below: { near: [0, -0.01] } };
  const { mesh } = await runStudy({ version: 1, geometry: [PLATE, SLIT], groups, steps: [MESH] });
  expect(nodesOn(mesh, 'below')).toEqual(nodesOn(mesh, 'slit.right'));
});

test('a crack shorter than the size still opens, but not in a grid', async () => {
  const geometry = [PLATE, crack('M 0 0 H 0.1')];
  for (const step of [MESH, { ...LAYERS, walls: 'plate' }])
    expect(nodesAt((await caseOf(geometry, step).run()).mesh, [0.05, 0])).toBe(2);
  expect(await caseOf(geometry, { ...MESH, method: 'grid' }).fault()).toMatchObject({
    reason: expect.stringContaining('one cell long'),
    place: { point: expect.any(Array) },
  });
});

test('a grid is slit too', async () => {
  const { mesh } = await caseOf([PLATE, SLIT], { ...MESH, method: 'grid' }).run();
  expect(nodeCount(mesh)).toBe(81 + 3);
});

test.each([
  ['as the default wall', [SLIT], {}],
  ['curved, with one face a wall', [ARC], { walls: 'slit.left' }],
  ['from a wall, and no wall itself', [crack('M -2 0.1 L 0 0')], { walls: 'plate' }],
  ['in the way of the fronts', [HOLE, crack('M 0 -0.5 V 0.5')], { walls: 'hole' }],
  ['branched, from the boundary', [crack('M -2 0 H 0.5 M 0 0 V 0.5')], { walls: '*' }],
])('layers take a crack %s, and can then be curved', async (_, shapes, options) => {
  const { run } = caseOf([PLATE, ...shapes], { ...LAYERS, ...options });
  const { mesh } = await run();
  const [left, right] = ['left', 'right'].map((face) => new Set(pointsOn(mesh, `slit.${face}`).map(String)));
  expect(left).toEqual(right);
  await run({ type: 'curve', order: 2 });
});

test.each([MESH, { ...LAYERS, cells: 'triangle' }])(
  'adapting after $type keeps the faces node for node',
  async (step) => {
    const physics = {
      type: 'poisson',
      conditions: [
        { on: 'plate', value: 0 },
        { on: 'slit.left', flux: 'exp(9 * x)' },
      ],
    };
    const steps = [step, { type: 'adapt', maxDofs: 1200, tolerance: 1e-6 }];
    const { mesh, model } = await runStudy({ version: 1, geometry: [PLATE, ARC], physics, steps });
    expect(meshDefects(mesh, model)).toEqual([]);
    expect((await inspectMesh(mesh)).flaws.map(({ kind }) => kind)).toEqual(['slits']);
    const [left, right] = ['left', 'right'].map((face) => pointsOn(mesh, `slit.${face}`).sort((a, b) => a[0] - b[0]));
    expect(left).toHaveLength(right.length);
    expect(Math.max(...left.map((point, i) => distance(point, right[i])))).toBeLessThan(1e-9);
  },
);

test.each(['vtu', 'msh'])('a %s file keeps a crack open through mending, and the name of a point', async (format) => {
  const { mesh } = await caseOf([PLATE, ARC, { name: 'pin', type: 'point', at: [0.1, -0.4] }], MESH).run();
  const bytes = await writeMesh(format, mesh);
  const steps = [{ type: 'load', path: `plate.${format}` }, { type: 'mend' }];
  const { mesh: read } = await runStudy({ version: 1, steps }, { readFile: () => bytes });
  expect(nodeCount(read)).toBe(nodeCount(mesh));
  expect(read.groups.find(({ name }) => name === 'pin').dimension).toBe(0);
  expect(at(read, blockOf(read, 'vertex').nodes[0])).toEqual([0.1, -0.4]);
});

describe('moving', () => {
  test.each([MESH, LAYERS])('a crack turns as a whole after $type, and can be meshed again', async (step) => {
    const { run } = caseOf([PLATE, ARC], step, move({ on: 'slit', rotate: 20, about: [-0.5, 0] }));
    const tip = [Math.cos(Math.PI / 9) - 0.5, Math.sin(Math.PI / 9)];
    expect(nodesAt((await run()).mesh, tip)).toBe(1);
    expect(nodesAt((await run(MESH)).mesh, tip)).toBe(1);
  });

  test('one face can open a crack, but not pass through the other', async () => {
    const { run, fault } = caseOf([PLATE, crack('M -1 0 H 0')], MESH);
    const turn = (rotate) => move({ on: 'slit.left', rotate, about: [0, 0] });
    expect(meshArea((await run(turn(-5))).mesh)).toBeLessThan(3.97);
    expect((await fault(turn(5))).reason).toMatch(/cross|past another/);
  });
});

describe('a slit domain with the solution √r sin(θ/2)', () => {
  const exact = 'sqrt(hypot(x, y)) * sin(mod(atan2(y, x), 2 * pi) / 2)';
  const conditions = [
    { on: 'plate', value: exact },
    { on: 'slit', value: 0 },
  ];
  const solve = async (order, ...steps) => {
    const reports = [];
    const physics = { type: 'poisson', order, exact, conditions };
    await runStudy(
      { version: 1, geometry: [PLATE, crack('M 0 0 H 1')], physics, steps },
      { onFrame: ({ report }) => report.error && reports.push(report) },
    );
    return reports;
  };
  const rateOf = (first, last) => Math.log(first.error / last.error) / Math.log(last.dofs / first.dofs);

  test('converges as the fourth root of the unknowns on even meshes', async () => {
    const reports = await solve(1, MESH, { type: 'refine' }, { type: 'solve' }, { type: 'refine' }, { type: 'solve' });
    expect(rateOf(...reports)).toBeCloseTo(0.26, 1);
  });

  test.each([1, 2])('regains the best rate by adaptation at order %d', async (order) => {
    const reports = await solve(order, MESH, { type: 'adapt', tolerance: 1e-6, maxDofs: 3000 });
    expect(
      rateOf(
        reports.find(({ dofs }) => dofs > 600),
        reports.at(-1),
      ),
    ).toBeGreaterThan(0.45 * order);
  });

  test('has less than half the error with rings', async () => {
    const [[plain], [ringed]] = [
      await solve(2, MESH, { type: 'solve' }),
      await solve(2, { ...MESH, controls: [{ type: 'rings' }] }, { type: 'solve' }),
    ];
    expect(ringed.error).toBeLessThan(plain.error / 2);
    expect(ringed.dofs).toBeLessThan(1.3 * plain.dofs);
  });
});

describe('points and lines', () => {
  const point = (name, where) => ({ name, type: 'point', at: where });
  const LINE = {
    name: 'line',
    type: 'polyline',
    points: [
      [-0.7, 0.6],
      [0.1, 0.7],
    ],
    mode: 'region',
  };
  const POINTS = { pin: [-0.313, -0.427], near: [0.2, 0.013], rim: [1, 0.123] };
  const geometry = [PLATE, HOLE, LINE, ...Object.entries(POINTS).map(([name, where]) => point(name, where))];

  test.each([
    [MESH, { type: 'refine' }, { type: 'curve', order: 2 }],
    [LAYERS, { type: 'curve', order: 2 }],
    [MESH, { type: 'adapt', maxDofs: 1500, tolerance: 1e-6 }],
  ])('are named nodes and edges after $type and more', async (...steps) => {
    const physics = { type: 'poisson', source: 1, conditions: [{ on: 'line', value: 0 }] };
    const { mesh } = await runStudy({ version: 1, geometry, physics, steps });
    const { nodes, entities } = blockOf(mesh, 'vertex');
    const named = mesh.groups.filter(({ dimension }) => dimension === 0);
    expect(
      Object.fromEntries(named.map((own) => [own.name, at(mesh, nodes[entities.indexOf(own.entities[0])])])),
    ).toEqual(POINTS);
    expect(pointsOn(mesh, 'line')).toEqual(expect.arrayContaining(LINE.points));
  });

  test('stay where the seams of layers are mended', async () => {
    const hole = { ...HOLE, radius: 0.25 };
    const shapes = [PLATE, hole, crack('M -0.75 -0.25 Q 1.25 0.25 -1.25 0'), point('pin', [0.25, 0.75])];
    expect(nodesAt((await caseOf(shapes, { ...LAYERS, firstHeight: 0.02 }).run()).mesh, [0.25, 0.75])).toBe(1);
  });

  test('outside the domain get a note', async () => {
    const strays = [
      point('pin', [0.5, 0]),
      point('far', [1e200, 0]),
      { ...LINE, translate: [0, 5] },
      crack('M 2 0 H 3'),
    ];
    const { notes } = await caseOf([PLATE, HOLE, ...strays], MESH).run();
    expect(notes.map(({ text }) => text.match(/^The (.*) lies outside/)[1])).toEqual([
      'point "pin"',
      'point "far"',
      'line "line"',
      'crack "slit"',
    ]);
  });
});
