import { expect, test } from 'vitest';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { estimateCells } from '../../kernel/sizing/estimate.ts';
import { runStudy } from '../runStudy.ts';
import { linesNamed } from '../steps/layers.testkit.ts';
import { probeSizes } from './probeSizes.ts';
import { sizeMapOf } from './sizeMap.ts';

const GEOMETRY = [
  { name: 'box', type: 'rectangle', from: [0, 0], to: [4, 2] },
  { name: 'pin', type: 'circle', mode: 'subtract', center: [1, 1], radius: 0.25 },
  { name: 'pad', type: 'rectangle', mode: 'region', from: [3, 0], to: [3.5, 0.5] },
  { name: 'lens', type: 'circle', mode: 'guide', center: [3, 1.8], radius: 0.4 },
];
const [SIZE, SLOPE] = [0.2, Math.log(1.3)];
const LAYERS = { type: 'layers', walls: 'pin', firstHeight: 0.005 };
const studyOf = (step, geometry = GEOMETRY) => ({
  version: 1,
  geometry,
  steps: [{ type: 'mesh', size: SIZE, ...step }],
});

async function meshed(...parts) {
  const frame = await runStudy(studyOf(...parts));
  expect(meshDefects(frame.mesh, frame.model)).toEqual([]);
  return frame;
}

/** The middle, the extent in x and the length of each edge of each plane cell. */
function edgesOf({ points, blocks }) {
  return blocks.flatMap(({ shape, nodes, nodesPerCell }) =>
    Array.from(shape === 'line' || nodesPerCell === 1 ? [] : nodes, (from, i) => {
      const to = nodes[i - (i % nodesPerCell) + ((i + 1) % nodesPerCell)];
      const [ax, ay, bx, by] = [points[2 * from], points[2 * from + 1], points[2 * to], points[2 * to + 1]];
      return { x: (ax + bx) / 2, y: (ay + by) / 2, width: Math.abs(bx - ax), length: Math.hypot(bx - ax, by - ay) };
    }),
  );
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const grown = (size, away) => size + SLOPE * Math.max(0, away);
const offBox = (x, y, [left, bottom, right, top]) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(bottom - y, 0, y - top));
const offPin = (x, y) => Math.hypot(x - 1, y - 1) - 0.25;

/** Each control, and in closed form the size that it asks for. */
const CASES = {
  point: [{ type: 'point', at: [2.5, 1], size: 0.004 }, (x, y) => grown(0.004, Math.hypot(x - 2.5, y - 1))],
  side: [{ on: 'box.right', size: 0.03 }, (x) => grown(0.03, 4 - x)],
  region: [{ type: 'region', on: 'pad', size: 0.03 }, (x, y) => grown(0.03, offBox(x, y, [3, 0, 3.5, 0.5]))],
  box: [
    { type: 'box', from: [3, 1.4], to: [2.2, 0.9], size: 0.04 },
    (x, y) => grown(0.04, offBox(x, y, [2.2, 0.9, 3, 1.4])),
  ],
  disk: [
    { type: 'disk', center: [4, 1], radius: 0.5, size: 0.04 },
    (x, y) => grown(0.04, Math.hypot(x - 4, y - 1) - 0.5),
  ],
  ring: [
    { type: 'ring', center: [2.7, 1], innerRadius: 0.4, outerRadius: 0.5, size: 0.03 },
    (x, y) => grown(0.03, Math.abs(Math.hypot(x - 2.7, y - 1) - 0.45) - 0.05),
  ],
  distance: [
    { type: 'distance', on: 'box.right', size: 0.04, distance: 0.1, farSize: 0.08, farDistance: 0.5 },
    (x) => (x > 3.5 ? 0.04 + 0.1 * Math.max(0, 3.9 - x) : grown(0.08, 3.5 - x)),
  ],
  expression: [{ type: 'expression', size: '0.05 + 0.2 * abs(x - 3)' }, (x) => 0.05 + 0.2 * Math.abs(x - 3)],
};
const NAMES = Object.keys(CASES);
const controlOf = (name) => CASES[name][0];
const ALL = NAMES.map(controlOf);

