import { expect, test } from 'vitest';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { framesOf, INCLUSION } from '../physics/problems.testkit.ts';

const MESH = { type: 'mesh', size: 0.5, curvatureAngle: 45 } as const;

test.each([
  ['uniform', 4],
  ['bisection', 2],
] as const)('%s refinement keeps the order, the curves and the names', async (method, growth) => {
  const [, ...frames] = await framesOf(INCLUSION, MESH, { type: 'curve' }, { type: 'refine', method, times: 2 });
  expect(frames).toHaveLength(3);
  for (const [times, { mesh, model, report }] of frames.entries()) {
    expect(meshDefects(mesh, model)).toEqual([]);
    expect(blockOf(mesh, 'triangle').order).toBe(2);
    expect(mesh.groups).toEqual(frames[0].mesh.groups);
    expect(report.cells).toBeGreaterThanOrEqual(growth ** times * frames[0].report.cells);
  }
});

test('too many cells are refused at once', async () => {
  await expect(framesOf(INCLUSION, MESH, { type: 'refine', times: 20 })).rejects.toThrow(
    /steps\[1\].*limit is 5000000/,
  );
});
