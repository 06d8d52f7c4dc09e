import { incidenceOf, NO_SIDE, type Incidence } from './incidence.ts';
import { blockOf, nodeCount, type Mesh } from './mesh.ts';

function cornersOf(mesh: Mesh): Int32Array {
  const [triangles, quads] = [blockOf(mesh, 'triangle'), blockOf(mesh, 'quad')];
  if (triangles.order === 1 && quads.entities.length === 0) return triangles.nodes;
  const corners = new Int32Array(3 * triangles.entities.length + 4 * quads.entities.length);
  let count = 0;
  for (const [{ nodes, nodesPerCell }, perCell] of [
    [triangles, 3],
    [quads, 4],
  ] as const) {
    for (let first = 0; first < nodes.length; first += nodesPerCell)
      for (let i = 0; i < perCell; i++) corners[count++] = nodes[first + i];
  }
  return corners;
}

/** The sides of a plane mesh's cells, numbered cell after cell: three of each triangle, then four of each quad. */
export class SideNumbers {
  readonly triangleCount: number;
  private readonly firstOfQuads: number;

  constructor(mesh: Mesh) {
    this.triangleCount = blockOf(mesh, 'triangle').entities.length;
    this.firstOfQuads = 3 * this.triangleCount;
  }

  cellOf(side: number): number {
    return side < this.firstOfQuads ? (side / 3) | 0 : this.triangleCount + ((side - this.firstOfQuads) >> 2);
  }

  /** A cell's sides are those from its first up to the next cell's first. */
  firstOf(cell: number): number {
    return cell < this.triangleCount ? 3 * cell : 4 * cell - this.triangleCount;
  }

  /** The side that follows, anticlockwise round the cell. */
  next(side: number): number {
    if (side < this.firstOfQuads) return side % 3 === 2 ? side - 2 : side + 1;
    return ((side - this.firstOfQuads) & 3) === 3 ? side - 3 : side + 1;
  }

  previous(side: number): number {
    const twoOn = this.next(this.next(side));
    return side < this.firstOfQuads ? twoOn : this.next(twoOn);
  }
}

/** Those sides, with the corners that they join. */
export class Sides extends SideNumbers {
  /** For each side, the corner that it starts at. */
  readonly starts: Int32Array;
  /** Of `starts`: the sides that start at each corner. */
  readonly incidence: Incidence;

  constructor(mesh: Mesh) {
    super(mesh);
    this.starts = cornersOf(mesh);
    this.incidence = incidenceOf(this.starts, nodeCount(mesh));
  }

  endOf(side: number): number {
    return this.starts[this.next(side)];
  }

  /** The side that runs from one corner to another, or `NO_SIDE`. */
  fromTo(from: number, to: number): number {
    const { start, slots } = this.incidence;
    for (let i = start[from]; i < start[from + 1]; i++) if (this.endOf(slots[i]) === to) return slots[i];
    return NO_SIDE;
  }
}