const SPOTS = Array.from({ length: 800 }, (_, i) => [0.1 * (i % 40) + 0.037, 0.1 * Math.floor(i / 40) + 0.061]).filter(
  ([x, y]) => offPin(x, y) > 0,
);

const plain = await sizeMapOf(studyOf({}));

test.each(NAMES)('a %s control asks for its size, graded, and the triangles have it', async (name) => {
  const [control, exact] = CASES[name];
  const { field } = await sizeMapOf(studyOf({ controls: [control] }));
  const wanted = (x, y) => Math.min(plain.field.at(x, y), exact(x, y));
  for (const spot of SPOTS) expect(Math.abs(field.at(...spot) / wanted(...spot) - 1)).toBeLessThan(0.025);

  const edges = edgesOf((await meshed({ controls: [control] })).mesh);
  const ratios = edges.filter(({ x, y }) => exact(x, y) < SIZE / 2).map(({ x, y, length }) => length / wanted(x, y));
  expect(Math.abs(median(ratios) - 1)).toBeLessThan(0.08);
  expect(Math.min(...ratios)).toBeGreaterThan(0.5);
  expect(Math.max(...ratios)).toBeLessThan(1.7);
});

test.each(NAMES)('layers follow a %s control', async (name) => {
  const [control, exact] = CASES[name];
  const edges = edgesOf((await meshed({ ...LAYERS, growth: 1.3, controls: [control] })).mesh);
  const ratios = edges.filter(({ x, y }) => exact(x, y) < 0.07).map(({ x, y, length }) => length / exact(x, y));
  expect(Math.abs(median(ratios) - 1)).toBeLessThan(0.2);
});

test('the end of a front that slides along a side does not draw out its last edge', async () => {
  const controls = [
    { type: 'ring', center: [2.5, 1], innerRadius: 0.4, outerRadius: 0.45, size: 0.015 },
    { type: 'point', at: [1, 1.7], size: 0.002 },
  ];
  const { mesh } = await meshed({ ...LAYERS, firstHeight: 0.004, factor: 0.5, controls }, GEOMETRY.slice(0, 2));
  expect(edgesOf(mesh).reduce((most, { length }) => Math.max(most, length), 0)).toBeLessThan(2.2 * 0.5 * SIZE);
});

test('a region may be a closed guide that leaves the domain', async () => {
  const { field } = await sizeMapOf(studyOf({ controls: [{ type: 'region', on: 'lens', size: 0.02 }] }));
  expect(field.at(3.1, 1.95)).toBe(0.02);
  expect(field.at(3, 1.2)).toBeCloseTo(grown(0.02, 0.2), 2);
});

test.each([1.1, 1.6])('the size grows by at most %f from cell to cell, even off a jump', async (growth) => {
  const controls = [...ALL, { type: 'expression', size: 'abs(y - 1.6) < 0.1 ? 0.02 : 1' }];
  const { field } = await sizeMapOf(studyOf({ growth, controls }));
  const rises = SPOTS.flatMap(([x, y]) =>
    [field.at(x + 0.25, y), field.at(x, y + 0.25)].map((size) => Math.abs(size - field.at(x, y)) / 0.25),
  ).filter((_, i) => SPOTS[i >> 1][0] < 3.75 && SPOTS[i >> 1][1] < 1.75);
  expect(Math.abs(Math.max(...rises) / Math.log(growth) - 1)).toBeLessThan(0.15);
});

test('the smallest size overrules controls and curvature', async () => {
  const step = { minSize: 0.1, controls: ALL };
  const { mesh } = await meshed(step);
  expect(Math.min(...edgesOf(mesh).map(({ length }) => length))).toBeGreaterThan(0.06);
  expect((await probeSizes(studyOf(step), [[2.5, 1]]))[0]).toMatchObject({ size: 0.1, cause: 'minSize' });
});

test('a hole under the smallest size keeps three edges', async () => {
  expect(linesNamed((await meshed({ size: 10, minSize: 3 })).mesh, 'pin')).toHaveLength(3);
});

