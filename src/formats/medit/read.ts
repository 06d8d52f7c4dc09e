import { describeFault, Fault, inputFault, located } from '../../kernel/base/fault.ts';
import type { Progress, Work } from '../../kernel/base/work.ts';
import { SHAPES, type CellShape } from '../../kernel/mesh/mesh.ts';
import { companionsOf } from '../companions.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { cellKind, lagrangeNodeCount, orderOf, type CellKind } from '../reading/cellKind.ts';
import { alikeRows, lowWordOf, ROWS_AT_ONCE, type CellRows } from '../reading/cellRows.ts';
import { CUT_SHORT } from '../reading/cursor.ts';
import { numberedName } from '../reading/grouping.ts';
import { orderByPosition, placesAmong, reorderNodes } from '../reading/nodeOrder.ts';
import type { MeshFile, MeshSource } from '../reading/reader.ts';
import { countOf, dimensionOf, meditInput, type MeditInput } from './input.ts';
import {
  CELL_KEYWORDS,
  DIMENSION,
  END,
  FLAGS,
  hasSettledOrder,
  meditKind,
  referenceSetName,
  VERTICES,
  type CellKeyword,
  type Keyword,
} from './keywords.ts';
import { Solution } from './solution.ts';

/** Fewer cells are added faster one by one. */
const SHORTEST_RUN = 8;

class MeditReader {
  private readonly input: MeditInput;
  private readonly builder: MeshBuilder;
  private readonly ranges = new Map<CellShape, { first: number; count: number }>();
  private readonly solution: Solution;
  private readonly flagged: { flag: (typeof FLAGS)[number]; numbers: number[]; mark: number }[] = [];
  /** For each node in Gmsh's order, its place in the file's, where a section gives that. */
  private readonly orderings = new Map<CellKeyword, number[]>();
  private dimension = 0;

  constructor(bytes: Uint8Array) {
    this.input = meditInput(bytes);
    this.builder = new MeshBuilder('medit', this.input.cursor);
    this.solution = new Solution(this.builder, this.ranges);
  }

  *read(): Work<void> {
    const { input, builder } = this;
    let keyword = input.section();
    for (; keyword && keyword !== END; keyword = input.section()) yield* this.section(keyword);
    if (!keyword) builder.note(`The file has no End keyword. ${CUT_SHORT}`);
    this.solution.addFields();
    this.nameGroups();
  }

  /** A `.sol` that does not fit is often left from another mesh, so it is told of, and does not stop this one. */
  *readSolution(bytes: Uint8Array, file: string): Work<void> {
    const solution = new Solution(this.builder, this.ranges);
    try {
      yield* solution.readFile(bytes);
      solution.addFields();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.builder.note(
        `The fields are left out. ${describeFault({ ...error.report, place: { file, ...error.report.place } })}`,
      );
    }
  }

  finish(): MeshFile {
    const file = this.builder.finish();
    const notes = [...file.notes];
    for (const block of file.mesh.blocks) {
      const keyword = CELL_KEYWORDS.find(({ shape, order }) => shape === block.shape && order === block.order)!;
      const given = this.orderings.get(keyword);
      if (!given && hasSettledOrder(block)) continue;
      const taken = given?.map((place) => meditKind(block).taken[place]) ?? orderByPosition(block, file.mesh);
      if (taken) reorderNodes(block, taken);
      if (!given)
        notes.push(
          `The order of the nodes of ${keyword.name} is taken ${taken ? 'from their positions' : "to be Gmsh's"}.`,
        );
    }
    return { ...file, notes };
  }

  private *section(keyword: Keyword): Work<void> {
    const { input, builder } = this;
    const cells = CELL_KEYWORDS.find((own) => own === keyword);
    const ordered = CELL_KEYWORDS.find(({ ordering }) => ordering === keyword);
    const flag = FLAGS.find((own) => own === keyword);
    if (keyword === DIMENSION) this.dimension = dimensionOf(input);
    else if (keyword === VERTICES) yield* this.vertices();
    else if (cells) yield* this.cells(cells);
    else if (ordered) this.ordering(ordered);
    else if (flag) {
      const length = countOf(input, flag.name);
      this.flagged.push({
        flag,
        mark: input.cursor.mark,
        numbers: Array.from({ length }, () => input.whole('a number')),
      });
    } else if (!(yield* this.solution.readSection(input, keyword, this.dimension || 3))) {
      builder.skip(`${keyword.name} section`);
      input.skipSection();
    }
  }

  private *vertices(): Work<void> {
    const { input, builder } = this;
    const { cursor } = input;
    if (this.dimension === 0) throw cursor.fault('Dimension must come before Vertices.');
    const count = countOf(input, 'vertices');
    // Some writers give a plane mesh a third coordinate all the same.
    const hasHeight = this.dimension === 3 || input.rowLength() === 4;
    builder.reserveNodes(cursor.checked(count, 'vertices', 6));
    const byReference = new Map<number, number[]>();
    for (let vertex = 0; vertex < count; vertex++) {
      const x = input.real('a coordinate');
      const y = input.real('a coordinate');
      const index = builder.addNode(vertex + 1, x, y, hasHeight ? input.real('a coordinate') : 0);
      const reference = input.whole("a vertex's reference");
      if (reference !== 0 && !byReference.get(reference)?.push(index)) byReference.set(reference, [index]);
      if (cursor.due()) yield cursor.progress();
    }
    for (const [reference, indices] of byReference) builder.addNodeSet(referenceSetName(reference), indices);
  }

