import { expect, test } from 'vitest';
import { NO_FACE } from '../../kernel/geometry/model.ts';
import { exactArea } from '../../kernel/geometry/models.testkit.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { blockOf, cellCount, nodeCount } from '../../kernel/mesh/mesh.ts';
import { runStudy } from '../runStudy.ts';
import { caseOf, pointsOn } from './move.testkit.ts';

const PLATE = { name: 'plate', type: 'rectangle', from: [0, 0], to: [1, 1] };
const HOLE = { name: 'hole', type: 'circle', center: [0.4, 0.5], radius: 0.2, mode: 'subtract' };
const MESH = { type: 'mesh', size: 0.2 };
const AREA = 1 - 0.04 * Math.PI;
const texts = ({ notes }) => notes.map(({ text }) => text).join(' ');
const xsOn = (mesh, name) => new Set(pointsOn(mesh, name).map(([x]) => Number(x.toFixed(9)) + 0));

/** Of a mesh of straight triangles: 1 for a disk, and one less for each hole. */
function euler(mesh, model) {
  const boundary = blockOf(mesh, 'line').entities.filter((edge) => model.edges[edge].right === NO_FACE).length;
  return nodeCount(mesh) - (3 * cellCount(mesh) + boundary) / 2 + cellCount(mesh);
}

const plate = caseOf([PLATE, HOLE], MESH);

test('a mirrored half is welded, and its names cover both halves', async () => {
  const half = await plate.run();
  const whole = await plate.run({ type: 'mirror' });
  expect(cellCount(whole.mesh)).toBe(2 * cellCount(half.mesh));
  expect(nodeCount(whole.mesh)).toBe(2 * nodeCount(half.mesh) - pointsOn(half.mesh, 'plate.left').length);
  expect(exactArea(whole.model)).toBeCloseTo(2 * AREA, 9);
  expect(whole.model.faces).toHaveLength(1);
  expect(xsOn(whole.mesh, 'plate.right')).toEqual(new Set([1, -1]));
  expect(texts(whole)).toContain('welded along "plate.left", which is no longer a side');
});

test('without the original, the image alone is left, the right way round', async () => {
  const { mesh, model } = await plate.run({ type: 'mirror', point: [2, 0], normal: [-3, 0], original: false });
  expect(xsOn(mesh, 'plate.left')).toEqual(new Set([4]));
  expect(exactArea(model)).toBeCloseTo(AREA, 9);
});

test('numbered copies have names of their own, and keep their seam', async () => {
  const { mesh, model } = await plate.run({ type: 'mirror', numbered: true });
  expect([xsOn(mesh, 'plate.right_1'), xsOn(mesh, 'plate.right_2')]).toEqual([new Set([1]), new Set([-1])]);
  expect(xsOn(mesh, 'plate.left')).toEqual(new Set([0]));
  expect(model.faces).toHaveLength(2);
});

test('curved cells are copied, and later steps work on the whole', async () => {
  const mirrors = [{ type: 'mirror' }, { type: 'mirror', normal: [0, -1] }];
  const { mesh } = await plate.run({ type: 'curve', order: 3 }, ...mirrors, { type: 'refine' });
  const offCircle = pointsOn(mesh, 'hole').map(([x, y]) => Math.hypot(Math.abs(x) - 0.4, Math.abs(y - 1) - 0.5) - 0.2);
  expect(Math.max(...offCircle.map(Math.abs))).toBeLessThan(1e-12);
  const again = await plate.run(...mirrors, MESH);
  expect(euler(again.mesh, again.model)).toBe(1 - 4);
});

test('a solution on the mirrored quarter of a disk is the exact one', async () => {
  const { report } = await runStudy({
    version: 1,
    geometry: [
      { name: 'disk', type: 'circle', center: [0, 0], radius: 1 },
      { ...PLATE, to: [2, 2], mode: 'intersect' },
    ],
    physics: { type: 'poisson', order: 2, source: 4, conditions: [{ on: '*', value: 0 }] },
    steps: [MESH, { type: 'mirror' }, { type: 'mirror', normal: [0, 1] }, { type: 'solve' }],
    outputs: { middle: { value: 'u', at: [0, 0] } },
  });
  expect(report.outputs.middle).toBeCloseTo(1, 4);
});

test.each([1e-6, 1, 1e6])('a sector typed to seven digits closes into a ring, at scale %d', async (scale) => {
  const points = [
    [1, 0],
    [2, 0],
    [1, 1.732051],
    [0.5, 0.8660254],
  ];
  const sector = caseOf([{ name: 'sector', type: 'polygon', points, scale }], { type: 'mesh', size: 0.3 * scale });
  const { mesh, model } = await sector.run({ type: 'pattern', method: 'circular', count: 6 });
  expect(euler(mesh, model)).toBe(0);
  expect(exactArea(model) / scale ** 2).toBeCloseTo(4.5 * Math.sqrt(3), 5);
});

test('sectors that meet at the axis close into a disk', async () => {
  const quarter = caseOf([PLATE], MESH);
  const { mesh, model } = await quarter.run({ type: 'pattern', about: [0, 0], count: 4 });
  expect([euler(mesh, model), model.corners.length]).toEqual([1, 8]);
});

