import { expect, test } from 'vitest';
import { finish } from '../../kernel/base/work.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { entitiesNamed } from '../../kernel/mesh/groups.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { applyControls } from '../../kernel/sizing/controls.ts';
import { resolveStudy } from '../resolveStudy.ts';
import { runStudy } from '../runStudy.ts';

const DOMAIN = [
  { name: 'box', type: 'rectangle', from: [0, 0], to: [4, 2] },
  { name: 'pin', type: 'circle', mode: 'subtract', center: [1, 1], radius: 0.25 },
];
const line = (...points) => ({ name: 'wake', type: 'polyline', mode: 'guide', points });
const WAKE = line([1, 1], [1e6, 1]);
const studyOf = (guide, step, rest) => ({
  version: 1,
  geometry: [...DOMAIN, ...(guide ? [guide] : [])],
  steps: [{ type: 'mesh', ...step }],
  ...rest,
});
const run = (...parts) => runStudy(studyOf(...parts));

async function sourcesOf(guide, size = 0.1, on = 'wake') {
  const { model } = await run(guide);
  const [step] = resolveStudy(studyOf(guide, { controls: [{ on, size }] })).steps;
  return finish(applyControls(model, { smallest: 0, largest: 1, slope: 0.3 }, step)).sources;
}
const lengthOf = (sources) => sources.reduce((sum, { a, b }) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0);

/** The middle and the length of each edge of each cell. */
function edgesOf({ points }, { nodes, nodesPerCell }) {
  return Array.from(nodes, (from, i) => {
    const to = nodes[i - (i % nodesPerCell) + ((i + 1) % nodesPerCell)];
    const [ax, ay, bx, by] = [points[2 * from], points[2 * from + 1], points[2 * to], points[2 * to + 1]];
    return { x: (ax + bx) / 2, y: (ay + by) / 2, length: Math.hypot(bx - ax, by - ay) };
  });
}

test('a guide changes nothing of the domain, however far it reaches', async () => {
  const [plain, guided] = [await run(), await run(WAKE)];
  expect([guided.model.box, guided.model.tolerance]).toEqual([plain.model.box, plain.model.tolerance]);
  expect(guided.mesh.points).toEqual(plain.mesh.points);
});

test('the cells along a guide follow its formula, which need be positive only in the domain', async () => {
  const size = (x) => 0.005 + 0.02 * (x - 1.25);
  const { mesh, model } = await run(WAKE, {
    controls: [{ on: 'wake', size: 'x < 4.1 ? 0.005 + 0.02 * (x - 1.25) : -1' }],
  });
  expect(meshDefects(mesh, model)).toEqual([]);
  const along = edgesOf(mesh, blockOf(mesh, 'triangle')).filter(
    ({ x, y }) => x > 1.25 && Math.abs(y - 1) < size(x) / 2,
  );
  for (const from of [1.25, 2, 3]) {
    const ratios = along.filter(({ x }) => x > from && x < from + 0.75).map(({ x, length }) => length / size(x));
    const mean = ratios.reduce((a, b) => a + b) / ratios.length;
    expect(Math.abs(mean - 1)).toBeLessThan(0.2);
  }
});

test('a size on a side spaces that side, and the smaller of two wins', async () => {
  const controls = [
    { on: ['pin', 'box.top'], size: 0.02 },
    { on: 'pin', size: 0.01 },
  ];
  const { mesh } = await run(undefined, { controls });
  const count = (name) => {
    const named = entitiesNamed(mesh.groups, name, 1, {});
    return blockOf(mesh, 'line').entities.filter((entity) => named.includes(entity)).length;
  };
  expect(count('box.top')).toBe(200);
  expect(count('pin') / (Math.PI / 2 / 0.01)).toBeCloseTo(1, 1);
  expect(count('box.bottom')).toBeLessThan(25);
});

