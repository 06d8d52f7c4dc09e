import { jetAt, nearestOnPiece } from '../geometry/curve.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { diagonal, length, nearestFraction, type Point } from '../math/plane.ts';
import { CellMap, type CellPoint } from '../mesh/cellMap.ts';
import { lineSidesOf } from '../mesh/lineSides.ts';
import { locateInCells } from '../mesh/locate.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';

/** Of the model's diagonal: a point of a curve that was typed to four or five digits still counts as on it. */
const ON_BOUNDARY = 1e-4;

interface BoundaryFoot {
  readonly line: number;
  /** Along the line's chord. */
  readonly fraction: number;
  readonly distance: number;
  /** Whether the point lies between chord and curve, where mesh and model disagree on what is inside. */
  readonly inSliver: boolean;
  readonly leftOfChord: boolean;
}

/** The nearest point of the true boundary, among the lines that are no further off than they are long. */
function nearestOnBoundary(model: Model, mesh: Mesh, [x, y]: Point, tolerance: number): BoundaryFoot | undefined {
  const { nodes, nodesPerCell, entities, parameters } = blockOf(mesh, 'line');
  let nearest: BoundaryFoot | undefined;
  for (let line = 0; line < entities.length; line++) {
    const { curve, right } = model.edges[entities[line]];
    if (right !== NO_FACE || !parameters) continue;
    const [a, b] = [2 * nodes[nodesPerCell * line], 2 * nodes[nodesPerCell * line + 1]];
    const [ax, ay, bx, by] = [mesh.points[a], mesh.points[a + 1], mesh.points[b], mesh.points[b + 1]];
    const fraction = nearestFraction(x, y, ax, ay, bx, by);
    const [offX, offY] = [x - ax - fraction * (bx - ax), y - ay - fraction * (by - ay)];
    if (length(offX, offY) > length(bx - ax, by - ay) + tolerance) continue;
    const [from, to] = [parameters[2 * line], parameters[2 * line + 1]];
    const t = nearestOnPiece(curve, from, to, [ax, ay], [bx, by], [x, y]);
    const [footX, footY] = jetAt(curve, t);
    const distance = length(x - footX, y - footY);
    const inSliver = fraction > 0 && fraction < 1 && offX * (x - footX) + offY * (y - footY) < 0;
    const leftOfChord = (bx - ax) * offY > (by - ay) * offX;
    if (!nearest || distance < nearest.distance) nearest = { line, fraction, distance, inSliver, leftOfChord };
  }
  return nearest;
}

/**
 * Finds a point of the model's domain in a mesh of it; undefined for a point outside. One that the mesh misses, as
 * between a chord and its curve, is taken to the nearest side.
 */
export function locatePoint(model: Model, mesh: Mesh, point: Point): CellPoint | undefined {
  const tolerance = ON_BOUNDARY * diagonal(model.box);
  const found = locateInCells(mesh, point[0], point[1]);
  const foot = nearestOnBoundary(model, mesh, point, tolerance);
  if (!foot) return found;
  if (foot.distance > tolerance) {
    if (!foot.inSliver) return found;
    if (foot.leftOfChord) return undefined;
  }
  return found ?? new CellMap(mesh).onSide(lineSidesOf(mesh).left[foot.line], foot.fraction);
}
