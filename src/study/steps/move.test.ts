import { describe, expect, test } from 'vitest';
import { distance, turnBetween } from '../../kernel/math/plane.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { runStudy } from '../runStudy.ts';
import {
  AIR,
  at,
  caseOf,
  CHANNEL,
  CYLINDER,
  farthestMove,
  largestAngle,
  move,
  nodesOn,
  pointsOn,
  WING,
} from './move.testkit.ts';

const LAYERS = { type: 'layers', walls: 'wing', firstHeight: 1e-5, growth: 1.5, curvatureAngle: 15 };
const BUMPS = [
  { at: 0.3, height: 0.06, power: 4 },
  { at: 0.7, height: -0.02, power: 8 },
];

const wings = {
  triangles: caseOf([AIR, WING], { ...LAYERS, cells: 'triangle' }),
  mixed: caseOf([AIR, WING], LAYERS),
  cubic: caseOf([AIR, WING], LAYERS, { type: 'curve', order: 3 }),
  unlayered: caseOf([AIR, WING], { type: 'mesh' }),
};
const channel = caseOf([CHANNEL, CYLINDER], { ...LAYERS, walls: 'cylinder', firstHeight: 1e-3, size: 0.2 });

/** For each node of the first layer: its height, and its angle in degrees to the mean direction of the wall below it. */
function firstLayer(mesh) {
  const { parents, levels } = mesh.layering;
  const { nodes, nodesPerCell } = blockOf(mesh, 'line');
  const along = new Map();
  for (let first = 0; first < nodes.length; first += nodesPerCell) {
    const [a, b] = [at(mesh, nodes[first]), at(mesh, nodes[first + 1])];
    for (const node of [nodes[first], nodes[first + 1]])
      along.set(
        node,
        [0, 1].map((i) => (along.get(node)?.[i] ?? 0) + (b[i] - a[i]) / distance(a, b)),
      );
  }
  return [...levels.keys()]
    .filter((node) => levels[node] === 1 && parents[node] >= 0)
    .map((node) => {
      const [foot, top] = [at(mesh, parents[node]), at(mesh, node)];
      const angle = turnBetween(along.get(parents[node]), [top[0] - foot[0], top[1] - foot[1]]);
      return { height: distance(foot, top), angle: (angle * 180) / Math.PI };
    });
}

function expectFirstLayerKept(before, after, share, degrees) {
  const [was, is] = [firstLayer(before), firstLayer(after)];
  expect(was.length).toBeGreaterThan(20);
  expect(Math.max(...is.map(({ height }, i) => Math.abs(height / was[i].height - 1)))).toBeLessThan(share);
  expect(Math.max(...is.map(({ angle }, i) => Math.abs(angle - was[i].angle)))).toBeLessThan(degrees);
}

describe.each(Object.entries(wings))('a wing of %s cells', (_, { run }) => {
  test.each([
    [180, [0, 0]],
    [0, [10, 0]],
    [180, [-10, 10]],
  ])('turns by %i° and shifts by %j with the same cells', async (rotate, translate) => {
    const { mesh: before } = await run();
    const { mesh, notes } = await run(move({ on: 'wing', rotate, translate }));
    expect(notes).toEqual([]);
    expect(mesh.blocks).toEqual(before.blocks);
    expect(pointsOn(mesh, 'air')).toEqual(pointsOn(before, 'air'));
    const sign = rotate ? -1 : 1;
    for (const node of nodesOn(mesh, 'wing'))
      expect(
        distance(
          at(mesh, node),
          at(before, node).map((value, i) => sign * value + translate[i]),
        ),
      ).toBeLessThan(1e-9);
    expect(largestAngle(mesh)).toBeLessThan(blockOf(mesh, 'quad').entities.length > 0 ? 150 : 135);
    if (before.layering) expectFirstLayerKept(before, mesh, 1e-6, 1e-4);
  });

  test('stays as it is under a motion of nothing', async () => {
    const { mesh: before } = await run();
    const { mesh } = await run(move({ on: 'wing', bumps: [{ height: 0 }], displacement: [0, 0] }));
    expect(farthestMove(before, mesh)).toBeLessThan(1e-13);
    const changes = mesh.layering?.forces.map((force, i) => Math.abs(force - before.layering.forces[i])) ?? [];
    expect(changes.filter((change) => change > 1e-7)).toHaveLength(0);
  });

  test.each([
    ['a shift', (change) => ({ rotate: 180, translate: [10 + change, 0] })],
    ['a turn', (change) => ({ rotate: 180 + (change * 180) / Math.PI })],
    ['a first bump', (change) => ({ bumps: [{ height: change }] })],
    ['a bump', (change) => ({ rotate: 30, bumps: [...BUMPS, { at: 0.9, height: change, power: 20 }] })],
  ])('moves by under 1e-8 when %s changes by 1e-10', async (_, motion) => {
    const first = await run(move({ on: 'wing', ...motion(0) }));
    const second = await run(move({ on: 'wing', ...motion(1e-10) }));
    expect(farthestMove(first.mesh, second.mesh)).toBeGreaterThan(0);
    expect(farthestMove(first.mesh, second.mesh)).toBeLessThan(1e-8);
  });
});

