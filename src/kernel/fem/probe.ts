import { CellMap, PointBasis, type CellPoint } from '../mesh/cellMap.ts';
import { CellUnknowns } from './cellUnknowns.ts';
import type { Space } from './space.ts';

/** Reads functions of a space at one point at a time. */
export class Probe {
  readonly map: CellMap;
  value = 0;
  byX = 0;
  byY = 0;
  private readonly unknowns: CellUnknowns;
  private readonly basis: PointBasis;

  constructor(space: Space) {
    this.map = new CellMap(space.mesh);
    this.unknowns = new CellUnknowns(space);
    this.basis = new PointBasis(space.order);
  }

  /** Sets `value`, `byX`, `byY` and `map`. */
  read(values: Float64Array, point: CellPoint): this {
    const { map } = this;
    const { isQuad, perCell, indices, first } = this.unknowns.of(point.cell);
    const { values: basis, slopes } = this.basis.at(point, isQuad);
    const level = values[indices[first]];
    let rise = 0;
    let byXi = 0;
    let byEta = 0;
    for (let i = 1; i < perCell; i++) {
      const difference = values[indices[first + i]] - level;
      rise += basis[i] * difference;
      byXi += slopes[2 * i] * difference;
      byEta += slopes[2 * i + 1] * difference;
    }
    map.moveTo(point);
    this.value = level + rise;
    this.byX = (byXi * map.yEta - byEta * map.yXi) / map.jacobian;
    this.byY = (byEta * map.xXi - byXi * map.xEta) / map.jacobian;
    return this;
  }

  /** Adds to a load vector an amount that acts at one point. */
  spread(load: Float64Array, point: CellPoint, amount: number): void {
    const { isQuad, perCell, indices, first } = this.unknowns.of(point.cell);
    const { values } = this.basis.at(point, isQuad);
    for (let i = 0; i < perCell; i++) load[indices[first + i]] += amount * values[i];
  }
}
