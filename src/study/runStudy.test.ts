import { expect, test, vi } from 'vitest';
import { meshArea } from '../kernel/geometry/models.testkit.ts';
import { entitiesNamed, markersOf } from '../kernel/mesh/groups.ts';
import { RunCache } from './runCache.ts';
import { runStudy } from './runStudy.ts';
import { openStudy, saveStudy } from './storedStudy.ts';

const plate = { name: 'plate', type: 'rectangle', from: [0, 0], to: [2, 1] };
const hole = { name: 'hole', type: 'circle', center: [1, 0.5], radius: 0.2, mode: 'subtract' };
const study = (more) => ({ version: 1, geometry: [plate, hole], steps: [{ type: 'mesh', size: 0.2 }], ...more });
const heated = (tolerance) =>
  study({
    physics: { type: 'poisson', source: 1, conditions: [{ on: 'hole', value: 0 }] },
    steps: [
      { type: 'mesh', size: 0.2 },
      { type: 'adapt', tolerance },
    ],
  });

test('a shape is scaled, turned about its pivot, then moved', async () => {
  const { model } = await runStudy(
    study({ geometry: [{ ...plate, scale: 2, rotate: 90, about: [4, 0], translate: [10, 20] }] }),
  );
  expect(model.box).toEqual([12, 16, 14, 20]);
});

test('groups gather names and pick by position, and win the marker', async () => {
  const groups = { walls: ['ends', 'plate.top'], ends: ['plate.left', 'plate.right'], pin: { near: [1, 0.45] } };
  const { mesh } = await runStudy(study({ groups }));
  expect(entitiesNamed(mesh.groups, 'walls', 1, {})).toHaveLength(3);
  expect(entitiesNamed(mesh.groups, 'pin', 1, {})).toEqual(entitiesNamed(mesh.groups, 'hole', 1, {}));
  expect(new Set([...markersOf(mesh.groups, 1).values()].map((group) => group.name))).toEqual(
    new Set(['ends', 'walls', 'pin', 'plate.bottom']),
  );
});

test('added shapes that a material names keep their border', async () => {
  const { report } = await runStudy({
    version: 1,
    geometry: [
      { name: 'brick', type: 'rectangle' },
      { name: 'wool', type: 'rectangle', from: [1, 0], to: [2, 1] },
    ],
    physics: {
      type: 'poisson',
      coefficient: { brick: 3, wool: 1 },
      conditions: [
        { on: 'brick.left', value: 0 },
        { on: 'wool.right', value: 4 },
      ],
    },
    steps: [{ type: 'mesh', size: 0.3 }, { type: 'solve' }],
    outputs: { joint: { value: 'u', at: [1, 0.4] } },
  });
  expect(report.outputs.joint).toBeCloseTo(1, 10);
});

test.each([
  [{ geometry: [] }, /^geometry: The study has no geometry/],
  [{ geometry: [hole] }, /^geometry: Nothing is there/],
  [{ steps: [] }, /^steps: The study has no steps/],
  [{ steps: [{ type: 'solve' }] }, /^steps\[0\]: This step/],
  [{ geometry: [plate, plate] }, /^geometry\[1\].name: Two shapes/],
  [{ geometry: [plate, { ...hole, name: 'plate.left' }] }, /reads as a side of "plate"/],
  [{ geometry: [{ type: 'naca', code: '12' }] }, /^geometry\[0\].code: "12" is not a NACA code/],
  [{ geometry: [{ type: 'file', path: 'wing.dat' }] }, /^geometry\[0\], wing.dat: The study does not carry/],
  [{ geometry: [plate, { ...hole, radius: 9 }] }, /^geometry\[1\]: Nothing is left/],
  [{ groups: { inlet: 'plate.lfet' } }, /^groups.inlet: Nothing is named "plate.lfet". Did you mean "plate.left"/],
  [{ groups: { a: 'b', b: 'a' } }, /gathers itself/],
  [{ steps: [{ type: 'mesh', size: 1e-6 }] }, /^steps\[0\].size: This would give about/],
])('%j is refused with its place', async (change, message) => {
  await expect(runStudy(study(change))).rejects.toThrow(message);
});

