import { inputFault, type Fault } from '../../kernel/base/fault.ts';
import { counted } from '../../kernel/base/wording.ts';
import { SHAPES, type Field, type NodeSet, type Origin } from '../../kernel/mesh/mesh.ts';
import { listed } from '../writer.ts';
import type { CellKind } from './cellKind.ts';
import { CellList } from './cellList.ts';
import { copyNodes, copyNumbers, type CellRows } from './cellRows.ts';
import { CUT_SHORT, type Locator } from './cursor.ts';
import { Grouping } from './grouping.ts';
import { Ints, Reals } from './growing.ts';
import { ABSENT, Numbering } from './numbering.ts';
import type { MeshFile } from './reader.ts';

const POLYHEDRON: CellKind = { shape: 'polyhedron', order: 1, nodesPerCell: 0, taken: new Int32Array(0) };
const SHAPE_ORDER = Object.keys(SHAPES);
/** Heights that differ by less than this share of the mesh's width are one height, but for rounding. */
const FLATNESS = 1e-14;

/**
 * Gathers what a reader finds, in any order, into a `Mesh`. Cells name their nodes by the file's numbers. All else
 * refers to a node by its index and to a cell by its ordinal, both counted from 0 in the order of adding.
 */
export class MeshBuilder {
  /** Gives faults their place. Replace it on entering another file. */
  locator: Locator;
  /** Three coordinates for each node. A reader may move them until it finishes. */
  readonly points = new Reals();
  readonly groups = new Grouping();
  private readonly format: string;
  private readonly parts = [new Numbering()];
  private nodes = this.parts[0];
  private firstOfPart = 0;
  /** Numbers that cells have used before their nodes came. Such a cell holds the complement of the index here. */
  private awaited = new Numbering();
  private awaitedAt: { locator: Locator; mark: number }[] = [];
  private readonly lists = new Map<number, CellList>();
  private lastKind: CellKind | undefined;
  private lastList: CellList | undefined;
  private readonly nodeSets = new Map<string, Ints>();
  private readonly fields: Field[] = [];
  private readonly notes = new Set<string>();
  private readonly skipped = new Map<string, { count: number; many?: string }>();

  /** `format` is a key of `MESH_FORMATS`. */
  constructor(format: string, locator: Locator) {
    this.format = format;
    this.locator = locator;
  }

  get nodeCount(): number {
    return this.points.length / 3;
  }

  get cellCount(): number {
    return this.groups.cellCount;
  }

  /** Gives the node's index. */
  addNode(number: number, x: number, y: number, z: number): number {
    if (x - x + (y - y) + (z - z) !== 0) throw this.fault(`Node ${number} has a coordinate that is no finite number.`);
    if (!this.nodes.add(number)) throw this.fault(`Node ${number} is defined twice.`);
    const { points } = this;
    points.push(x);
    points.push(y);
    points.push(z);
    return this.firstOfPart + this.nodes.count - 1;
  }

  /** The index of a node of the current part, or `ABSENT`. */
  nodeNumbered(number: number): number {
    const index = this.nodes.indexOf(number);
    return index === ABSENT ? ABSENT : this.firstOfPart + index;
  }

  /** From here on, node numbers start afresh. */
  startPart(): void {
    this.resolveAwaited();
    if (this.nodes.count === 0) return;
    this.firstOfPart = this.nodeCount;
    this.parts.push((this.nodes = new Numbering()));
  }

  /**
   * Gives the cell's ordinal. Its node numbers stand in `nodes` from `first` on, in the file's order. `tag` is any whole
   * number by which the file sorts its cells, such as an entity or a property: see `groups.nameTag`.
   */
  addCell(kind: CellKind, nodes: ArrayLike<number>, number: number, tag = 0, first = 0): number {
    const list = this.listOf(kind);
    const { taken } = kind;
    const into = list.nodes;
    into.reserve(taken.length);
    for (let i = 0; i < taken.length; i++) into.values[into.length++] = this.referTo(nodes[first + taken[i]]);
    return this.close(list, number, tag);
  }

  /** Spares the arrays their growing. The count must have been checked against the file's size. */
  reserveNodes(count: number): void {
    this.points.reserve(3 * count);
    this.nodes.numbers.reserve(count);
  }

  reserveCells(kind: CellKind, count: number): void {
    if (count === 0) return;
    const list = this.listOf(kind);
    list.nodes.reserve(count * kind.nodesPerCell);
    list.numbers.reserve(count);
    this.groups.reserve(count);
  }