test.each([
  ['layers', 1e-4, 0.1],
  ['together', 0.02, 3],
  ['stages', 0.02, 3],
])('layers turn with a morphed wall under the method %s', async (method, share, degrees) => {
  const { mesh: before } = await wings.mixed.run();
  const { mesh } = await wings.mixed.run({ ...move({ on: 'wing.upper', bumps: BUMPS }), method });
  expectFirstLayerKept(before, mesh, share, degrees);
});

test('a flap turns between a main element and a slat', async () => {
  const elements = [
    WING,
    { ...WING, name: 'flap', scale: 0.3, rotate: -20, translate: [0.98, -0.035] },
    { ...WING, name: 'slat', scale: 0.15, rotate: 35, translate: [-0.13, -0.05] },
  ];
  const walls = elements.map(({ name }) => name);
  const { run } = caseOf([AIR, ...elements], { ...LAYERS, walls, firstHeight: 1e-4, cells: 'triangle' });
  const { mesh: before } = await run();
  const flap = { on: 'flap', rotate: -15, about: [0.98, -0.035] };
  const { mesh } = await run(move(flap));
  for (const name of ['wing', 'slat']) expect(pointsOn(mesh, name)).toEqual(pointsOn(before, name));
  expect(largestAngle(mesh)).toBeLessThan(135);
  expectFirstLayerKept(before, mesh, 1e-6, 1e-4);

  // The blend once tore the gaps where two bodies turned far, and by different angles.
  const carried = await run(move(flap, { on: walls, rotate: 90, translate: [-10, 10] }));
  expect(carried.notes).toEqual([]);
  for (const node of nodesOn(mesh, 'flap')) {
    const [x, y] = at(mesh, node);
    expect(distance(at(carried.mesh, node), [-y - 10, x + 10])).toBeLessThan(1e-12);
  }
});

test('a cylinder shifts in a channel, and its springs show the strain', async () => {
  const { mesh: before } = await channel.run();
  const { mesh } = await channel.run(move({ on: 'cylinder', translate: [0, 0.4] }));
  expect(pointsOn(mesh, 'channel')).toEqual(pointsOn(before, 'channel'));
  const { springs, forces } = mesh.layering;
  const lengthIn = (own, spring) => distance(at(own, springs[2 * spring]), at(own, springs[2 * spring + 1]));
  const squeezed = [...forces.keys()].filter((spring) => lengthIn(mesh, spring) < 0.9 * lengthIn(before, spring));
  expect(squeezed.length).toBeGreaterThan(0);
  for (const spring of squeezed) expect(forces[spring]).toBeGreaterThan(before.layering.forces[spring]);
});

test('a gap that closes on the layers makes the default fall back, and say so', async () => {
  const squeeze = move({ on: 'cylinder', translate: [0, 0.72] });
  const fault = await channel.fault({ ...squeeze, method: 'layers' });
  expect(fault).toMatchObject({ reason: expect.stringMatching(/folds/), place: { path: ['steps', 1, 'motions', 0] } });
  expect(fault.place.point[1]).toBeGreaterThan(1);
  const { mesh, notes } = await channel.run(squeeze);
  expectFirstLayerKept((await channel.run()).mesh, mesh, 0.1, 2);
  expect(notes[0].text).toMatch(/layer by layer folded a cell, so they moved/);
});

test('a mesh without layers cannot move layer by layer', async () => {
  const fault = await wings.unlayered.fault({ ...move({ on: 'wing' }), method: 'layers' });
  expect(fault.reason).toMatch(/no layers/);
});

test('nearly a full turn takes the short way round', async () => {
  const long = await wings.unlayered.run(move({ on: 'wing', rotate: 350 }));
  const short = await wings.unlayered.run(move({ on: 'wing', rotate: -10 }));
  expect(farthestMove(long.mesh, short.mesh)).toBeLessThan(1e-11);
});

test.each([
  [1e-7, 0],
  [1e6, 0],
  [1, 5e6],
])('a mesh moves at the scale %d, and %d from the origin', async (scale, far) => {
  const placed = [CHANNEL, CYLINDER].map((shape) => ({ ...shape, scale, translate: [far, far] }));
  const motion = { on: 'cylinder', translate: [0.5 * scale, 0], bumps: [{ height: 0.1 * scale }] };
  const { mesh, notes } = await caseOf(placed, { type: 'mesh' }, { type: 'curve' }).run(move(motion));
  expect(notes).toEqual([]);
  expect(largestAngle(mesh)).toBeLessThan(135);
});

test('first cells that a motion squeezes are told of', async () => {
  const steps = [
    { type: 'layers', firstHeight: 0.01 },
    { type: 'move', motions: [{ on: '*', scale: 0.1 }] },
  ];
  const { notes } = await runStudy({ version: 1, geometry: [{ type: 'circle', radius: 1 }], steps });
  expect(notes.map((note) => note.text).join()).toContain('changes the height of');
});
