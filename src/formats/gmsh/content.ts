import { MeshBuilder } from '../reading/builder.ts';
import { numberedName } from '../reading/grouping.ts';
import { listedNames } from '../writer.ts';
import { ELEMENT_TYPES, MOST_NODES, type ElementType } from './elementTypes.ts';
import { MshInput } from './input.ts';

interface Physical {
  readonly dimension: number;
  readonly number: number;
  name?: string;
  /** The builder's tags of its cells, and further cells by their ordinals. */
  readonly tags: number[];
  readonly cells: number[];
}

/** What the sections of a Gmsh file add to, whatever its version. */
export class MshContent {
  readonly input: MshInput;
  readonly builder: MeshBuilder;
  /** Room for one element's nodes. */
  readonly nodes = new Float64Array(MOST_NODES);
  /** Elements that repeat an earlier one for another group: the ordinal of the cell, by their numbers. */
  readonly repeats = new Map<number, number>();
  private readonly physicals = new Map<number, Physical>();

  constructor(bytes: Uint8Array) {
    this.input = new MshInput(bytes);
    this.builder = new MeshBuilder('gmsh', this.input);
  }

  /** A number's sign tells of orientation alone. */
  physical(dimension: number, signed: number): Physical {
    const number = Math.abs(signed);
    const key = 4 * number + dimension;
    if (!this.physicals.has(key)) this.physicals.set(key, { dimension, number, tags: [], cells: [] });
    return this.physicals.get(key)!;
  }

  dimension(): number {
    const dimension = this.input.int('a dimension');
    if (dimension >= 0 && dimension <= 3) return dimension;
    throw this.builder.fault(`A dimension is from 0 to 3, and this is ${dimension}.`);
  }

  elementType(): ElementType {
    const number = this.input.int("an element's type");
    const type = ELEMENT_TYPES[number];
    if (!type) throw this.builder.fault(`The element type ${number} is not one that is read.`);
    if (type.nodes > type.kind.nodesPerCell)
      this.builder.note(`Elements of type ${number}, incomplete and above order 2, are read by their corners.`);
    return type;
  }

  addNode(number: number): void {
    const { input } = this;
    this.builder.addNode(number, input.real('a coordinate'), input.real('a coordinate'), input.real('a coordinate'));
  }

  nameGroups(): void {
    const { groups } = this.builder;
    const used = new Set(groups.usedTags().map(({ dimension, tag }) => 4 * tag + dimension));
    const filled = new Set<string>();
    const sorted = [...this.physicals.values()].sort((a, b) => a.dimension - b.dimension || a.number - b.number);
    for (const { dimension, number, name: given, tags, cells } of sorted) {
      const name = given || numberedName(dimension, number);
      for (const tag of tags) groups.nameTag(name, dimension, tag, number);
      groups.nameCells(name, cells, number);
      if (cells.length > 0 || tags.some((tag) => used.has(4 * tag + dimension))) filled.add(name);
    }
    const empty = new Set(sorted.flatMap(({ name }) => (name && !filled.has(name) ? [name] : [])));
    if (empty.size > 0) this.builder.note(`These physical groups have no elements: ${listedNames([...empty])}.`);
  }
}
