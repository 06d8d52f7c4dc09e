import Flatbush from 'flatbush';
import { oneByOne } from '../base/stretches.ts';
import type { Work } from '../base/work.ts';
import { length, nearestFraction } from '../math/plane.ts';
import { CellMap, PointBasis, type CellPoint } from '../mesh/cellMap.ts';
import { NO_SIDE } from '../mesh/incidence.ts';
import { cellBlocks, cellCount, type Mesh } from '../mesh/mesh.ts';
import { Sides } from '../mesh/sides.ts';
import { regionsOf } from './region.ts';
import { dofsOf, type FiniteFunction, type Space } from './space.ts';

const ACTIVITY = 'transferring';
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

/** Writes the values of functions of one space at the nodes of a space on another mesh. */
function* interpolateAt(
  finder: CellFinder,
  homes: Int32Array,
  sources: readonly FiniteFunction[],
  targets: readonly FiniteFunction[],
): Work<void> {
  const [{ space: from }, { space: to }] = [sources[0], targets[0]];
  const [triangles, quads] = [dofsOf(from, 'triangle'), dofsOf(from, 'quad')];
  const triangleCount = triangles.indices.length / triangles.perCell;
  const basis = new PointBasis(from.order);
  const isDone = new Uint8Array(to.size);
  const visit = (dof: number, home: number): void => {
    isDone[dof] = 1;
    finder.walk(home, to.points[2 * dof], to.points[2 * dof + 1]);
    const isQuad = finder.cell >= triangleCount;
    const { perCell, indices } = isQuad ? quads : triangles;
    const first = perCell * (isQuad ? finder.cell - triangleCount : finder.cell);
    const shares = basis.at(finder, isQuad).values;
    for (let k = 0; k < sources.length; k++) {
      const { values } = sources[k];
      let sum = 0;
      for (let i = 0; i < perCell; i++) sum += shares[i] * values[indices[first + i]];
      targets[k].values[dof] = sum;
    }
  };
  let cell = 0;
  for (const { shape, entities } of cellBlocks(to.mesh)) {
    const { perCell, indices } = dofsOf(to, shape);
    yield* oneByOne(ACTIVITY, entities.length, (own) => {
      for (let i = perCell * own; i < perCell * (own + 1); i++) if (!isDone[indices[i]]) visit(indices[i], homes[cell]);
      cell++;
    });
  }
}

/**
 * Interpolates functions of one mesh in spaces of another mesh of the same domain, the first in the first and so on. Each
 * node is reached by a walk from the centre of one of its own cells, so the two faces of a crack keep their own values.
 */
export function* transferred(functions: readonly FiniteFunction[], spaces: readonly Space[]): Work<FiniteFunction[]> {
  const finder = new CellFinder(functions[0].space.mesh);
  const map = new CellMap(spaces[0].mesh);
  const homes = new Int32Array(cellCount(spaces[0].mesh));
  yield* oneByOne(ACTIVITY, homes.length, (cell) => {
    map.moveTo(map.centreOf(cell));
    homes[cell] = finder.find(map.x, map.y).cell;
  });
  const results = spaces.map((space) => ({ space, values: new Float64Array(space.size) }));
  for (let k = 0; k < spaces.length; k++) {
    const isAlike = (_: unknown, i: number): boolean =>
      spaces[i] === spaces[k] && functions[i].space === functions[k].space;
    if (spaces.findIndex(isAlike) === k)
      yield* interpolateAt(finder, homes, functions.filter(isAlike), results.filter(isAlike));
  }
  return results;
}
