import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { clipEars } from '../kernel/mesh/earClipper.ts';
import { cellCount, type Field, type Mesh } from '../kernel/mesh/mesh.ts';
import { EXPORT_FORMATS, exportFormatsFor, writeMesh, type ExportFormat } from './exports.ts';
import { expectStraightSolids, fixture, written } from './grids.testkit.ts';
import { byCorners } from './plainCells.ts';
import {
  cellTally,
  expectCutsNoticed,
  expectDamageSurvived,
  groupTally,
  readFiles,
} from './reading/reading.testkit.ts';
import { ring } from './ring.testkit.ts';

const FIXTURES = readdirSync(new URL('fixtures', import.meta.url)).filter((name) => /\.(?:msh|vt[ku]|su2)$/.test(name));
const SOLIDS = FIXTURES.filter((name) => /serendipity|quadratic|cubic|^vtk/.test(name));
const formatsLike = (pattern: RegExp): ExportFormat[] =>
  (Object.keys(EXPORT_FORMATS) as ExportFormat[]).filter((format) => pattern.test(format));

const counting = (name: string, location: Field['location'], rows: number, components: number): Field => ({
  name,
  location,
  order: location === 'node' ? 1 : 0,
  components,
  values: Float64Array.from({ length: rows * components }, (_, i) => i / 3),
});

test.each(SOLIDS)('%s has its nodes where Gmsh or VTK put them', async (name) => {
  const { mesh } = await readFiles(fixture(name));
  expect(mesh.blocks.length).toBeGreaterThan(2);
  expectStraightSolids(mesh);
});

test.each(FIXTURES)('%s, cut or damaged, is never misread and never crashes', async (name) => {
  await expectCutsNoticed(fixture(name), { trials: 40 });
  await expectDamageSurvived(fixture(name), { trials: 60 });
});

describe.each(formatsLike(/^(?:vtu|vtk(?!-poly)|msh|medit|su2)/))('%s', (format) => {
  const straight = async (): Promise<Mesh> => byCorners(await readFiles(fixture('gmsh-serendipity-22.msh'))).mesh;

  test('keeps solids of any order, or says what they lose', async () => {
    for (const name of [
      'gmsh-serendipity-22.msh',
      'gmsh-quadratic-22-binary.msh',
      'gmsh-cubic-41-binary.msh',
      'vtk-lagrange.vtu',
    ]) {
      const given = await readFiles(fixture(name));
      const { files, notes } = await written(format, given);
      const { mesh } = await readFiles(files);
      expectStraightSolids(mesh);
      expect(cellCount(mesh)).toBe(cellCount(given.mesh));
      if (!notes.some((note) => /by their (?:corners|first)/.test(note)))
        expect(cellTally(mesh)).toEqual(cellTally(given.mesh));
    }
  });

  test('keeps the groups of a cell and their numbers, or says so', async () => {
    const { files, notes } = await written(format, { mesh: await straight(), fields: [] });
    const { mesh } = await readFiles(files);
    if (format === 'su2') return expect(notes).toContainEqual(expect.stringMatching(/lacks them on 20 boundary faces/));
    expect(mesh.groups.map(({ number }) => number)).toEqual([7, 9]);
    if (format.startsWith('medit')) expect(notes).toContainEqual(expect.stringMatching(/several groups keep the last/));
    else expect(groupTally(mesh)).toEqual({ 'all solids': 4, pointed: 2 });
  });

  test('keeps vectors and tensors to the last bit, where it holds fields', async () => {
    const mesh = await straight();
    const fields = [
      counting('flow rate', 'node', 23, 3),
      counting('stress', 'cell', 4, format.startsWith('msh') ? 9 : 6),
    ];
    const back = await readFiles((await written(format, { mesh, fields })).files);
    expect(back.fields.map(({ values }) => values)).toEqual(format === 'su2' ? [] : fields.map(({ values }) => values));
    expect(back.mesh.points).toEqual(mesh.points);
  });

  test('of a plane mesh of our own is read whole, and cuts and damage are noticed', async () => {
    const mesh = ring();
    const { files } = await written(format, { mesh, fields: [counting('u', 'node', 24, 1)] });
    const back = await readFiles(files);
    expect([back.mesh.dimension, back.mesh.points, cellTally(back.mesh)]).toEqual([2, mesh.points, cellTally(mesh)]);
    for (const target of Object.keys(files)) await expectCutsNoticed(files, { target, trials: 50 });
    await expectDamageSurvived(files, { trials: 60 });
  });
});

test.each(formatsLike(/^(?:vtu|vtk(?!-poly))/))('%s keeps polyhedra', async (format) => {
  const given = await readFiles(fixture('vtk-mixed-51.vtk'));
  const { mesh } = await readFiles((await written(format, given)).files);
  expect(mesh.blocks.at(-1)!.faces).toEqual(given.mesh.blocks.at(-1)!.faces);
  expect(exportFormatsFor(mesh)).not.toContain('msh');
  await expect(writeMesh('msh', mesh)).rejects.toThrow(/no polyhedra.*\.vtu/);
});

test('a concave polygon is cut into triangles that cover it, and they take its values', async () => {
  const text = `# vtk DataFile Version 3.0\nell\nASCII\nDATASET POLYDATA\nPOINTS 7 float\n2 0 0 2 1 0 1 1 0 1 2 0 0 2 0 0 0 0 3 0 0
POLYGONS 2 11\n6 0 1 2 3 4 5\n3 0 6 1\nCELL_DATA 2\nSCALARS t float\nLOOKUP_TABLE default\n5 7\n`;
  const given = await readFiles({ 'ell.vtk': text });
  const { files, notes } = await written('msh', given);
  expect(notes).toEqual(['Gmsh holds no polygons, so 1 is cut into triangles.']);
  expect([...(await readFiles(files)).fields[0].values]).toEqual([7, 5, 5, 5, 5]);
  const at = (node: number, axis: number): number => given.mesh.points[2 * node + axis];
  const areas = clipEars(given.mesh, [0, 1, 2, 3, 4, 5]).map(
    ([a, b, c]) => ((at(b, 0) - at(a, 0)) * (at(c, 1) - at(a, 1)) - (at(b, 1) - at(a, 1)) * (at(c, 0) - at(a, 0))) / 2,
  );
  expect([Math.min(...areas) > 0, areas.reduce((sum, area) => sum + area)]).toEqual([true, 3]);
  expect(cellTally((await readFiles((await written('vtk-polydata', given)).files)).mesh)).toEqual({
    triangle: 1,
    polygon: 1,
  });
});