test('an edit reruns from the first step that it touches', async () => {
  const cache = new RunCache();
  const framesOf = async (written) => {
    const frames = [];
    await runStudy(written, { cache, onFrame: (frame) => void frames.push(frame) });
    return frames;
  };
  const first = await framesOf(heated(0.1));
  expect((await framesOf({ ...heated(0.1), title: 'New' })).at(-1).mesh).toBe(first.at(-1).mesh);
  const tighter = await framesOf(heated(0.05));
  expect(tighter[0].mesh).toBe(first[0].mesh);
  expect(tighter.at(-1).mesh).toEqual((await runStudy(heated(0.05))).mesh);
  const moved = await framesOf({ ...heated(0.05), geometry: [plate, { ...hole, radius: 0.3 }] });
  expect(meshArea(moved[0].mesh)).toBeLessThan(meshArea(first[0].mesh) - 0.1);
});

test('a signal ends the run in the middle of a step', async () => {
  const controller = new AbortController();
  const frames = [];
  const options = {
    signal: controller.signal,
    onProgress: () => controller.abort(),
    onFrame: (frame) => void frames.push(frame),
  };
  await expect(runStudy(study(), options)).rejects.toMatchObject({ name: 'AbortError' });
  expect(frames).toEqual([]);
});

test('a saved study carries each file once, and runs by itself', async () => {
  const bytes = new TextEncoder().encode('3 2 0 0\n1 0 0\n2 1 0\n3 0 1\n3 0\n1 1 2\n2 2 3\n3 3 1\n0\n');
  const geometry = [
    { type: 'file', path: 'a.poly' },
    { type: 'file', path: 'b.poly', translate: [2, 0] },
  ];
  const written = study({ title: 'Text [\n  1,\n  2\n]', geometry });
  const text = await saveStudy(
    written,
    new Map([
      ['a.poly', bytes],
      ['b.poly', bytes],
      ['a.dat', new Uint8Array(3)],
    ]),
  );
  expect(Object.values(JSON.parse(text).files).map((file) => file.paths)).toEqual([['a.poly', 'b.poly']]);
  expect(openStudy(text)).toEqual({
    study: written,
    files: new Map([
      ['a.poly', bytes],
      ['b.poly', bytes],
    ]),
  });
  expect(meshArea((await runStudy(JSON.parse(text))).mesh)).toBeCloseTo(1, 12);
});

test('a page without crypto.subtle saves the same text', async () => {
  const save = () =>
    saveStudy(study({ geometry: [{ type: 'file', path: 'a.dat' }] }), new Map([['a.dat', Uint8Array.of(1, 2)]]));
  const native = await save();
  vi.stubGlobal('crypto', {});
  expect(await save().finally(() => vi.unstubAllGlobals())).toBe(native);
});

test('a step that leaves the solution behind says so', async () => {
  const { fields, notes } = await runStudy({
    ...heated(),
    steps: [{ type: 'mesh', size: 0.3 }, { type: 'solve' }, { type: 'refine' }],
  });
  expect([fields, notes.at(-1).text]).toEqual([[], expect.stringMatching(/leaves the solution behind/)]);
});

test('an output under a hole is a fault, or a note where outputs are spared', async () => {
  const written = { ...heated(0.2), outputs: { lost: { value: 'u', at: [1, 0.5] }, kept: { value: 'u', at: [0, 0] } } };
  await expect(runStudy(written)).rejects.toThrow(/^outputs.lost.at/);
  const { report, notes } = await runStudy(written, { sparesOutputs: true });
  expect([Object.keys(report.outputs), notes]).toMatchObject([['kept'], [{ point: [1, 0.5] }]]);
});