  /**
   * The fast way to add the cells of some binary rows, which start at a byte and lie within the view. False, with nothing
   * added, unless their nodes have come and are numbered on by one: `addCell` then does the work, and finds any fault.
   */
  addRows(kind: CellKind, rows: CellRows, start: number, count: number, tag: number, firstNumber = 0): boolean {
    const firstNode = this.nodes.start;
    if (firstNode === undefined || Math.abs(firstNode) > 2 ** 30 || this.firstOfPart > 0) return false;
    this.reserveCells(kind, count);
    const list = this.listOf(kind);
    const { nodes, numbers } = list;
    const into = nodes.values.subarray(nodes.length, nodes.length + count * kind.nodesPerCell);
    if (!copyNodes(rows, start, count, kind.taken, firstNode, this.nodes.count, into)) return false;
    nodes.length += into.length;
    list.place(this.cellCount, count);
    copyNumbers(rows, start, firstNumber, numbers.values.subarray(numbers.length, (numbers.length += count)));
    this.groups.addCells(list.dimension, tag, count);
    return true;
  }

  /** The number of each cell, by its ordinal. */
  cellNumbers(): Float64Array {
    const all = new Float64Array(this.cellCount);
    for (const list of this.lists.values())
      list.eachRun((cell, ordinal, count) => all.set(list.numbers.values.subarray(cell, cell + count), ordinal));
    return all;
  }

  /** A face of the next polyhedron, anticlockwise from outside unless `reversed`. */
  addFace(nodes: ArrayLike<number>, first: number, count: number, reversed = false): void {
    const list = this.listOf(POLYHEDRON);
    for (let i = 0; i < count; i++) list.nodes.push(this.referTo(nodes[first + (reversed ? count - 1 - i : i)]));
    list.faceStarts.push(list.nodes.length);
  }

  /** A cell of the faces that were added since the last. */
  addPolyhedron(number: number, tag = 0): number {
    const list = this.listOf(POLYHEDRON);
    list.cellStarts.push(list.faceStarts.length - 1);
    return this.close(list, number, tag);
  }

  /** Sets of one name are joined. */
  addNodeSet(name: string, indices: Iterable<number>): void {
    const set = this.nodeSets.get(name) ?? new Ints();
    for (const index of indices) set.push(index);
    this.nodeSets.set(name, set);
  }

  /** Values for each node by its index, or for each cell of any dimension by its ordinal. NaN where there is none. */
  addField(name: string, location: Field['location'], components: number, values: Float64Array): void {
    let own = name;
    const isTaken = (field: Field): boolean => field.name === own && field.location === location;
    for (let copy = 2; this.fields.some(isTaken); copy++) own = `${name} (${copy})`;
    this.fields.push({ name: own, location, order: 0, components, values });
  }

  /** A sentence on something assumed. It is told once. */
  note(sentence: string): void {
    this.notes.add(sentence);
  }

  /** Tallies what is not read, for one note that lists it all: `skip('MAT1 card')`. */
  skip(one: string, count = 1, many?: string): void {
    if (count > 0) this.skipped.set(one, { count: count + (this.skipped.get(one)?.count ?? 0), many });
  }

  fault(reason: string, advice?: string): Fault {
    return inputFault(reason, this.locator.placeOf(this.locator.mark), advice);
  }

  finish(more: Pick<Origin, 'heldNodes' | 'deck'> = {}): MeshFile {
    this.resolveAwaited();
    if (this.cellCount === 0) {
      const reason = `The file holds ${counted(this.nodeCount, 'node')} and no cells.`;
      throw this.fault([reason, ...this.skippedNote()].join(' '), this.skipped.size > 0 ? undefined : CUT_SHORT);
    }
    const lists = [...this.lists].sort(([a], [b]) => a - b).flatMap(([, list]) => (list.count > 0 ? list : []));
    const { entityOfCell, groups } = this.groups.finish();
    const blocks = lists.map((list) => list.block(entityOfCell));
    const cells = lists.filter((list) => list.dimension === lists[0].dimension);
    const fields = this.fields.flatMap((field) => this.finishField(field, cells));
    const isPlane = lists[0].dimension < 3 && this.isFlat();
    const points = isPlane ? this.planePoints() : this.points.done();
    const mesh = { dimension: isPlane ? 2 : 3, points, blocks, groups, origin: { ...this.origin(), ...more } } as const;
    return { mesh, fields, notes: [...this.notes, ...this.skippedNote()] };
  }

  private skippedNote(): string[] {
    const tallies = [...this.skipped].map(([one, { count, many }]) => counted(count, one, many));
    return tallies.length > 0 ? [`Skipped: ${listed(tallies, 60)}.`] : [];
  }

