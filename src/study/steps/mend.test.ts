import { expect, test } from 'vitest';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { flawsOf, twoGrids } from '../../kernel/quality/flaws/flaws.testkit.ts';
import { runStudy } from '../runStudy.ts';
import { AIR, WING } from './layers.testkit.ts';

test('curved layers have no flaw, and mending leaves them and their pipes alone', async () => {
  const layers = { type: 'layers', growth: 1.4, firstHeight: 1e-6, cells: 'mixed' };
  const steps = [layers, { type: 'curve', order: 2 }, { type: 'mend' }];
  const { mesh, model, notes } = await runStudy({ version: 1, geometry: [AIR, WING], steps });
  expect(flawsOf(mesh)).toEqual({});
  expect(meshDefects(mesh, model)).toEqual([]);
  expect(mesh.layering).toBeDefined();
  expect(notes.map(({ text }) => text)).toEqual(['Nothing was changed.']);
});

test('a cracked mesh is welded, and can then be refined', async () => {
  const { points, cells } = twoGrids('triangle', 2, 2);
  const steps = [{ type: 'load', points, cells: { triangle: cells } }, { type: 'mend' }, { type: 'refine' }];
  const { mesh, model, report } = await runStudy({ version: 1, steps });
  expect(report.cells).toBe(64);
  expect(meshDefects(mesh, model)).toEqual([]);
  expect(flawsOf(mesh)).toEqual({});
});