test('a pattern welds sides that the mesher would have divided differently', async () => {
  const graded = caseOf([PLATE, HOLE], { type: 'mesh', size: '0.05 + 0.2 * x' });
  const { mesh, model } = await graded.run({ type: 'pattern', count: 3 });
  expect(euler(mesh, model)).toBe(1 - 3);
});

test('bricks are welded along half a side', async () => {
  const brick = caseOf([PLATE], { type: 'mesh', method: 'grid', size: 0.25 });
  const { mesh, model } = await brick.run({ type: 'pattern', count: 3, translate: [1, 0.5] });
  expect(euler(mesh, model)).toBe(1);
  expect(pointsOn(mesh, 'plate.left')).toHaveLength(5 + 3 + 3);
});

test('a side left apart becomes a crack, whose tip is one node', async () => {
  const points = [0, 0, 0.5, 0, 1, 0, 1, 1, 0, 1].flatMap((x, i, all) => (i % 2 ? [] : [[x, all[i + 1]]]));
  const half = caseOf([{ name: 'half', type: 'polygon', points }], MESH);
  const { mesh } = await half.run({ type: 'mirror', normal: [0, 1], apart: 'half.0' });
  const xs = pointsOn(mesh, 'half.0').map(([x]) => x);
  expect([xs.filter((x) => x === 0).length, xs.filter((x) => x === 0.5).length]).toEqual([2, 1]);
});

test('a crack that opens on the seam stays open, and named points are copied', async () => {
  const slit = {
    name: 'slit',
    type: 'polyline',
    points: [
      [0, 0.5],
      [0.5, 0.5],
    ],
    mode: 'crack',
  };
  const dots = [0, 0.7].map((x, i) => ({ name: `dot${i}`, type: 'point', at: [x, 0.23], mode: 'region' }));
  const { mesh, model } = await caseOf([PLATE, slit, ...dots], MESH).run({ type: 'mirror' });
  expect(euler(mesh, model)).toBe(0);
  const placesOf = (name) =>
    model.groups.find((own) => own.name === name && own.dimension === 0).entities.map((at) => model.corners[at][0]);
  expect([placesOf('dot0'), placesOf('dot1')]).toEqual([[0], [0.7, -0.7]]);
  expect(model.looseCorners).toHaveLength(3);
});

test('layers go on across a line of symmetry', async () => {
  const bump = { ...HOLE, center: [0.5, 0] };
  const half = caseOf([PLATE, bump], { type: 'layers', walls: 'hole', firstHeight: 0.002 });
  const [before, after] = [await half.run(), await half.run({ type: 'mirror', normal: [0, 1] })];
  expect(after.mesh.layering.wallPipes).toBe(2 * before.mesh.layering.wallPipes);
  const { mesh, model } = await half.run({ type: 'mirror', normal: [0, 1] }, { type: 'curve', order: 2 });
  expect(meshDefects(mesh, model)).toEqual([]);
});

test('copies that do not touch, or nearly do, say so', async () => {
  expect(texts(await plate.run({ type: 'pattern', count: 3, translate: [2, 0] }))).toContain('3 pieces');
  const near = { type: 'mirror', point: [-1e-4, 0] };
  expect(texts(await plate.run(near))).toContain('within 0.0002');
  expect((await plate.run({ ...near, tolerance: 1e-3 })).model.faces).toHaveLength(1);
});

test.each([
  [{ type: 'mirror', point: [0.13, 0] }, 'overlap'],
  [{ type: 'mirror', point: [0, 0], normal: [1, -1] }, 'overlap'],
  [{ type: 'pattern', translate: [0, 0] }, 'overlap'],
  [{ type: 'pattern', rotate: 90, count: 5 }, 'overlap'],
  [{ type: 'pattern', translate: [1, 0], rotate: 5 }, 'either'],
  [{ type: 'pattern', count: 100, maxCells: 1000 }, 'limit'],
  [{ type: 'mirror', normal: [0, 0] }, 'no direction'],
])('%j is refused', async (step, cause) => {
  const { reason, place } = await plate.fault(step);
  expect(reason).toContain(cause);
  expect(place.path.slice(0, 2)).toEqual(['steps', 1]);
});

test('copies of a grid, whose nodes cannot be matched, are refused where they differ', async () => {
  const { reason } = await caseOf([PLATE], { ...MESH, method: 'grid' }).fault({
    type: 'pattern',
    translate: [1, 0.07],
  });
  expect(reason).toContain('nodes differ');
});

test('a small part that lands wholly inside a large one is an overlap', async () => {
  const speck = { type: 'rectangle', from: [-0.6, 0.4], to: [-0.5, 0.5] };
  const { reason } = await caseOf([{ ...PLATE, from: [0.1, 0] }, speck], MESH).fault({ type: 'mirror', point: [0, 0] });
  expect(reason).toContain('overlap');
});

test('a condition on a seam is told that the seam is welded', async () => {
  const physics = { type: 'poisson', conditions: [{ on: 'plate.left', value: 0 }] };
  const steps = [{ type: 'mesh', size: 1 }, { type: 'mirror' }, { type: 'solve' }];
  await expect(runStudy({ version: 1, geometry: [PLATE], physics, steps })).rejects.toThrow(/copies are welded along/);
});