  /** Keys sort the blocks: the highest dimension first. */
  private listOf(kind: CellKind): CellList {
    if (kind === this.lastKind) return this.lastList!;
    const { shape, order, nodesPerCell } = kind;
    const key = (16 * (3 - SHAPES[shape].dimension) + SHAPE_ORDER.indexOf(shape)) * 2 ** 31 + nodesPerCell;
    if (!this.lists.has(key)) this.lists.set(key, new CellList(shape, order, nodesPerCell));
    this.lastKind = kind;
    return (this.lastList = this.lists.get(key)!);
  }

  private close(list: CellList, number: number, tag: number): number {
    const ordinal = this.groups.cellCount;
    list.place(ordinal, 1);
    list.numbers.push(number);
    this.groups.addCells(list.dimension, tag, 1);
    return ordinal;
  }

  private referTo(number: number): number {
    const index = this.nodes.indexOf(number);
    return index === ABSENT ? this.await(number) : this.firstOfPart + index;
  }

  private await(number: number): number {
    if (!Number.isInteger(number)) throw this.fault(`A cell refers to node ${number}, which is no whole number.`);
    if (this.awaited.add(number)) this.awaitedAt.push({ locator: this.locator, mark: this.locator.mark });
    return ~this.awaited.indexOf(number);
  }

  private resolveAwaited(): void {
    if (this.awaited.count === 0) return;
    const indices = Int32Array.from(this.awaitedAt, ({ locator, mark }, i) => {
      const number = this.awaited.numbers.values[i];
      const index = this.nodeNumbered(number);
      if (index !== ABSENT) return index;
      throw inputFault(`A cell refers to node ${number}, which the file does not define.`, locator.placeOf(mark));
    });
    for (const { nodes } of this.lists.values()) {
      const { values, length } = nodes;
      for (let i = 0; i < length; i++) if (values[i] < 0) values[i] = indices[~values[i]];
    }
    this.awaited = new Numbering();
    this.awaitedAt = [];
  }

  private finishField({ name, location, components = 1, values: all }: Field, cells: readonly CellList[]): Field[] {
    let values = all;
    if (all.length !== components * (location === 'node' ? this.nodeCount : this.cellCount))
      throw this.fault(`The field "${name}" does not have a value for each ${location}.`);
    if (location === 'cell') {
      values = new Float64Array(components * cells.reduce((total, list) => total + list.count, 0));
      let rest = values;
      for (const list of cells) rest = list.gather(all, rest, components).subarray(components * list.count);
      if (values.every(Number.isNaN)) {
        this.note(`The field "${name}" is left out, as it has no values on the cells of the highest dimension.`);
        return [];
      }
    }
    const order = location === 'node' ? cells[0].order : 0;
    return [components === 1 ? { name, location, order, values } : { name, location, order, components, values }];
  }

  private isFlat(): boolean {
    const { values, length } = this.points;
    let width = 0;
    let height = 0;
    for (let i = 0; i < length; i += 3) {
      width = Math.max(width, Math.abs(values[i] - values[0]), Math.abs(values[i + 1] - values[1]));
      height = Math.max(height, Math.abs(values[i + 2] - values[2]));
    }
    return height <= FLATNESS * width;
  }

  private planePoints(): Float64Array {
    const { values } = this.points;
    const points = new Float64Array(2 * this.nodeCount).map((_, i) => values[i + (i >> 1)]);
    const width = points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (Math.abs(values[2]) > FLATNESS * width)
      this.note(`All nodes lie at z = ${values[2]}, so this is read as a plane mesh, at z = 0.`);
    return points;
  }

  private origin(): Origin {
    const lastSetOf = new Int32Array(this.nodeSets.size > 0 ? this.nodeCount : 0).fill(ABSENT);
    const nodeSets = [...this.nodeSets].map(([name, set], own): NodeSet => {
      const { values, length } = set;
      set.length = 0;
      for (let i = 0; i < length; i++) {
        if (lastSetOf[values[i]] !== own) set.push(values[i]);
        lastSetOf[values[i]] = own;
      }
      return { name, nodes: set.done() };
    });
    const filled = this.parts.filter((part) => part.count > 0);
    if (filled.length === 1) return { format: this.format, nodeNumbers: filled[0].numbers.done(), nodeSets };
    const [numbers, parts] = [new Reals(), new Ints()];
    for (const [part, own] of filled.entries()) {
      for (const number of own.numbers.done()) {
        numbers.push(number);
        parts.push(part);
      }
    }
    return { format: this.format, nodeNumbers: numbers.done(), nodeSets, parts: parts.done() };
  }
}
