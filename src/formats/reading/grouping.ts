import type { Group } from '../../kernel/mesh/mesh.ts';
import { Ints } from './growing.ts';

interface Members {
  readonly number?: number;
  /** Indices of tags. */
  readonly tags: Set<number>;
  readonly cells: Ints[];
}

const PARTS = ['point', 'curve', 'surface', 'volume'];

/** What a group is called that a file knows by a number alone: `surface 3`. */
export const numberedName = (dimension: number, number: number): string => `${PARTS[dimension]} ${number}`;

/** Turns a file's tags and sets of cells into entities: cells with the same tag and the same groups share one. */
export class Grouping {
  /** For each cell, the index of its tag. */
  private readonly cells = new Ints();
  private readonly indices = new Map<number, number>();
  private readonly tags: { dimension: number; tag: number }[] = [];
  private readonly named = new Map<string, Members[]>();
  private readonly usedIndices = new Set<number>();
  private lastKey = NaN;
  private lastIndex = 0;

  get cellCount(): number {
    return this.cells.length;
  }

  reserve(cells: number): void {
    this.cells.reserve(cells);
  }

  addCells(dimension: number, tag: number, count: number): void {
    if (4 * tag + dimension !== this.lastKey) {
      this.lastKey = 4 * tag + dimension;
      this.lastIndex = this.indexOf(dimension, tag);
      this.usedIndices.add(this.lastIndex);
    }
    const { cells } = this;
    if (count === 1) return cells.push(this.lastIndex);
    cells.reserve(count);
    cells.values.fill(this.lastIndex, cells.length, (cells.length += count));
  }

  /** The tags that cells have, by dimension and then by tag. */
  usedTags(): { dimension: number; tag: number }[] {
    return this.tags
      .filter((_, index) => this.usedIndices.has(index))
      .sort((a, b) => a.dimension - b.dimension || a.tag - b.tag);
  }

  nameTag(name: string, dimension: number, tag: number, number?: number): void {
    this.membersOf(name, dimension, number).tags.add(this.indexOf(dimension, tag));
  }

  nameCells(name: string, ordinals: ArrayLike<number>, number?: number): void {
    const lists: Ints[] = [];
    for (let i = 0; i < ordinals.length; i++) {
      const { dimension } = this.tags[this.cells.values[ordinals[i]]];
      (lists[dimension] ??= new Ints()).push(ordinals[i]);
    }
    lists.forEach((list, dimension) => this.membersOf(name, dimension, number).cells.push(list));
  }

  /** Entities count from 0 in each dimension, in the order of their tags. Groups without cells are left out. */
  finish(): { entityOfCell: Int32Array; groups: Group[] } {
    const classOfCell = this.cells.values.subarray(0, this.cells.length);
    const tagOfClass = this.tags.map((_, index) => index);
    for (const byDimension of this.named.values())
      byDimension.forEach(({ cells }) => splitClasses(classOfCell, tagOfClass, cells));

    const used = [...(tagOfClass.length > this.tags.length ? distinct(classOfCell) : this.usedIndices)];
    used.sort((a, b) => this.tags[tagOfClass[a]].tag - this.tags[tagOfClass[b]].tag || a - b);
    const entityOfClass = new Int32Array(tagOfClass.length);
    const entitiesOfTag = this.tags.map((): number[] => []);
    const counts = [0, 0, 0, 0];
    for (const own of used) {
      entityOfClass[own] = counts[this.tags[tagOfClass[own]].dimension]++;
      entitiesOfTag[tagOfClass[own]].push(entityOfClass[own]);
    }
    if (used.some((own) => entityOfClass[own] !== own)) relabel(classOfCell, entityOfClass);

    const groups: Group[] = [];
    for (const [name, byDimension] of this.named) {
      byDimension.forEach(({ tags, cells, number }, dimension) => {
        const found = new Set([...tags].flatMap((index) => entitiesOfTag[index]));
        for (const { values, length } of cells) for (let i = 0; i < length; i++) found.add(classOfCell[values[i]]);
        const group = { name, kind: 'group', dimension, entities: [...found].sort((a, b) => a - b) } as const;
        if (found.size > 0) groups.push(number === undefined ? group : { ...group, number });
      });
    }
    return { entityOfCell: classOfCell, groups };
  }

  private indexOf(dimension: number, tag: number): number {
    let index = this.indices.get(4 * tag + dimension);
    if (index === undefined) this.indices.set(4 * tag + dimension, (index = this.tags.push({ dimension, tag }) - 1));
    return index;
  }

  private membersOf(name: string, dimension: number, number: number | undefined): Members {
    if (!this.named.has(name)) this.named.set(name, []);
    return (this.named.get(name)![dimension] ??= { number, tags: new Set(), cells: [] });
  }
}

function distinct(values: Int32Array): Set<number> {
  const found = new Set<number>();
  for (let i = 0; i < values.length; i++) if (i === 0 || values[i] !== values[i - 1]) found.add(values[i]);
  return found;
}

function relabel(values: Int32Array, labels: Int32Array): void {
  for (let i = 0; i < values.length; i++) values[i] = labels[values[i]];
}

/** Moves the listed cells of each class into a new class. */
function splitClasses(classOfCell: Int32Array, tagOfClass: number[], lists: readonly Ints[]): void {
  const firstNew = tagOfClass.length;
  const moved = new Map<number, number>();
  for (const { values, length } of lists) {
    for (let i = 0; i < length; i++) {
      const old = classOfCell[values[i]];
      if (old >= firstNew) continue;
      if (!moved.has(old)) moved.set(old, tagOfClass.push(tagOfClass[old]) - 1);
      classOfCell[values[i]] = moved.get(old)!;
    }
  }
}
