import type { Work } from '../../kernel/base/work.ts';
import type { MshContent } from './content.ts';
import type { ElementType } from './elementTypes.ts';

export function* readNodes2(content: MshContent, isParametric: boolean): Work<void> {
  const { input } = content;
  const count = input.text.count('nodes');
  input.openData();
  content.builder.reserveNodes(Math.min(count, input.text.bytes.length >> 3));
  for (let node = 0; node < count; node++) {
    content.addNode(input.int("a node's number"));
    if (isParametric) {
      const dimension = content.dimension();
      input.int("an entity's tag");
      input.skipReals(dimension % 3, 'a parameter');
    }
    if (input.cursor.due()) yield input.cursor.progress();
  }
}

/** Each element names its own entity and physical group. One that is in several groups is listed for each, in a row. */
class Elements {
  private readonly content: MshContent;
  private readonly tags = new Map<string, number>();
  private type: ElementType | undefined;
  private entity = NaN;
  private physical = NaN;
  private tag = 0;
  /** The nodes of the last cell, its ordinal, and the groups that it was listed for after the first. */
  private readonly last: Float64Array;
  private cell = -1;
  private further: number[] = [];

  constructor(content: MshContent) {
    this.content = content;
    this.last = new Float64Array(content.nodes.length);
  }

  /** From the tags on. In version 1, the number of nodes follows them. */
  read(number: number, type: ElementType, tagCount: number): void {
    const { content, last } = this;
    const { input, builder } = content;
    const physical = tagCount > 0 ? input.int('a physical tag') : 0;
    const entity = tagCount > 1 ? input.int("an entity's tag") : 0;
    for (let i = 2; i < tagCount; i++) input.int('a tag');
    let isRepeat = type === this.type && entity === this.entity && physical !== this.physical;
    for (let i = 0; i < type.nodes; i++) {
      const node = input.inBinary ? input.binary.int32("a node's number") : input.text.whole("a node's number");
      isRepeat &&= last[i] === node;
      last[i] = node;
    }
    if (!input.inBinary && !input.text.atLineEnd()) throw input.text.unexpected("the end of the element's line");
    if (isRepeat && !this.further.includes(physical)) {
      this.further.push(physical);
      content.repeats.set(number, this.cell);
      if (physical !== 0) content.physical(type.dimension, physical).cells.push(this.cell);
    } else {
      if (type !== this.type || entity !== this.entity || physical !== this.physical)
        this.turnTo(type, entity, physical);
      if (this.further.length > 0) this.further = [];
      this.cell = builder.addCell(type.kind, last, number, this.tag);
    }
  }

  private turnTo(type: ElementType, entity: number, physical: number): void {
    const key = `${type.dimension} ${entity} ${physical}`;
    if (!this.tags.has(key)) {
      if (physical !== 0) this.content.physical(type.dimension, physical).tags.push(this.tags.size);
      this.tags.set(key, this.tags.size);
    }
    [this.type, this.entity, this.physical, this.tag] = [type, entity, physical, this.tags.get(key)!];
  }
}

export function* readElements2(content: MshContent, version: number): Work<void> {
  const { input, builder } = content;
  const elements = new Elements(content);
  let left = input.text.count('elements');
  input.openData();
  const { cursor } = input;
  while (left > 0) {
    const number = input.inBinary ? 0 : input.int("an element's number");
    const type = content.elementType();
    const run = input.inBinary ? cursor.checked(input.int('a number of elements'), 'elements') : 1;
    if (run > left) throw builder.fault('The section holds more elements than it announces.');
    const tagCount = version < 2 ? 3 : cursor.checked(input.int('the number of tags'), 'tags');
    if (tagCount > 3) builder.note('The partitions are read as one mesh.');
    for (let i = 0; i < run; i++) {
      elements.read(input.inBinary ? input.int("an element's number") : number, type, tagCount);
      if (cursor.due()) yield cursor.progress();
    }
    left -= run;
  }
}