  private *cells(keyword: CellKeyword): Work<void> {
    const { cursor } = this.input;
    const count = countOf(this.input, keyword.name);
    if (count > 0) this.ranges.set(keyword.shape, { first: this.builder.cellCount, count });
    const kind = this.curvedKind(keyword, count) ?? meditKind(keyword);
    const rows = this.input.cellRows(kind.nodesPerCell);
    this.builder.reserveCells(kind, cursor.checked(count, keyword.name, rows?.rowBytes ?? 2 * kind.nodesPerCell));
    for (let done = 0; done < count; done += ROWS_AT_ONCE) {
      const end = Math.min(count, done + ROWS_AT_ONCE);
      this.someCells(kind, rows ? this.binaryCells(kind, rows, done, end) : done, end);
      if (cursor.due()) yield cursor.progress();
    }
  }

  /** Older versions of Gmsh list curved cells under the keywords of straight ones. */
  private curvedKind({ name, shape, order }: CellKeyword, count: number): CellKind | undefined {
    const nodes = order === 1 && count > 0 ? (this.input.rowLength() ?? 0) - 1 : 0;
    const curved = CELL_KEYWORDS.find((own) => own.shape === shape && own.order === orderOf(shape, nodes));
    if (!curved || curved.order === 1 || this.input.numbersLeft() !== count * (nodes + 1)) return undefined;
    this.builder.note(`The ${name} have ${nodes} nodes each, and are read as curved.`);
    return nodes === lagrangeNodeCount(shape, curved.order) ? meditKind(curved) : cellKind(shape, nodes);
  }

  /** Takes long runs of one reference at once, and gives how many cells are done. */
  private binaryCells(kind: CellKind, rows: CellRows, from: number, to: number): number {
    const { cursor } = this.input;
    let cell = from;
    while (cell < to) {
      const at = cursor.at + rows.rowBytes - rows.width + lowWordOf(rows);
      const run = alikeRows(rows, at, to - cell);
      if (
        run < SHORTEST_RUN ||
        !this.builder.addRows(kind, rows, cursor.at, run, rows.view.getInt32(at, rows.littleEndian), cell + 1)
      )
        break;
      cursor.at += run * rows.rowBytes;
      cell += run;
    }
    return cell;
  }

  private someCells(kind: CellKind, from: number, to: number): void {
    const { input, builder } = this;
    const nodes = new Float64Array(kind.nodesPerCell);
    for (let cell = from; cell < to; cell++) {
      for (let i = 0; i < nodes.length; i++) nodes[i] = input.whole("a vertex's number");
      builder.addCell(kind, nodes, cell + 1, input.whole("a cell's reference"));
    }
  }

  /** Triangles and tetrahedra have barycentric indices, of which the first follows from the others. */
  private ordering(keyword: CellKeyword): void {
    const { input } = this;
    const { dimension, corners } = SHAPES[keyword.shape];
    const extra = dimension > 1 && corners === dimension + 1 ? 1 : 0;
    const stations = Array.from({ length: countOf(input, 'nodes') }, () =>
      Array.from({ length: dimension + extra }, () => input.whole('an index')).slice(extra),
    );
    const places = placesAmong(meditKind(keyword), stations);
    if (places.includes(-1) || stations.length !== places.length)
      throw input.cursor.fault(`${keyword.name}Ordering does not list each node of such a cell once.`);
    this.orderings.set(keyword, places);
  }

  private nameGroups(): void {
    const { builder } = this;
    for (const { flag, numbers, mark } of this.flagged) {
      const range = flag.shape ? this.ranges.get(flag.shape) : { first: 0, count: builder.nodeCount };
      const stray = numbers.find((number) => number < 1 || number > (range?.count ?? 0));
      if (stray !== undefined)
        throw this.input.cursor.fault(`${flag.name} lists number ${stray}, of ${range?.count ?? 0}.`, undefined, mark);
      const indices = numbers.map((number) => range!.first + number - 1);
      if (flag.shape) builder.groups.nameCells(flag.name, indices);
      else if (indices.length > 0) builder.addNodeSet(flag.name, indices);
    }
    for (const { dimension, tag } of builder.groups.usedTags())
      if (tag !== 0) builder.groups.nameTag(numberedName(dimension, tag), dimension, tag, tag);
  }
}

/** A Medit mesh, as text or binary, with the fields of the `.sol` or `.solb` file of its name. Either may be the one opened. */
export async function* readMedit({ bytes, fileName, companion }: MeshSource): AsyncGenerator<Progress, MeshFile, void> {
  const own = { file: fileName, bytes };
  let other: typeof own | undefined;
  for (const file of companionsOf(fileName)) {
    const found = other ? undefined : await companion(file);
    if (found) other = { file, bytes: found };
  }
  const [mesh, solution] = /\.solb?$/i.test(fileName) ? [other, own] : [own, other];
  if (!mesh)
    throw inputFault(
      'This holds values, and no mesh.',
      {},
      'Open it together with the .mesh or .meshb file of its name.',
    );
  try {
    const reader = new MeditReader(mesh.bytes);
    yield* reader.read();
    if (solution) yield* reader.readSolution(solution.bytes, solution.file);
    return reader.finish();
  } catch (error) {
    throw mesh === own ? error : located(error, { file: mesh.file });
  }
}
