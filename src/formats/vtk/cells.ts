import type { Work } from '../../kernel/base/work.ts';
import type { MeshBuilder } from '../reading/builder.ts';
import { faceKind, type CellKind } from '../reading/cellKind.ts';
import { ROWS_AT_ONCE } from '../reading/cellRows.ts';
import type { DataArray, Values } from './arrays.ts';
import { isKnownType, VTK, vtkKindOf } from './cellTypes.ts';
import { faultAt, visitFaceStream, type CellArray } from './piece.ts';

const CELLS_PER_STRETCH = 16 * ROWS_AT_ONCE;
const QUADRATIC_POLYGON = 36;
/** Prisms by their type: the corners of an end. They are read as polyhedra. */
const PRISM_SIDES = new Map([
  [15, 5],
  [16, 6],
]);

function runsOn(values: Values, from: number, to: number, step: number): boolean {
  for (let i = from + 1; i < to; i++) if (values[i] !== values[i - 1] + step) return false;
  return true;
}

/** Adds VTK's cells to a mesh. Strips, polylines and polyvertices become several, which share their number. */
export class CellReader {
  private readonly builder: MeshBuilder;
  private readonly tags: Values | undefined;
  private readonly kinds = new Map<number, CellKind>();
  private nodes = new Int32Array(64);
  private number = 0;
  private firstPoint = 0;
  private pointCount = 0;

  /** `tags` has a value for each of the file's cells. */
  constructor(builder: MeshBuilder, tags: Values | undefined) {
    this.builder = builder;
    this.tags = tags;
  }

  /** The cells use the last `pointCount` nodes that were added. */
  *read(cells: CellArray, pointCount: number): Work<void> {
    [this.firstPoint, this.pointCount] = [this.builder.nodeCount - pointCount, pointCount];
    const count = cells.ends.values.length;
    for (let cell = 0; cell < count; cell += ROWS_AT_ONCE) {
      if (cell > 0 && cell % CELLS_PER_STRETCH === 0) yield { activity: 'gathering cells', share: cell / count };
      const end = Math.min(count, cell + ROWS_AT_ONCE);
      if (!this.readAlike(cells, cell, end)) this.readSome(cells, cell, end);
    }
  }

  /** Takes cells of one type, size and tag at once. False where they differ, or where one is at fault. */
  private readAlike(cells: CellArray, from: number, to: number): boolean {
    const { connectivity, ends, gap, types } = cells;
    const { builder, tags, number, firstPoint } = this;
    const { values } = connectivity;
    const first = from === 0 ? 0 : ends.values[from - 1];
    const stride = ends.values[from] - first;
    if (
      typeof types === 'number' ||
      !(values instanceof Int32Array && ends.values instanceof Int32Array) ||
      firstPoint > 0
    )
      return false;
    if (stride <= gap || ends.values[to - 1] > values.length || !runsOn(ends.values, from, to, stride)) return false;
    if (!runsOn(types.values, from, to, 0) || (tags && !runsOn(tags, number, number + to - from, 0))) return false;
    const kind = this.kindOf(cells, from, types.values[from], stride - gap);
    if (!kind) return false;
    // Where the sizes allow that all the rest are like these, they most likely are.
    if (values.length - first === stride * (ends.values.length - from))
      builder.reserveCells(kind, ends.values.length - from);
    const view = new DataView(values.buffer, values.byteOffset);
    const rows = { view, littleEndian: true, width: 4, rowBytes: 4 * stride, nodesAt: 4 * gap, numberAt: -1 };
    if (!builder.addRows(kind, rows, 4 * first, to - from, tags?.[number] ?? 0, number)) return false;
    this.number += to - from;
    return true;
  }

  private readSome(cells: CellArray, from: number, to: number): void {
    const { connectivity, ends, gap, types } = cells;
    let lastKey = -1;
    let kind: CellKind | undefined;
    for (let cell = from; cell < to; cell++, this.number++) {
      const first = (cell === 0 ? 0 : ends.values[cell - 1]) + gap;
      const count = ends.values[cell] - first;
      if (!(count >= 0 && first + count <= connectivity.values.length && Number.isInteger(count)))
        throw faultAt(
          ends,
          cell,
          `The offset of cell ${this.number} is out of order, or past the end of the connectivity.`,
        );
      const type = typeof types === 'number' ? types : types.values[cell];
      if (256 * count + type !== lastKey) kind = this.kindOf(cells, cell, type, count);
      lastKey = 256 * count + type;
      if (kind) this.add(kind, this.gather(connectivity, first, count), 0);
      else if (type === VTK.polyhedron) this.addPolyhedron(cells, cell, first, count);
      else this.addOther(type, this.gather(connectivity, first, count), count);
    }
  }

