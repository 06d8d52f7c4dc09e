import Flatbush from 'flatbush';
import { length, nearestFraction } from '../math/plane.ts';
import { CellMap, type CellPoint } from '../mesh/cellMap.ts';
import { NO_SIDE } from '../mesh/incidence.ts';
import { cellCount, type Mesh } from '../mesh/mesh.ts';
import { Sides } from '../mesh/sides.ts';
import { regionsOf } from './region.ts';

/** In reference coordinates: a point this far outside a cell is as good as in it, and a step this short ends Newton's method. */
const NEAR = 1e-7;
const NEWTON_ROUNDS = 8;
/** More than the layers of any wall, which a walk from a box may have to cross. */
const LONGEST_WALK = 400;
/** The cells that are tried for a point which no walk reaches. */
const NEAREST_BOXES = 16;
/** The corners of the reference cells, and then the first again. */
const TRIANGLE = [0, 0, 1, 0, 0, 1, 0, 0];
const SQUARE = [0, 0, 1, 0, 1, 1, 0, 1, 0, 0];

/**
 * Finds the cells of many points, straight or curved, by walking from cell to cell. A point outside the mesh gets a place
 * on the boundary nearby. The result of a call is the finder's own state, and lasts until the next.
 */
export class CellFinder implements CellPoint {
  cell = 0;
  xi = 0;
  eta = 0;
  private readonly map: CellMap;
  private readonly sides: Sides;
  private readonly isAffine: Uint8Array;
  private readonly boxes: Flatbush;
  /** How far the last point lay beyond each side of its cell, in reference coordinates. */
  private readonly beyond = new Float64Array(4);

  constructor(mesh: Mesh) {
    this.map = new CellMap(mesh);
    this.sides = new Sides(mesh);
    this.isAffine = new Uint8Array(cellCount(mesh));
    this.boxes = new Flatbush(this.isAffine.length);
    for (const { block, straight } of regionsOf(mesh, 'cells')) {
      if (block.shape === 'triangle') for (const cell of straight) this.isAffine[cell] = 1;
      for (let first = 0; first < block.nodes.length; first += block.nodesPerCell)
        this.addBox(mesh.points, block.nodes, first, first + block.nodesPerCell);
    }
    this.boxes.finish();
  }

  find(x: number, y: number): CellPoint {
    for (const cell of this.boxes.search(x, y, x, y)) if (this.walk(cell, x, y)) return this;
    const gaps = this.boxes.neighbors(x, y, NEAREST_BOXES).map((cell) => {
      this.walk(cell, x, y);
      this.map.moveTo(this);
      return { cell, gap: length(this.map.x - x, this.map.y - y) };
    });
    this.walk(gaps.reduce((a, b) => (b.gap < a.gap ? b : a)).cell, x, y);
    return this;
  }

  /** From a cell near the point, and never across the boundary, so the face of a crack is kept. False where that stops it. */
  walk(start: number, x: number, y: number): boolean {
    const { sides, beyond } = this;
    this.cell = start;
    for (let steps = 0, previous = -1; ; steps++) {
      const { cell } = this;
      this.invert(x, y);
      let next = -1;
      let furthest = NEAR;
      let isInside = true;
      for (let first = sides.firstOf(cell), side = first; side < sides.firstOf(cell + 1); side++) {
        if (!(beyond[side - first] > furthest)) continue;
        isInside = false;
        const twin = sides.fromTo(sides.endOf(side), sides.starts[side]);
        if (twin === NO_SIDE || sides.cellOf(twin) === previous) continue;
        next = sides.cellOf(twin);
        furthest = beyond[side - first];
      }
      if (next < 0 || steps === LONGEST_WALK) return isInside;
      previous = cell;
      this.cell = next;
    }
  }

  /** Newton's method, held within the cell: outside it the map of a thin curved cell means nothing. */
  private invert(x: number, y: number): void {
    const { map, cell } = this;
    this.xi = this.eta = cell < map.triangleCount ? 1 / 3 : 1 / 2;
    for (let round = 0; round < NEWTON_ROUNDS; round++) {
      const { xi, eta } = this;
      map.moveTo(this);
      this.moveToward(
        xi + (map.yEta * (x - map.x) - map.xEta * (y - map.y)) / map.jacobian,
        eta + (map.xXi * (y - map.y) - map.yXi * (x - map.x)) / map.jacobian,
      );
      if (this.isAffine[cell] || Math.abs(this.xi - xi) + Math.abs(this.eta - eta) < NEAR) return;
    }
  }

  /** To the nearest point of the reference cell by true lengths, so that a thin cell is left across and not along. */
  private moveToward(xi: number, eta: number): void {
    const { beyond, map } = this;
    const corners = this.cell < map.triangleCount ? TRIANGLE : SQUARE;
    this.xi = xi;
    this.eta = eta;
    for (let side = 0, least = Infinity; 2 * side + 2 < corners.length; side++) {
      const alongXi = corners[2 * side + 2] - corners[2 * side];
      const alongEta = corners[2 * side + 3] - corners[2 * side + 1];
      const offXi = xi - corners[2 * side];
      const offEta = eta - corners[2 * side + 1];
      beyond[side] = offXi * alongEta - offEta * alongXi;
      if (!(beyond[side] > 0)) continue;
      const alongX = map.xXi * alongXi + map.xEta * alongEta;
      const alongY = map.yXi * alongXi + map.yEta * alongEta;
      const offX = map.xXi * offXi + map.xEta * offEta;
      const offY = map.yXi * offXi + map.yEta * offEta;
      const share = nearestFraction(offX, offY, 0, 0, alongX, alongY);
      const gap = length(offX - share * alongX, offY - share * alongY);
      if (gap >= least) continue;
      least = gap;
      this.xi = corners[2 * side] + share * alongXi;
      this.eta = corners[2 * side + 1] + share * alongEta;
    }
  }

  private addBox(points: Float64Array, nodes: Int32Array, first: number, end: number): void {
    // prettier-ignore
    let left = Infinity, bottom = Infinity, right = -Infinity, top = -Infinity;
    for (let i = first; i < end; i++) {
      left = Math.min(left, points[2 * nodes[i]]);
      right = Math.max(right, points[2 * nodes[i]]);
      bottom = Math.min(bottom, points[2 * nodes[i] + 1]);
      top = Math.max(top, points[2 * nodes[i] + 1]);
    }
    this.boxes.add(left, bottom, right, top);
  }
}