test.each([
  ['through a body and out of the domain', line([-5, 1], [9, 1]), 3.5],
  ['along the boundary and beyond it', line([-1, 0], [7, 0]), 4],
  ['between a chord and its curve', line([1, 1.249], [1.01, 1.249], [1.01, 2]), 1 - Math.sqrt(0.25 ** 2 - 1e-4)],
  [
    'closed, and half outside',
    { name: 'wake', type: 'circle', mode: 'guide', center: [4, 1], radius: 0.5 },
    Math.PI / 2,
  ],
  ['on the outline of a body', { ...DOMAIN[1], name: 'wake', mode: 'guide' }, Math.PI / 2],
  ['an open path', { name: 'wake', type: 'path', mode: 'guide', d: 'M 2 1 A 0.5 0.5 0 0 1 3 1' }, Math.PI / 2],
  ['a path closed by Z', { name: 'wake', type: 'path', mode: 'guide', d: 'M 2 1 h 0.4 v 0.3 Z' }, 1.2],
])('only what lies in the domain counts of a guide %s', async (_, guide, length) => {
  expect(lengthOf(await sourcesOf(guide, 0.001))).toBeCloseTo(length, 3);
});

test('one side of a guide can be named', async () => {
  expect(lengthOf(await sourcesOf(line([2, 1], [3, 1], [3, 1.5]), 0.1, 'wake.1'))).toBeCloseTo(0.5, 12);
});

test.each([
  [{ on: 'wake', size: 'x - 2' }, /controls\[0\].size, near \(1.25, 1\): The size is -0.75 here/],
  [{ on: 'wake', size: 0 }, /controls\[0\].size: This must be more than 0/],
  [{ on: 'wake', size: 1e-7 }, /controls\[0\].size: This would give about 240,000,000 cells/],
  [{ on: 'pin', size: '1e-8 * (2 + sin(1e7 * x))' }, /controls\[0\].size: This would give about/],
  [{ on: 'waek', size: 0.1 }, /controls\[0\].on: No side or guide is named "waek". Did you mean "wake"/],
  [{ on: 'box.tpo', size: 0.1 }, /controls\[0\].on: .*Did you mean "box.top"/],
])('the control %j is refused', async (control, message) => {
  await expect(run(WAKE, { controls: [control] })).rejects.toThrow(message);
});

test('a guide is refused wherever it cannot serve', async () => {
  const controls = [{ on: 'wake', size: 0.1 }];
  const physics = { type: 'poisson', conditions: [{ on: 'wake', value: 0 }] };
  await expect(run(WAKE, {}, { physics, steps: [{ type: 'mesh' }, { type: 'solve' }] })).rejects.toThrow(
    /conditions\[0\].on: "wake" is a guide, which only controls can refer to/,
  );
  await expect(run(WAKE, {}, { groups: { all: ['wake.0'] } })).rejects.toThrow(/groups.all: "wake.0" is a guide/);
  await expect(run(WAKE, {}, { geometry: [WAKE] })).rejects.toThrow(/no shape has the mode "add"/);
  await expect(run(line([5, 0], [6, 0]), { controls })).rejects.toThrow(/"wake" lies wholly outside the domain/);
  await expect(run(WAKE, { method: 'grid', controls })).rejects.toThrow(
    /steps\[0\].controls: A grid .* takes no controls/,
  );
});

test('layers take controls too, and grow from no guide', async () => {
  const step = { type: 'layers', firstHeight: 0.005 };
  const nodesInWake = async (controls) => {
    const { mesh, model } = await run(WAKE, { ...step, controls });
    expect(meshDefects(mesh, model)).toEqual([]);
    return mesh.points.filter((x, i) => i % 2 === 0 && x > 2.5 && x < 3.5 && Math.abs(mesh.points[i + 1] - 1) < 0.05)
      .length;
  };
  // The strip holds 250 squares of the size asked for, and about 150 of the sizes that fade from it.
  expect(await nodesInWake([{ on: 'wake', size: 0.02 }])).toBeGreaterThan(120);
  expect(await nodesInWake(undefined)).toBeLessThan(30);
  await expect(run(WAKE, { ...step, walls: 'wake' })).rejects.toThrow(/walls: "wake" is a guide/);
  await expect(run(WAKE, { ...step, controls: [{ on: 'wake', size: 1e-7 }] })).rejects.toThrow(
    /controls\[0\].size: This would give/,
  );
});
