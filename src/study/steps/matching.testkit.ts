import { expect } from 'vitest';
import { reportOf, type FaultReport } from '../../kernel/base/fault.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';
import { entitiesNamed } from '../../kernel/mesh/groups.ts';
import { blockOf, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Frame } from '../frame.ts';
import { runStudy } from '../runStudy.ts';
import type { WrittenShape, WrittenStep } from '../schema.ts';

export const CELL: WrittenShape = { name: 'cell', type: 'rectangle', from: [0, 0], to: [1, 1] };

/** A sixth of a ring, from the side `ring.0` on the x axis to `ring.2`. */
export const SECTOR: WrittenShape = {
  name: 'ring',
  type: 'path',
  d: `M 1 0 L 2 0 A 2 2 0 0 1 1 ${Math.sqrt(3)} L 0.5 ${Math.sqrt(0.75)} A 1 1 0 0 0 1 0 Z`,
};

/** Its curved right side `wave.1` is its left side `wave.3`, shifted by 1. */
export const WAVY: WrittenShape = {
  name: 'wave',
  type: 'path',
  d: 'M 0 0 L 1 0 C 1.3 0.3 0.8 0.6 1 1 L 0 1 C -0.2 0.6 0.3 0.3 0 0 Z',
};

export const shift =
  (dx: number, dy: number) =>
  ([x, y]: Point): Point => [x + dx, y + dy];

export function turn(degrees: number): (point: Point) => Point {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return ([x, y]) => [cos * x - sin * y, sin * x + cos * y];
}

/** The last frame of a study, whose mesh must be sound. */
export async function meshed(geometry: WrittenShape[], ...steps: WrittenStep[]): Promise<Frame> {
  const frame = await runStudy({ version: 1, geometry, steps });
  expect(meshDefects(frame.mesh, frame.model)).toEqual([]);
  return frame;
}

export const refusalOf = (run: Promise<unknown>): Promise<FaultReport | undefined> =>
  run.then(() => undefined, reportOf);

function linesOn(mesh: Mesh, name: string): Point[][] {
  const { nodes, nodesPerCell, entities } = blockOf(mesh, 'line');
  const edges = entitiesNamed(mesh.groups, name, 1, {});
  return [...entities.keys()]
    .filter((line) => edges.includes(entities[line]))
    .map((line) =>
      Array.from(nodes.subarray(nodesPerCell * line, nodesPerCell * (line + 1)), (node): Point => [
        mesh.points[2 * node],
        mesh.points[2 * node + 1],
      ]),
    );
}

/** The lengths of a side's edges, in the order of their middles along an axis. */
export function lengthsOn(mesh: Mesh, name: string, axis = 0): number[] {
  const sorted = linesOn(mesh, name).sort(([a, b], [c, d]) => a[axis] + b[axis] - c[axis] - d[axis]);
  return sorted.map(([a, b]) => distance(a, b));
}

/** By position alone: the farthest that a map leaves a node of one side from the nodes of another. */
export function gapBetween(mesh: Mesh, on: string, other: string, map: (point: Point) => Point): number {
  const [own, targets] = [linesOn(mesh, on).flat().map(map), linesOn(mesh, other).flat()];
  if (own.length !== targets.length) return Infinity;
  return Math.max(
    ...own.map((image) => targets.reduce((least, target) => Math.min(least, distance(image, target)), Infinity)),
  );
}