test.each([0.005, 0.05])('no curve strays from an edge by over %f of its length', async (curvatureRatio) => {
  const lines = linesNamed((await meshed({ curvatureRatio })).mesh, 'pin');
  const worst = Math.max(...lines.map(({ length }) => (0.25 - Math.sqrt(0.25 ** 2 - length ** 2 / 4)) / length));
  expect(worst).toBeLessThan(1.001 * curvatureRatio);
  expect(worst).toBeGreaterThan(0.9 * curvatureRatio);
});

test.each([3, 6, 12])('a gap gets %i cells across', async (gapCells) => {
  const slot = { type: 'rectangle', mode: 'subtract', from: [1, 0.06], to: [2, 1] };
  const { mesh } = await meshed({ gapCells }, [GEOMETRY[0], slot]);
  for (const at of [1.213, 1.507, 1.777]) {
    const crossed = edgesOf(mesh).filter(({ x, y, width }) => y < 0.07 && Math.abs(x - at) < width / 2);
    // A line over the gap crosses two triangles in each row, and two edges of each.
    expect(crossed.length / 4).toBeGreaterThanOrEqual(gapCells);
    expect(crossed.length / 4).toBeLessThan(1.25 * gapCells);
  }
});

test.each([
  ['mesh', { controls: ['point', 'box', 'distance'].map(controlOf) }, 0.04],
  ['mesh', { size: undefined, method: 'grid' }, 1e-9, [GEOMETRY[0]]],
  ['layers', { ...LAYERS, controls: [controlOf('box')] }, 0.13],
])('the cells of a %s step go as 1 / factor²', async (_, step, tolerance, geometry = GEOMETRY) => {
  const [whole, half] = [await meshed(step, geometry), await meshed({ ...step, factor: 0.5 }, geometry)];
  expect(Math.abs(half.report.cells / whole.report.cells / 4 - 1)).toBeLessThan(tolerance);
});

test('the factor multiplies the size at every point', async () => {
  const step = { controls: ALL, minSize: 0.01 };
  const [whole, part] = [await sizeMapOf(studyOf(step)), await sizeMapOf(studyOf({ ...step, factor: 0.3 }))];
  for (const spot of SPOTS) expect(Math.abs(part.field.at(...spot) / whole.field.at(...spot) - 0.3)).toBeLessThan(0.01);
});

test.each([
  ['mesh', { targetCells: 700 }],
  ['mesh', { targetCells: 5000, size: '0.1 + 0.1 * x', controls: [controlOf('disk')] }],
  ['layers', { ...LAYERS, targetCells: 3500 }],
])('a %s step meets its target of cells', async (_, step) => {
  expect(Math.abs((await meshed(step)).report.cells / step.targetCells - 1)).toBeLessThan(0.025);
});

test('the factor applies after the target, and a target that controls exceed is remarked on', async () => {
  expect((await meshed({ targetCells: 1000, factor: 0.5 })).report.cells / 4000).toBeCloseTo(1, 1);
  const { notes } = await meshed({ targetCells: 100, controls: [controlOf('box')] });
  expect(notes.map(({ text }) => text)).toEqual([expect.stringMatching(/^The nearest to the target of 100 cells is/)]);
});

test('the cells can be estimated from the field alone', async () => {
  const { model, field } = await sizeMapOf(studyOf({ controls: ALL }));
  expect(estimateCells(model, field) / (await meshed({ controls: ALL })).report.cells).toBeCloseTo(1, 1);
});

test('a control serves at any scale, and far from the origin', async () => {
  const cellsAt = async (unit, shift) => {
    const at = (x, y) => [shift + unit * x, shift + unit * y];
    const controls = [
      { type: 'disk', center: at(1, 1), radius: 0.3 * unit, size: 0.04 * unit },
      { type: 'distance', on: 'box.top', size: 0.05 * unit, distance: 0.1 * unit },
    ];
    const box = { ...GEOMETRY[0], from: at(0, 0), to: at(2, 2) };
    return (await meshed({ size: SIZE * unit, controls }, [box])).report.cells;
  };
  const plain = await cellsAt(1, 0);
  for (const [unit, shift] of [
    [1e-6, 0],
    [1e6, 0],
    [1, 1e6],
  ])
    expect((await cellsAt(unit, shift)) / plain).toBeCloseTo(1, 1);
});

