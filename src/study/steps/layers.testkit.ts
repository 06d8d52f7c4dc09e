import { expect } from 'vitest';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { measureCells } from '../../kernel/quality/measures.ts';
import { runStudy } from '../runStudy.ts';

export const AIR = { name: 'air', type: 'circle', radius: 20 };
export const WING = { name: 'wing', type: 'naca', code: '0012', mode: 'subtract' };
export const BOX = { name: 'box', type: 'rectangle', from: [0, 0], to: [2, 1] };
export const hole = (name, center, radius) => ({ name, type: 'circle', mode: 'subtract', center, radius });

/** The last frame of a layers step, which is checked to be a valid mesh of its geometry. */
export async function grow(geometry, options = {}, hooks = {}) {
  const steps = [{ type: 'layers', growth: 1.3, ...options }];
  const frame = await runStudy({ version: 1, geometry, steps }, hooks);
  expect(meshDefects(frame.mesh, frame.model)).toEqual([]);
  return frame;
}

export const pointOf = (mesh, node) => [mesh.points[2 * node], mesh.points[2 * node + 1]];
export const largestAngle = (mesh) => measureCells(mesh, 'largestAngle').reduce((a, b) => Math.max(a, b));
export const share = (items, holds) => items.filter(holds).length / items.length;

/** For each pipe from a wall: the ends and the length of its wall edge, and the height of each of its cells. */
export function wallPipes(mesh) {
  const { rungs, pipeStarts, wallPipes: count } = mesh.layering;
  return Array.from({ length: count }, (_, pipe) => {
    const own = [];
    for (let rung = pipeStarts[pipe]; rung < pipeStarts[pipe + 1]; rung++)
      own.push([pointOf(mesh, rungs[2 * rung]), pointOf(mesh, rungs[2 * rung + 1])]);
    const heights = own.slice(1).map((top, i) => {
      const [[ax, ay], [bx, by]] = own[i];
      const over = ([x, y]) => ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
      return (over(top[0]) + over(top[1])) / 2;
    });
    const [a, b] = own[0];
    return { a, b, length: Math.hypot(b[0] - a[0], b[1] - a[1]), heights };
  });
}

/** The ends and the length of each line that has a name. */
export function linesNamed(mesh, name) {
  const { nodes, entities } = blockOf(mesh, 'line');
  const group = mesh.groups.find((each) => each.name === name && each.dimension === 1);
  return [...entities.keys()]
    .filter((line) => group.entities.includes(entities[line]))
    .map((line) => {
      const [a, b] = [pointOf(mesh, nodes[2 * line]), pointOf(mesh, nodes[2 * line + 1])];
      return { a, b, length: Math.hypot(b[0] - a[0], b[1] - a[1]) };
    });
}
