import type { Work } from '../../kernel/base/work.ts';
import { ROWS_AT_ONCE } from '../reading/cellRows.ts';
import { Reals } from '../reading/growing.ts';
import type { MshContent } from './content.ts';
import type { ElementType } from './elementTypes.ts';

/** The sections of versions 4.0 and 4.1, in which nodes and elements come in blocks, by entity. */
export class Version4 {
  private readonly content: MshContent;
  /** In 4.0, an entity's tag stands before its dimension, and the numbers of nodes and elements are `int`s. */
  private readonly isEarly: boolean;
  /** Entities that only partitioning has made, as 4 · tag + dimension: the seams between partitions, and their ghosts. */
  private readonly seams = new Set<number>();

  constructor(content: MshContent, version: number) {
    this.content = content;
    this.isEarly = version < 4.1;
  }

  *entities(arePartitioned: boolean): Work<void> {
    const { content } = this;
    const { input } = content;
    input.openData();
    const ghosts = new Set<number>();
    if (arePartitioned) {
      content.builder.note('The partitions are read as one mesh.');
      input.size('the number of partitions');
      for (let left = input.count('ghost entities'); left > 0; left--) {
        ghosts.add(input.int("an entity's tag"));
        input.int('a partition');
      }
    }
    const counts = ['points', 'curves', 'surfaces', 'volumes'].map((things) => input.count(things));
    for (const tag of ghosts) this.seams.add(4 * tag + counts.findLastIndex((count) => count > 0));
    for (const [dimension, count] of counts.entries()) {
      for (let entity = 0; entity < count; entity++) {
        this.entity(dimension, arePartitioned);
        if (input.cursor.due()) yield input.cursor.progress();
      }
    }
  }

  *nodes(): Work<void> {
    const { content, isEarly } = this;
    const { input, builder } = content;
    const [blocks, announced] = this.heading('nodes');
    const before = builder.nodeCount;
    const numbers = new Reals();
    builder.reserveNodes(input.cursor.checked(announced, 'nodes', 8));
    for (let block = 0; block < blocks; block++) {
      const [dimension] = this.blockEntity();
      const parameters = input.int('whether the nodes are parametric') === 0 ? 0 : dimension;
      const count = input.count('nodes');
      if (!isEarly) this.nodeNumbers(numbers, count);
      for (let done = 0; done < count;) {
        done = this.someNodes(numbers.values, done, count, parameters);
        if (input.cursor.due()) yield input.cursor.progress();
      }
    }
    this.checkTotal('nodes', announced, builder.nodeCount - before);
  }

  *elements(): Work<void> {
    const { content } = this;
    const { input } = content;
    const [blocks, announced] = this.heading('elements');
    let found = 0;
    for (let block = 0; block < blocks; block++) {
      const [dimension, tag] = this.blockEntity();
      const type = content.elementType();
      const count = input.count('elements');
      const isSeam = this.seams.has(4 * tag + dimension);
      if (isSeam) content.builder.skip('element between partitions', count, 'elements between partitions');
      else content.builder.reserveCells(type.kind, input.cursor.checked(count, 'elements', 2 * type.nodes));
      for (let left = count; left > 0;) {
        const run = Math.min(left, ROWS_AT_ONCE);
        if (isSeam || !this.binaryElements(type, tag, run)) this.someElements(type, tag, run, isSeam);
        left -= run;
        if (input.cursor.due()) yield input.cursor.progress();
      }
      found += count;
    }
    this.checkTotal('elements', announced, found);
  }

  private nodeNumbers(numbers: Reals, count: number): void {
    const { input } = this.content;
    numbers.length = 0;
    numbers.reserve(count);
    for (let node = 0; node < count; node++) numbers.values[node] = input.size("a node's number");
  }

  /** Gives how many are done. */
  private someNodes(numbers: Float64Array, from: number, count: number, parameters: number): number {
    const { content, isEarly } = this;
    const { input } = content;
    const to = Math.min(count, from + ROWS_AT_ONCE);
    for (let node = from; node < to; node++) {
      content.addNode(isEarly ? input.int("a node's number") : numbers[node]);
      if (parameters > 0) input.skipReals(parameters, 'a parameter');
    }
    return to;
  }

  /** False where they must be read one by one. */
  private binaryElements({ kind, nodes }: ElementType, tag: number, count: number): boolean {
    const { input, builder } = this.content;
    const { view, littleEndian, at, bytes } = input.binary;
    const width = this.isEarly ? 4 : input.sizeBytes;
    const rows = { view, littleEndian, width, rowBytes: width * (1 + nodes), nodesAt: width, numberAt: 0 };
    if (!input.inBinary || at + count * rows.rowBytes > bytes.length || !builder.addRows(kind, rows, at, count, tag))
      return false;
    input.binary.skip(count * rows.rowBytes, 'elements');
    return true;
  }

  private someElements(type: ElementType, tag: number, count: number, isSeam: boolean): void {
    const { content, isEarly } = this;
    const { input, builder, nodes } = content;
    for (let left = count; left > 0; left--) {
      const number = isEarly ? input.int("an element's number") : input.size("an element's number");
      for (let i = 0; i < type.nodes; i++)
        nodes[i] = isEarly ? input.int("a node's number") : input.size("a node's number");
      if (!isSeam) builder.addCell(type.kind, nodes, number, tag);
    }
  }

  private entity(dimension: number, isPartitioned: boolean): void {
    const { input } = this.content;
    const tag = input.int("an entity's tag");
    if (isPartitioned) {
      if (input.int("the parent's dimension") > dimension) this.seams.add(4 * tag + dimension);
      input.int("the parent's tag");
      input.ints('partitions');
    }
    input.skipReals(dimension === 0 && !this.isEarly ? 3 : 6, "an entity's bounds");
    for (const number of input.ints('physical tags'))
      if (number !== 0) this.content.physical(dimension, number).tags.push(tag);
    if (dimension > 0) input.ints('bounding entities');
  }

  private heading(things: string): [blocks: number, total: number] {
    const { input } = this.content;
    input.openData();
    const [blocks, total] = [input.count('blocks'), input.count(things)];
    if (!this.isEarly) for (const end of ['least', 'greatest']) input.size(`the ${end} number`);
    return [blocks, total];
  }

  private blockEntity(): [dimension: number, tag: number] {
    const { content } = this;
    if (!this.isEarly) return [content.dimension(), content.input.int("an entity's tag")];
    const tag = content.input.int("an entity's tag");
    return [content.dimension(), tag];
  }

  private checkTotal(things: string, announced: number, found: number): void {
    if (announced !== found)
      throw this.content.builder.fault(`The section announces ${announced} ${things}, but its blocks hold ${found}.`);
  }
}
