import { SHAPES } from '../../kernel/mesh/mesh.ts';
import { topologyOf } from '../../kernel/mesh/topology.ts';
import { cellKind, type CellKind } from '../reading/cellKind.ts';

/** Those with a base, and one corner above each of its corners or one above them all. */
const STANDARD = (['tetra', 'pyramid', 'wedge', 'hexahedron'] as const).map((shape) => {
  const { faces } = topologyOf({ shape, nodesPerCell: 0 });
  const triangles = faces.filter(({ length }) => length === 3).length;
  return {
    kind: cellKind(shape, SHAPES[shape].corners),
    faces,
    triangles,
    base: shape === 'tetra' || shape === 'wedge' ? 3 : 4,
  };
});

const MOST_FACES = 6;

/** Tells the standard cells from their faces. */
export class CellShapes {
  /** Of the last cell that was recognised, in Gmsh's order. */
  readonly corners = new Int32Array(8);
  /** Four places for each face, which runs anticlockwise from outside. */
  private readonly nodes = new Int32Array(4 * MOST_FACES);
  private readonly sizes = new Int32Array(MOST_FACES);
  private count = 0;
  private triangles = 0;

  addFace(nodes: Int32Array, first: number, size: number, reversed: boolean): void {
    if (size > 4 || this.count >= MOST_FACES) return void (this.count = Infinity);
    for (let i = 0; i < size; i++) this.nodes[4 * this.count + i] = nodes[first + (reversed ? size - 1 - i : i)];
    this.sizes[this.count++] = size;
    if (size === 3) this.triangles++;
  }

  /** The kind of cell that has just the faces added since the last call, each the right way round. */
  recognise(): CellKind | undefined {
    const standard = STANDARD.find(
      ({ faces, triangles }) => faces.length === this.count && triangles === this.triangles,
    );
    const fits = standard !== undefined && this.fits(standard);
    this.count = this.triangles = 0;
    return fits ? standard.kind : undefined;
  }

  private fits({ kind, faces, base }: (typeof STANDARD)[number]): boolean {
    const { corners, nodes, sizes } = this;
    const bottom = sizes.indexOf(base);
    for (let i = 0; i < base; i++) corners[i] = nodes[4 * bottom + base - 1 - i];
    for (let i = base; i < kind.nodesPerCell; i++) {
      const edge = this.edgeFrom(corners[i - base], corners[(i - base + 1) % base]);
      if (edge < 0) return false;
      corners[i] = this.along(edge, sizes[edge >> 2] - 1);
      if (corners.indexOf(corners[i]) < i) return false;
    }
    for (const face of faces) {
      const edge = this.edgeFrom(corners[face[0]], corners[face[1]]);
      if (edge < 0 || sizes[edge >> 2] !== face.length) return false;
      for (let i = 2; i < face.length; i++) if (this.along(edge, i) !== corners[face[i]]) return false;
    }
    return true;
  }

  private along(place: number, steps: number): number {
    return this.nodes[(place & ~3) + (((place & 3) + steps) % this.sizes[place >> 2])];
  }

  /** The place in `nodes` where a face runs from one node to the other, or −1. */
  private edgeFrom(from: number, to: number): number {
    for (let place = 0; place < 4 * this.count; place++)
      if ((place & 3) < this.sizes[place >> 2] && this.nodes[place] === from && this.along(place, 1) === to)
        return place;
    return -1;
  }
}
