import { expect, test } from 'vitest';
import { rings } from '../curve/rings.testkit.ts';
import { withOrder } from '../curve/curve.testkit.ts';
import type { Layering } from '../mesh/layering.ts';
import { findDefects } from './defects.ts';

const { model, mesh } = rings({ radii: [1, 1.1, 1.3, 1.6], around: 12 });

test('a concave quad is a defect, though its area is positive', () => {
  const points = mesh.points.slice();
  points.set([0.96, 0.3], 2 * 12);
  expect(findDefects(mesh)).toEqual([]);
  expect(findDefects({ ...mesh, points }).join()).toMatch(/concave/);
});

test('neighbours must run through the nodes of their edge in opposite senses', () => {
  const cubic = withOrder(model, mesh, 3).mesh;
  const nodes = cubic.blocks[0].nodes.slice();
  [nodes[6], nodes[7]] = [nodes[7], nodes[6]];
  expect(findDefects(cubic)).toEqual([]);
  const defects = findDefects({ ...cubic, blocks: [{ ...cubic.blocks[0], nodes }, cubic.blocks[1]] });
  expect(defects).toContain('Cell 0 does not share a mid-node.');
  expect(defects).toContain('Curved cell 0 is not proved valid.');
});

test.each([
  ['rungs', 2, [12, 30], /Rung 1 of pipe 0.* is no edge/],
  ['rungs', 2, [18, 17], /Rung 1 of pipe 0.* does not follow/],
  ['rungs', 0, [13, 12], /Rung 0 of pipe 0.* on no wall/],
  ['rungs', 0, [480], /no corner/],
  ['parents', 12, [24], /Node 12 lies no higher/],
  ['pipeStarts', 0, [1], /share out/],
] as const)('a layering with wrong %s at %i, %j, is a defect', (key, at, values, complaint) => {
  const changed = mesh.layering![key].slice();
  changed.set(values, at);
  const layering: Layering = { ...mesh.layering!, [key]: changed };
  expect(findDefects({ ...mesh, layering }).join()).toMatch(complaint);
});
