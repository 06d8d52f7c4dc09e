import { expect, test } from 'vitest';
import { exactArea } from '../../kernel/geometry/models.testkit.ts';
import { distance } from '../../kernel/math/plane.ts';
import { runStudy } from '../runStudy.ts';
import { AIR, at, caseOf, CHANNEL, CYLINDER, move, nodesOn, pointsOn, WING } from './move.testkit.ts';

const MESH = { type: 'mesh', size: 0.3 };
const channel = caseOf([CHANNEL, CYLINDER], MESH);
const HOLE = Math.PI / 16;

const hicksHenne = (s, { at, height, power }) =>
  height * Math.sin(Math.PI * s ** (Math.log(0.5) / Math.log(at))) ** power;
const thickness = (x) =>
  0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);

test.each([0, 150])('later steps put nodes on the bump of a wing drawn at %i°', async (rotate) => {
  const bump = { at: 0.2, height: 0.05, power: 3 };
  const { run } = caseOf([AIR, { ...WING, rotate }], { type: 'mesh' });
  const back = move({ on: 'wing', rotate: -rotate });
  const { mesh } = await run(move({ on: 'wing.upper', bumps: [bump] }), back, { type: 'refine' }, { type: 'curve' });
  for (const [side, heightAt] of [
    ['wing.upper', (x) => thickness(x) + hicksHenne(x, bump)],
    ['wing.lower', (x) => -thickness(x)],
  ]) {
    const points = pointsOn(mesh, side).filter(([x]) => x > 1e-6 && x < 1);
    expect(points.length).toBeGreaterThan(50);
    for (const [x, y] of points) expect(y).toBeCloseTo(heightAt(x), 11);
  }
});

test('a morphed model is plain data, with its true areas and box, and can be morphed again', async () => {
  const floor = (displacement) => move({ on: 'channel.bottom', displacement: [0, displacement] });
  const { model, mesh } = await channel.run(floor('-0.5 * sin(pi * x / 4)'), floor('0.5 * y'), { type: 'refine' });
  for (const [x, y] of pointsOn(mesh, 'channel.bottom')) expect(y).toBeCloseTo(-0.75 * Math.sin((Math.PI * x) / 4), 12);
  expect(structuredClone(model)).toEqual(model);
  expect(model.faces[0].area).toBeCloseTo(8 - HOLE + 6 / Math.PI, 4);
  expect(exactArea(model)).toBeCloseTo(8 - HOLE + 6 / Math.PI, 9);
  model.box.forEach((bound, i) => expect(bound).toBeCloseTo([0, -0.75, 4, 2][i], 3));
});

test('a problem is solved and adapted on the moved geometry', async () => {
  const exact = '1 - ((x - 3)^2 + y^2) / 4';
  const { report, mesh } = await runStudy({
    version: 1,
    geometry: [{ name: 'disk', type: 'circle', center: [0, 0], radius: 1 }],
    physics: { type: 'poisson', order: 2, source: 1, exact, conditions: [{ on: 'disk', value: 0 }] },
    steps: [
      MESH,
      move({ on: 'disk', displacement: ['x', 'y'], translate: [3, 0] }),
      { type: 'adapt', tolerance: 1e-4 },
    ],
  });
  expect(report.error).toBeLessThan(1e-3);
  for (const point of pointsOn(mesh, 'disk')) expect(distance(point, [3, 0])).toBeCloseTo(2, 12);
});

test('the walls of a piston shorten, and can do so again', async () => {
  const push = move({ on: 'channel.right', displacement: ['-0.5 - y / 10', 0] });
  const { mesh, model, notes } = await channel.run(push, move({ on: 'channel.right', translate: [-0.5, 0] }));
  expect(notes).toEqual([]);
  expect(model.edges.filter(({ curve }) => curve.kind === 'line')).toHaveLength(4);
  expect(model.faces[0].area).toBeCloseTo(5.8 - HOLE, 4);
  for (const [, y] of pointsOn(mesh, 'channel.top')) expect(y).toBeCloseTo(2, 13);
});

