import { SHAPES, type CellBlock, type CellShape } from '../../kernel/mesh/mesh.ts';
import { Ints, Reals } from './growing.ts';

/** A block of cells while it is being read. */
export class CellList {
  readonly shape: CellShape;
  readonly order: number;
  readonly nodesPerCell: number;
  readonly dimension: number;
  /** Of polyhedra, these are the nodes of the faces. */
  readonly nodes = new Ints();
  readonly numbers = new Reals();
  /** For each cell, how many of any kind were added before it. */
  readonly ordinals = new Ints();
  readonly cellStarts = new Ints();
  readonly faceStarts = new Ints();

  constructor(shape: CellShape, order: number, nodesPerCell: number) {
    this.shape = shape;
    this.order = order;
    this.nodesPerCell = nodesPerCell;
    this.dimension = SHAPES[shape].dimension;
    this.cellStarts.push(0);
    this.faceStarts.push(0);
  }

  /** Of values for all cells by their ordinals, those of this block's. */
  gather<Values extends Int32Array | Float64Array>(all: ArrayLike<number>, into: Values, components = 1): Values {
    const { values, length } = this.ordinals;
    for (let cell = 0; cell < length; cell++)
      for (let k = 0; k < components; k++) into[cell * components + k] = all[values[cell] * components + k];
    return into;
  }

  block(entityOfCell: Int32Array): CellBlock {
    const { shape, order, nodesPerCell } = this;
    const entities = this.gather(entityOfCell, new Int32Array(this.ordinals.length));
    const [nodes, numbers] = [this.nodes.done(), this.numbers.done()];
    if (shape !== 'polyhedron') return { shape, order, nodesPerCell, nodes, entities, numbers };
    const faces = { cellStarts: this.cellStarts.done(), faceStarts: this.faceStarts.done(), nodes };
    return { shape, order, nodesPerCell, nodes: new Int32Array(0), entities, numbers, faces };
  }
}
