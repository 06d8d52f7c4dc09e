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
  /** Pairs of the first cell of each run that was added in a row, and its ordinal: how many of any kind came before. */
  private readonly runs = new Ints();
  private nextOrdinal = -1;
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

  get count(): number {
    return this.numbers.length;
  }

  /** Call it before the cells' numbers are added. */
  place(ordinal: number, count: number): void {
    if (ordinal !== this.nextOrdinal) {
      this.runs.push(this.count);
      this.runs.push(ordinal);
    }
    this.nextOrdinal = ordinal + count;
  }

  /** Calls back with each run of cells whose ordinals follow one another. */
  eachRun(visit: (cell: number, ordinal: number, count: number) => void): void {
    const { values, length } = this.runs;
    for (let i = 0; i < length; i += 2)
      visit(values[i], values[i + 1], (i + 2 < length ? values[i + 2] : this.count) - values[i]);
  }

  /** Of values for all cells by their ordinals, those of this block's. */
  gather<Values extends Int32Array | Float64Array>(all: Values, into: Values, components = 1): Values {
    this.eachRun((cell, ordinal, count) =>
      into.set(all.subarray(components * ordinal, components * (ordinal + count)), components * cell),
    );
    return into;
  }

  block(entityOfCell: Int32Array): CellBlock {
    const { shape, order, nodesPerCell } = this;
    const isAll = this.count === entityOfCell.length && entityOfCell.byteLength === entityOfCell.buffer.byteLength;
    const entities = isAll ? entityOfCell : this.gather(entityOfCell, new Int32Array(this.count));
    const [nodes, numbers] = [this.nodes.done(), this.numbers.done()];
    if (shape !== 'polyhedron') return { shape, order, nodesPerCell, nodes, entities, numbers };
    const faces = { cellStarts: this.cellStarts.done(), faceStarts: this.faceStarts.done(), nodes };
    return { shape, order, nodesPerCell, nodes: new Int32Array(0), entities, numbers, faces };
  }
}
