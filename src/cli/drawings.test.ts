import { expect, test } from 'vitest';
import { circle, dxf, lines } from '../formats/drawing/drawing.testkit.ts';
import { meshwright, put, read, workInFreshFolders } from './cli.testkit.ts';

workInFreshFolders();

// prettier-ignore
const OPEN_PLATE = dxf(
  [...lines([4, 0], [0, 0], [0, 5], [10, 5], [10, 0], [4.5, 0]), ...circle(2, 2, 1, 8, 'bore')],
  { HEADER: [9, '$INSUNITS', 70, 5] },
);

test('a gap stops the mesher with its place and the option that closes it', () => {
  put('lid.dxf', OPEN_PLATE);
  const refused = meshwright('mesh lid.dxf --out lid.msh');
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/lid\.dxf, near \(4\.25, 0\): .*gap of 0\.5.*Give --heal 0\.51/);
  expect(meshwright('mesh lid.dxf --heal 0.51 --out lid.msh --out back.svg').status).toBe(0);
  expect(read('lid.msh')).toContain('"lid.bore"');
  expect(JSON.parse(meshwright('inspect back.svg --json').stdout)).toMatchObject({ outlines: 2, gaps: [] });
});

test('a drawing is defeatured and set in air', () => {
  put('lid.dxf', OPEN_PLATE);
  const { stdout, stderr } = meshwright('mesh lid.dxf --heal 0.51 --defeature 2 --air 2 --out lid.msh');
  expect(stdout + stderr).toContain('Dropped 1 hole');
  expect(read('lid.msh')).toContain('"air.top"');
  expect(meshwright('mesh lid.dxf --air 0.5 --out lid.msh').stderr).toContain('--air: ');
});

test('a drawing becomes a study of shapes, and that a drawing', () => {
  put('lid.dxf', OPEN_PLATE);
  expect(meshwright('convert lid.dxf lid.json --units mm --heal 6').status).toBe(0);
  expect(JSON.parse(read('lid.json'))).toMatchObject({ units: 'mm', geometry: [{}, { name: 'bore', radius: 10 }] });
  expect(meshwright('convert lid.json again.dxf').status).toBe(0);
  expect(meshwright('inspect again.dxf').stdout).toContain('100 × 50 mm, with 2 closed outlines');
  expect(meshwright('convert lid.dxf lid.vtu').stderr).toContain('Use "meshwright mesh"');
});