test('the probe names what sets each size', async () => {
  const controls = [...ALL, { type: 'count', on: 'box.left', count: 100 }];
  const points = [
    [2.5, 1],
    [2.52, 1],
    [3.2, 0.1],
    [2.7, 1.05],
    [0.75, 1],
    [1.8, 1.95],
    [0, 0.5],
    [1, 1],
  ];
  const probes = await probeSizes(studyOf({ controls }), points);
  expect(probes.map(({ inside, text }) => inside && text)).toEqual([
    'the size at a point (controls[0])',
    'growth from the size at a point (controls[0])',
    'the size in a region (controls[2])',
    'the size in a box (controls[3])',
    'curvature',
    "the step's size",
    'the count on a side (controls[8])',
    false,
  ]);
  expect(probes[6].size).toBeCloseTo(0.02, 9);
  expect((await probeSizes(studyOf(LAYERS), [[1.25, 1]]))[0].cause).toBe('wall');
  await expect(probeSizes(studyOf({}), [[1, NaN]])).rejects.toThrow(/Point 0 is not two finite numbers/);
  await expect(probeSizes({ ...studyOf({}), steps: [] }, [[1, 1]])).rejects.toThrow(/Only a "mesh" or "layers" step/);
});

test('the probe counts the controls of hidden shapes too', async () => {
  const geometry = GEOMETRY.with(1, { ...GEOMETRY[1], hidden: true });
  const study = studyOf({ controls: [{ on: 'pin', size: 0.01 }, controlOf('point')] }, geometry);
  expect((await probeSizes(study, [[2.5, 1]]))[0].control).toBe(1);
});

test.each([
  [{ ...controlOf('disk'), size: 1 }, /its size, 1, is larger than the step's, 0.2/],
  [{ ...controlOf('disk'), center: [9, 9] }, /it lies outside the domain/],
  [{ ...controlOf('disk'), center: [1, 1], radius: 0.1 }, /it lies outside the domain/],
  [{ ...controlOf('point'), at: [9, 9] }, /it lies outside the domain/],
])('the idle control %j is remarked on', async (control, message) => {
  expect((await meshed({ controls: [control] })).notes[0].text).toMatch(message);
});

test.each([
  [{ ...controlOf('box'), to: [3, 0] }, /controls\[0\].to: The box has no area/],
  [{ ...controlOf('ring'), outerRadius: 0.3 }, /controls\[0\].outerRadius: This must be more than the inner radius/],
  [{ ...controlOf('distance'), farSize: undefined }, /controls\[0\].farDistance: This needs "farSize"/],
  [{ ...controlOf('distance'), farSize: 0.01 }, /controls\[0\].farSize: This must be at least the near size/],
  [{ ...controlOf('distance'), size: 'x' }, /controls\[0\].size.*(cannot vary|is 0 here)/],
  [{ ...controlOf('disk'), size: 1e-5 }, /controls\[0\].size: This would give about/],
  [{ type: 'expression', size: 'x - 1' }, /controls\[0\].size, near .*: The size is -/],
  [{ type: 'region', on: 'box.top', size: 0.1 }, /controls\[0\].on: "box.top" names no part of the domain/],
  [{ type: 'disc', size: 0.1 }, /controls\[0\].type: .*Did you mean "disk"/],
])('the control %j is refused', async (control, message) => {
  await expect(runStudy(studyOf({ controls: [control] }))).rejects.toThrow(message);
});

test('a control whose side has been cut away says so', async () => {
  const cut = { type: 'rectangle', mode: 'subtract', from: [3.8, -1], to: [5, 3] };
  await expect(runStudy(studyOf({ controls: [controlOf('side')] }, [...GEOMETRY, cut]))).rejects.toThrow(
    /controls\[0\].on: "box.right" is gone: other shapes cover it or cut it away/,
  );
});
