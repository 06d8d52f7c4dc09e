import { expect } from 'vitest';
import { reportOf } from '../../kernel/base/fault.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { cornerMesh } from '../../kernel/mesh/cornerMesh.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { cornerTriples, worstCorner } from '../../kernel/move/corners.ts';
import { RunCache } from '../runCache.ts';
import { runStudy } from '../runStudy.ts';

export const AIR = { name: 'air', type: 'circle', center: [0, 0], radius: 50 };
export const WING = { name: 'wing', type: 'naca', code: '0012', mode: 'subtract' };
export const CHANNEL = { name: 'channel', type: 'rectangle', from: [0, 0], to: [4, 2] };
export const CYLINDER = { name: 'cylinder', type: 'circle', center: [1, 1], radius: 0.25, mode: 'subtract' };

export const move = (...motions) => ({ type: 'move', motions });

/** Runs further steps after the same first ones, which are worked out once. Every result is validated. */
export function caseOf(geometry, ...first) {
  const cache = new RunCache();
  const run = async (...steps) => {
    const frame = await runStudy({ version: 1, geometry, steps: [...first, ...steps] }, { cache });
    expect(meshDefects(frame.mesh, frame.model)).toEqual([]);
    return frame;
  };
  return { run, fault: (...steps) => run(...steps).then(() => undefined, reportOf) };
}

export const at = ({ points }, node) => [points[2 * node], points[2 * node + 1]];

/** All nodes of the lines on a shape or side, mid-nodes too. */
export function nodesOn(mesh, name) {
  const { entities } = mesh.groups.find((group) => group.name === name && group.dimension === 1);
  const lines = blockOf(mesh, 'line');
  return [
    ...new Set(lines.nodes.filter((_, i) => entities.includes(lines.entities[Math.floor(i / lines.nodesPerCell)]))),
  ];
}

export const pointsOn = (mesh, name) => nodesOn(mesh, name).map((node) => at(mesh, node));

export const largestAngle = (mesh) => worstCorner(cornerTriples(cornerMesh(mesh)), mesh.points).angle;

export const farthestMove = (first, second) =>
  first.points.reduce((most, value, i) => Math.max(most, Math.abs(value - second.points[i])), 0);