test('the layers of half a body slide along its symmetry line, at any slant', async () => {
  const half = [CHANNEL, { ...CYLINDER, center: [1.5, 0] }].map((shape) => ({ ...shape, rotate: 30 }));
  const { run } = caseOf(half, { type: 'layers', walls: 'cylinder', firstHeight: 1e-4, growth: 1.5 });
  const translate = [0.6 * Math.cos(Math.PI / 6), 0.3];
  const { mesh: before } = await run();
  const { mesh, notes } = await run(move({ on: 'cylinder', translate }));
  expect(notes).toEqual([]);
  const feet = nodesOn(mesh, 'channel.bottom').filter((node) => mesh.layering.levels[node] === 1);
  expect(feet).toHaveLength(2);
  for (const node of feet)
    expect(
      distance(
        at(mesh, node),
        at(before, node).map((value, i) => value + translate[i]),
      ),
    ).toBeLessThan(1e-6);
});

test('a straight side that has to turn is told of', async () => {
  const { model, notes } = await channel.run(move({ on: 'channel.right', translate: [0, 0.5] }));
  expect(model.corners).toContainEqual([4, 2.5]);
  expect(notes.map((note) => note.point)).toEqual(
    expect.arrayContaining([
      [2, 0.25],
      [2, 2.25],
    ]),
  );
});

test('the outline of a region moves with the cells on both sides', async () => {
  const { run } = caseOf([CHANNEL, { ...CYLINDER, mode: 'region' }], MESH);
  const { model } = await run(move({ on: 'cylinder', scale: 2, about: [1, 1], rotate: 45, translate: [0.5, 0] }));
  const areas = model.faces.map((face) => face.area).sort((a, b) => a - b);
  [4 * HOLE, 8 - 4 * HOLE].forEach((area, i) => expect(areas[i]).toBeCloseTo(area, 4));
});

test('an open line that ends on the boundary slides along it', async () => {
  const wall = {
    name: 'wall',
    type: 'polyline',
    points: [
      [2, 0],
      [2, 2],
    ],
    mode: 'region',
  };
  const { model } = await caseOf([CHANNEL, wall], MESH).run(move({ on: 'wall', translate: [1, 0] }));
  const areas = model.faces.map((face) => face.area).sort((a, b) => a - b);
  [2, 6].forEach((area, i) => expect(areas[i]).toBeCloseTo(area, 12));
});

test('a point of a .poly file goes with its node', async () => {
  const poly = '5 2 0 0\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n5 0.4 0.5\n4 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n0\n';
  const { model } = await runStudy(
    { version: 1, geometry: [{ type: 'file', path: 'a.poly' }], steps: [MESH, move({ on: '*', translate: [5, 0] })] },
    { readFile: () => new TextEncoder().encode(poly) },
  );
  expect(distance(model.corners[model.looseCorners[0]], [5.4, 0.5])).toBeLessThan(1e-12);
});

test('no motions leave the mesh as it is', async () => {
  const { mesh } = await channel.run();
  expect((await channel.run(move())).mesh).toBe(mesh);
});

test.each([
  ['crosses a wall', { on: 'cylinder', translate: [0, 1] }, /two sides cross/, [], [1, 2]],
  ['leaves the domain', { on: 'cylinder', translate: [0, 3] }, /past another/, [], [1, 4]],
  ['leaves a hole outside', { on: 'channel.left', translate: [2, 0] }, /past another/, [], [1, 1]],
  ['overflows', { on: 'cylinder', translate: [1e200, 0] }, /too far/, [], [1, 1]],
  ['collapses a side', { on: 'cylinder', displacement: ['1 - x', '1 - y'] }, /to a point/, [], [1, 1]],
  ['jumps', { on: 'channel.top', displacement: [0, 'x > 3 ? 0.1 : 0'] }, /jumps/, [], [3, 2]],
  ['has no value', { on: 'cylinder', displacement: [0, 'sqrt(x - 1)'] }, /not a number/, ['displacement', 1], [1, 1]],
])('a motion that %s is refused with its place', async (_, motion, reason, key, near) => {
  const fault = await channel.fault(move({ on: 'channel.right' }, motion));
  expect(fault.reason).toMatch(reason);
  expect(fault.place.path).toEqual(['steps', 1, 'motions', 1, ...key]);
  expect(distance(fault.place.point, near)).toBeLessThan(0.3);
});

test('sides are not torn apart', async () => {
  const wing = caseOf([AIR, WING], { type: 'mesh' });
  const lift = { on: 'wing.upper', translate: [0, 0.1] };
  expect((await wing.fault(move(lift))).reason).toMatch(/tears a side from a curved one/);
  expect((await wing.fault(move(lift, { on: 'wing.lower', rotate: 1 }))).reason).toMatch(/move apart/);
  await wing.run(move(lift, { ...lift, on: 'wing.lower' }));
});