  private kindOf({ types, ends }: CellArray, cell: number, type: number, count: number): CellKind | undefined {
    const key = 256 * count + type;
    if (this.kinds.has(key) || !isKnownType(type)) return type < 256 ? this.kinds.get(key) : undefined;
    const kind = vtkKindOf(type, count);
    if (!kind) {
      const reason = `Cell ${this.number} has ${count} points, which no cell of type ${type} has.`;
      throw faultAt(typeof types === 'number' ? ends : types, cell, reason);
    }
    if (kind.nodesPerCell < count)
      this.builder.note(`Cells of type ${type} with ${count} points are read by the first ${kind.nodesPerCell}.`);
    this.kinds.set(key, kind);
    return kind;
  }

  /** The numbers of some nodes in the whole mesh, in an array that the next call overwrites. */
  private gather(array: DataArray, first: number, count: number): Int32Array {
    if (count > this.nodes.length) this.nodes = new Int32Array(2 * count);
    const { nodes, pointCount, firstPoint } = this;
    const { values } = array;
    for (let i = 0; i < count; i++) {
      const point = values[first + i];
      if (point !== (point | 0) || point < 0 || point >= pointCount) {
        const reason = `Cell ${this.number} refers to point ${point}, but the points run from 0 to ${pointCount - 1}.`;
        throw faultAt(array, first + i, reason);
      }
      nodes[i] = firstPoint + point;
    }
    return nodes;
  }

  private add(kind: CellKind, nodes: Int32Array, first: number): void {
    this.builder.addCell(kind, nodes, this.number, this.tags ? this.tags[this.number] : 0, first);
  }

  private closePolyhedron(): void {
    this.builder.addPolyhedron(this.number, this.tags ? this.tags[this.number] : 0);
  }

  private addPolyhedron({ connectivity, facesOf }: CellArray, cell: number, first: number, count: number): void {
    let faces = 0;
    const visit = (array: DataArray, from: number, corners: number): void => {
      this.builder.addFace(this.gather(array, from, corners), 0, corners);
      faces++;
    };
    if (facesOf) facesOf(cell, visit);
    else visitFaceStream(connectivity, first, first + count, visit);
    if (faces === 0) throw faultAt(connectivity, first, `Cell ${this.number} is a polyhedron without faces.`);
    this.closePolyhedron();
  }

  private addOther(type: number, nodes: Int32Array, count: number): void {
    const { builder } = this;
    if (count === 0 || type === 0) builder.skip('empty cell');
    else if (type === VTK.polygon) this.add(faceKind(count), nodes, 0);
    else if (type === VTK.polyVertex) for (let i = 0; i < count; i++) this.add(faceKind(1), nodes, i);
    else if (type === VTK.polyLine && count >= 2) for (let i = 1; i < count; i++) this.add(faceKind(2), nodes, i - 1);
    else if (type === VTK.strip && count >= 3) this.addStrip(nodes, count);
    else if (type === QUADRATIC_POLYGON && count >= 6) {
      builder.note('Quadratic polygons are read by their corners.');
      this.add(faceKind(count >> 1), nodes, 0);
    } else if (PRISM_SIDES.get(type) === count / 2) this.addPrism(nodes, count / 2);
    else builder.skip(`cell of type ${type}`, 1, `cells of type ${type}`);
  }

  private addStrip(nodes: Int32Array, count: number): void {
    const corners = new Int32Array(3);
    for (let i = 0; i + 2 < count; i++) {
      corners[i % 2] = nodes[i];
      corners[1 - (i % 2)] = nodes[i + 1];
      corners[2] = nodes[i + 2];
      // A strip turns a corner by repeating a point.
      const isTurn = corners[0] === corners[1] || corners[1] === corners[2] || corners[0] === corners[2];
      if (isTurn) this.builder.skip('turn of a strip', 1, 'turns of strips');
      else this.add(faceKind(3), corners, 0);
    }
  }

  private addPrism(nodes: Int32Array, sides: number): void {
    this.builder.addFace(nodes, 0, sides, true);
    this.builder.addFace(nodes, sides, sides);
    for (let i = 0; i < sides; i++) {
      const next = (i + 1) % sides;
      this.builder.addFace([nodes[i], nodes[next], nodes[sides + next], nodes[sides + i]], 0, 4);
    }
    this.closePolyhedron();
  }
}
