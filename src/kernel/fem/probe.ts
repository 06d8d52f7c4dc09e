import { CellMap, type CellPoint } from '../mesh/cellMap.ts';
import { Basis, referenceCell, type BasisTable } from '../mesh/reference.ts';
import { dofsOf, type CellDofs, type Space } from './space.ts';

/** Reads functions of a space at one point at a time. */
export class Probe {
  readonly map: CellMap;
  value = 0;
  byX = 0;
  byY = 0;
  private readonly dofs: CellDofs;
  private readonly basis: Basis;
  private readonly table: BasisTable;
  private readonly position = new Float64Array(2);

  constructor(space: Space) {
    this.map = new CellMap(space.mesh);
    this.dofs = dofsOf(space, 'triangle');
    this.basis = new Basis(referenceCell('triangle'), space.order);
    this.table = this.basis.emptyTable(1);
  }

  /** Sets `value`, `byX`, `byY` and `map`. */
  read(values: Float64Array, point: CellPoint): this {
    const { map } = this;
    const { perCell, indices } = this.dofs;
    const { values: basis, slopes } = this.basisAt(point);
    const level = values[indices[perCell * point.cell]];
    let rise = 0;
    let byXi = 0;
    let byEta = 0;
    for (let i = 1; i < perCell; i++) {
      const difference = values[indices[perCell * point.cell + i]] - level;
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
    const { perCell, indices } = this.dofs;
    const { values } = this.basisAt(point);
    for (let i = 0; i < perCell; i++) load[indices[perCell * point.cell + i]] += amount * values[i];
  }

  private basisAt({ xi, eta }: CellPoint): BasisTable {
    this.position[0] = xi;
    this.position[1] = eta;
    return this.basis.tabulate(this.position, this.table);
  }
}
