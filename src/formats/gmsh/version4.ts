import type { Work } from '../../kernel/base/work.ts';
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
    for (let block = 0; block < blocks; block++) {
      const [dimension] = this.blockEntity();
      const parameters = input.int('whether the nodes are parametric') === 0 ? 0 : dimension;
      const count = input.count('nodes');
      numbers.length = 0;
      for (let node = 0; node < count && !isEarly; node++) numbers.push(input.size("a node's number"));
      for (let node = 0; node < count; node++) {
        content.addNode(isEarly ? input.int("a node's number") : numbers.values[node]);
        input.skipReals(parameters, 'a parameter');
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
      for (let left = count; left > 0;) {
        left = this.someElements(type, tag, left, isSeam);
        if (input.cursor.due()) yield input.cursor.progress();
      }
      found += count;
    }
    this.checkTotal('elements', announced, found);
  }

  /** Reads until a pause is due, and gives how many are left. */
  private someElements(type: ElementType, tag: number, count: number, isSeam: boolean): number {
    const { content, isEarly } = this;
    const { input, builder, nodes } = content;
    let left = count;
    do {
      const number = isEarly ? input.int("an element's number") : input.size("an element's number");
      for (let i = 0; i < type.nodes; i++)
        nodes[i] = isEarly ? input.int("a node's number") : input.size("a node's number");
      content.addElement(number, isSeam ? -1 : builder.addCell(type.kind, nodes, number, tag));
    } while (--left > 0 && !input.cursor.due());
    return left;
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
