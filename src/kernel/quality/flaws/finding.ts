import { counted } from '../../base/wording.ts';
import { nodesInBlock } from '../../mesh/cellNodes.ts';
import type { CellBlock, Mesh } from '../../mesh/mesh.ts';
import { FLAWS, type FlawName } from '../flawKinds.ts';
import type { Flaw, Spot } from '../inspection.ts';
import { spotAt, spotOfCells } from '../spots.ts';

const MOST_SPOTS = 100;

/** Gathers the cases of one kind of flaw. */
export class Finding {
  count = 0;
  private readonly mesh: Mesh;
  private readonly kind: FlawName;
  private readonly spots: Spot[] = [];
  private readonly cells: number[] = [];

  constructor(mesh: Mesh, kind: FlawName) {
    this.mesh = mesh;
    this.kind = kind;
  }

  /** One place, which counts for so many cases: at the nodes, or else at the cells. */
  add(cells: readonly number[], nodes?: readonly number[], cases = 1): void {
    this.count += cases;
    if (this.spots.length < MOST_SPOTS)
      this.spots.push(nodes ? spotAt(this.mesh, nodes, cells) : spotOfCells(this.mesh, ...cells));
    for (const cell of cells) this.cells.push(cell);
  }

  /** One case in a cell of lower dimension, such as a shell beside solids. */
  addLower(block: CellBlock, index: number): void {
    this.count++;
    if (this.spots.length >= MOST_SPOTS) return;
    const spot = spotAt(this.mesh, [...new Set(nodesInBlock(block, index).nodes)]);
    this.spots.push({ ...spot, ...(block.numbers && { element: block.numbers[index] }) });
  }

  /** The flaw, unless there is no case of it. Its text is the count, `one` or `many`, and then `rest`. */
  told(one: string, many: string, rest: string, severity: Flaw['severity'] = FLAWS[this.kind].severity): Flaw[] {
    const { kind, count, spots } = this;
    if (count === 0) return [];
    const cells = Int32Array.from(this.cells)
      .sort()
      .filter((cell, i, all) => cell !== all[i - 1]);
    return [{ kind, severity, count, text: `${counted(count, one, many)} ${rest}.`, spots, cells }];
  }
}
