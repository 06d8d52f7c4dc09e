import { distance, type Point } from '../../kernel/math/plane.ts';
import { wallRungs } from '../../kernel/mesh/layering.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import { useRun } from '../store/run.ts';
import { goTo, useCamera } from './camera.ts';

/** The view reaches this many first heights each way. */
const HEIGHTS_ON_SHOW = 14;

/** Of the nodes that layers grow from, the one nearest a point. */
export function nearestWallNode({ points, layering }: Mesh, to: Point): Point | undefined {
  let nearest: Point | undefined;
  for (const [node] of layering ? wallRungs(layering) : []) {
    const point: Point = [points[2 * node], points[2 * node + 1]];
    if (!nearest || distance(point, to) < distance(nearest, to)) nearest = point;
  }
  return nearest;
}

/** Glides down to the first cells on the wall that is nearest the middle of the view. */
export function diveToWall(): void {
  const mesh = useRun.getState().shown?.mesh;
  const node = mesh && nearestWallNode(mesh, useCamera.getState().view.center);
  if (node) goTo(node, HEIGHTS_ON_SHOW * mesh.layering!.firstHeight);
}
