import { CellMap, type CellPoint } from './cellMap.ts';
import { blockOf, type Mesh } from './mesh.ts';

/** In reference coordinates: how far outside its cell rounding may put a point on a side. */
const ON_SIDE = 1e-9;
/** In reference coordinates: no valid curved cell bulges further than this beyond its corners' triangle. */
const LARGEST_BULGE = 1;
const NEWTON_ROUNDS = 12;

const depthOf = ({ xi, eta }: CellPoint): number => Math.min(xi, eta, 1 - xi - eta);

/** Newton's method on the cell's map. Undefined where it does not settle. */
function invert(map: CellMap, guess: CellPoint, x: number, y: number): CellPoint | undefined {
  let { xi, eta } = guess;
  for (let round = 0; round < NEWTON_ROUNDS; round++) {
    map.moveTo({ cell: guess.cell, xi, eta });
    const stepXi = (map.yEta * (x - map.x) - map.xEta * (y - map.y)) / map.jacobian;
    const stepEta = (map.xXi * (y - map.y) - map.yXi * (x - map.x)) / map.jacobian;
    xi += stepXi;
    eta += stepEta;
    if (Math.abs(stepXi) + Math.abs(stepEta) <= ON_SIDE) return { cell: guess.cell, xi, eta };
  }
  return undefined;
}

/** The triangle, straight or curved, that holds a point. It scans all cells, which suits a few points on each mesh. */
export function locateInCells(mesh: Mesh, x: number, y: number): CellPoint | undefined {
  const { points } = mesh;
  const { nodes, nodesPerCell, order } = blockOf(mesh, 'triangle');
  const reach = order === 1 ? ON_SIDE : LARGEST_BULGE;
  const near: CellPoint[] = [];
  for (let first = 0; first < nodes.length; first += nodesPerCell) {
    const ax = points[2 * nodes[first]];
    const ay = points[2 * nodes[first] + 1];
    const bx = points[2 * nodes[first + 1]] - ax;
    const by = points[2 * nodes[first + 1] + 1] - ay;
    const cx = points[2 * nodes[first + 2]] - ax;
    const cy = points[2 * nodes[first + 2] + 1] - ay;
    const twiceArea = bx * cy - cx * by;
    const xi = ((x - ax) * cy - (y - ay) * cx) / twiceArea;
    const eta = ((y - ay) * bx - (x - ax) * by) / twiceArea;
    if (xi >= -reach && eta >= -reach && xi + eta <= 1 + reach) near.push({ cell: first / nodesPerCell, xi, eta });
  }
  near.sort((a, b) => depthOf(b) - depthOf(a));
  if (order === 1) return near.at(0);
  const map = new CellMap(mesh);
  for (const guess of near) {
    const found = invert(map, guess, x, y);
    if (found && depthOf(found) >= -ON_SIDE) return found;
  }
  return undefined;
}

/** The index of the nearest of points stored as x, y pairs. */
export function nearestNode(points: Float64Array, x: number, y: number): number {
  let nearest = 0;
  let least = Infinity;
  for (let i = 0; i < points.length; i += 2) {
    const squared = (points[i] - x) ** 2 + (points[i + 1] - y) ** 2;
    if (squared >= least) continue;
    least = squared;
    nearest = i / 2;
  }
  return nearest;
}
