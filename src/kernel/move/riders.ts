import { length } from '../math/plane.ts';
import type { Layering } from '../mesh/layering.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';
import { INNER, type Outline } from './outline.ts';
import { SLIDING, STILL } from './roles.ts';

/** Layers ride on their wall up to this share of the way to a side that moves otherwise. */
const ROOM_SHARE = 0.1;
/** Above the first layer, they ride while they are lower than this share of their width. */
const THIN = 0.5;

/** For each node, the length of the shortest rung that ends there. */
function widthsOf(points: Float64Array, { rungs, parents }: Layering): Float64Array {
  const widths = new Float64Array(parents.length).fill(Infinity);
  for (let end = 0; end < rungs.length; end++) {
    const [a, b] = [rungs[end], rungs[end ^ 1]];
    widths[a] = Math.min(widths[a], length(points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]));
  }
  return widths;
}

/** The nodes of the thin layers that have room to ride on their walls, layer after layer. */
export function ridersOf({ points }: Mesh, layering: Layering, outline: Outline): Int32Array {
  const { parents, levels } = layering;
  const { toBodies, toStill, toSliding } = outline;
  const widths = widthsOf(points, layering);
  const roles = outline.roles.slice();
  const depths = new Float64Array(parents.length);
  const layers: number[][] = [];
  for (const [node, level] of levels.entries())
    if (parents[node] >= 0 && roles[node] === INNER) (layers[level] ??= []).push(node);
  return Int32Array.from(layers.flat()).filter((node) => {
    const parent = parents[node];
    const role = roles[parent];
    if (role === INNER || role === SLIDING) return false;
    const height = length(points[2 * node] - points[2 * parent], points[2 * node + 1] - points[2 * parent + 1]);
    depths[node] = depths[parent] + height;
    let room = Math.min(toSliding[node], role === STILL ? Infinity : toStill[node]);
    for (let body = 0; body < toBodies.length; body++) if (body !== role) room = Math.min(room, toBodies[body][node]);
    if (depths[node] > ROOM_SHARE * room || (levels[node] > 1 && height > THIN * widths[node])) return false;
    roles[node] = role;
    return true;
  });
}

/**
 * Given the walls' nodes in `targets`, sets each rider on the node below it, with its extrusion and angle springs at
 * rest: as far away as before, and turned as the wall has turned at the foot of its pipe.
 */
export function placeRiders(mesh: Mesh, { parents }: Layering, riders: Int32Array, targets: Float64Array): void {
  const { points } = mesh;
  const { nodes } = blockOf(mesh, 'line');
  // The cosine and sine of each node's turn, times some length.
  const turns = new Float64Array(points.length);
  for (let end = 0; end < nodes.length; end++) {
    const [a, b] = [2 * nodes[end], 2 * nodes[end ^ 1]];
    const [x, y] = [points[b] - points[a], points[b + 1] - points[a + 1]];
    const [movedX, movedY] = [targets[b] - targets[a], targets[b + 1] - targets[a + 1]];
    const size = length(x, y) * length(movedX, movedY);
    turns[a] += (x * movedX + y * movedY) / size;
    turns[a + 1] += (x * movedY - y * movedX) / size;
  }
  for (const node of riders) {
    const [own, below] = [2 * node, 2 * parents[node]];
    const size = length(turns[below], turns[below + 1]);
    const cos = (turns[own] = turns[below] / size);
    const sin = (turns[own + 1] = turns[below + 1] / size);
    const [x, y] = [points[own] - points[below], points[own + 1] - points[below + 1]];
    targets[own] = points[own] + (targets[below] - points[below]) + ((cos - 1) * x - sin * y);
    targets[own + 1] = points[own + 1] + (targets[below + 1] - points[below + 1]) + (sin * x + (cos - 1) * y);
  }
}
