import { expect, test } from 'vitest';
import { readMesh, writeMesh } from '../../../index.ts';
import { valuesOf } from '../../frames.testkit.ts';
import { runStudy } from '../../runStudy.ts';
import { block, solved, studyOf, type Part } from './elastic.testkit.ts';

/** Under an even load, on two points that no mesher would hit. Midway its stress is that of beam theory, plus a fifth of the load. */
const BEAM: Part = {
  geometry: [block([0, 0], [10, 1])],
  conditions: [
    { at: [1.13, 0], displacement: [0, 0] },
    { at: [8.87, 0], displacement: [null, 0] },
    { on: 'plate.top', pressure: 1 },
  ],
  outputs: { stress: { value: 'sxx', at: [5, 0] } },
};
const STRESS = 6 * (5 * 3.87 - 12.5) + 0.2;

test('a support at a point gets a node there, so a beam has its true span', async () => {
  const { report, notes } = await solved({ ...BEAM, order: 3 }, 0.6);
  expect(report.outputs!.stress / STRESS).toBeCloseTo(1, 3);
  expect(notes).toEqual([]);
});

test.each([
  [undefined, 'stalled'],
  ['stress', 'tolerance'],
])('the infinite energy of point supports does not keep the rest from converging: output %s', async (output, stop) => {
  const { report } = await runStudy(studyOf(BEAM, { type: 'mesh' }, { type: 'adapt', output, tolerance: 0.003 }));
  expect(report.stop).toBe(stop);
  expect(Math.abs(report.outputs!.stress / STRESS - 1)).toBeLessThan(1e-3);
});

test('a heated part that cannot move at all is not refined by its rounding', async () => {
  const part: Part = {
    geometry: BEAM.geometry,
    expansion: 1e-5,
    temperature: 100,
    conditions: [{ on: '*', displacement: [0, 0] }],
  };
  const { report } = await runStudy(studyOf(part, { type: 'mesh' }, { type: 'adapt', maxDofs: 2000 }));
  expect(report).toMatchObject({ iteration: 0, stop: 'rounding' });
});

test('displacements and modes reach a VTK file as vectors in space', async () => {
  const vectorIn = async ({ mesh, fields }: Awaited<ReturnType<typeof solved>>, name: string) => {
    const file = await readMesh(await writeMesh('vtu', mesh, fields), 'beam.vtu');
    return [...file.fields.find((field) => field.name === name)!.values];
  };
  const bent = await solved(BEAM, 2);
  const [ux, uy] = [valuesOf(bent, 'ux'), valuesOf(bent, 'uy')];
  expect(await vectorIn(bent, 'U')).toEqual([...ux].flatMap((own, node) => [own, uy[node], 0]));

  const steps = studyOf(BEAM, { type: 'mesh', size: 2 }, { type: 'solve' }).steps;
  const physics = { type: 'eigenmodes', count: 1, young: 1 } as const;
  const shaken = await runStudy({ version: 1, geometry: BEAM.geometry, physics, steps });
  const mode = [...valuesOf(shaken, 'mode1')];
  expect(await vectorIn(shaken, 'mode1')).toEqual(mode.flatMap((own, i) => (i % 2 ? [own, 0] : own)));
});
