import { NO_SIDE } from '../../mesh/incidence.ts';
import type { SideFlows } from './sideFlows.ts';
import type { Leak } from './transfers.ts';

/**
 * The patches balance only as well as the solver met Galerkin's equations, with its own quadrature and its rounding. This leads
 * what is left in each cell along a tree to the boundary, so that the bound rests on neither.
 */
export class Drain {
  /** For each cell, what it has yet to let out. */
  readonly defects: Float64Array;
  private readonly flows: SideFlows;
  private readonly queue: Int32Array;
  /** For each cell, its side toward the root. */
  private readonly outlets: Int32Array;
  /** The product of the seams' signs on the way from the root; 0 until a cell is reached. */
  private readonly turns: Int8Array;
  private end = 0;

  constructor(flows: SideFlows) {
    const { totals, outline, values, stride, partners } = flows;
    this.flows = flows;
    this.defects = totals.map((total) => -total);
    for (let side = 0; side < partners.length; side++) this.defects[outline.cellOf(side)] -= values[stride * side];
    this.queue = new Int32Array(totals.length);
    this.outlets = new Int32Array(totals.length);
    this.turns = new Int8Array(totals.length);
  }

  /** Adds to each cell's squared error what it costs to let anything out through a leak. */
  run(leaks: readonly Leak[], areas: Float64Array, squared: Float64Array): void {
    const { isFree, outline } = this.flows;
    const { turns, defects } = this;
    for (let side = 0; side < isFree.length; side++) if (isFree[side]) this.reach(outline.cellOf(side), side, 1);
    this.grow(0);
    this.empty(0);
    for (const { side, conductance } of leaks.toSorted((a, b) => b.conductance - a.conductance)) {
      const [cell, start] = [outline.cellOf(side), this.end];
      if (turns[cell] !== 0) continue;
      this.reach(cell, side, 1);
      this.grow(start);
      this.empty(start + 1);
      this.flows.values[this.flows.stride * side] += defects[cell];
      squared[cell] += defects[cell] ** 2 / conductance;
    }
    for (let cell = 0; cell < turns.length; cell++) if (turns[cell] === 0) this.drainClosedPart(cell, areas);
  }

  /** A part without an outlet loses its total through an antiperiodic seam. Else it floats, and the solver took that off evenly. */
  private drainClosedPart(root: number, areas: Float64Array): void {
    const { defects, turns } = this;
    const start = this.end;
    this.reach(root, NO_SIDE, 1);
    const odd = this.grow(start);
    const cells = this.queue.subarray(start, this.end);
    const total = cells.reduce((sum, cell) => sum + turns[cell] * defects[cell], 0);
    const area = cells.reduce((sum, cell) => sum + areas[cell], 0);
    if (odd === NO_SIDE) for (const cell of cells) defects[cell] -= (turns[cell] * total * areas[cell]) / area;
    else {
      const cell = this.flows.outline.cellOf(odd);
      const amount = (turns[cell] * total) / 2;
      this.letOut(odd, amount);
      defects[cell] -= amount;
    }
    this.empty(start + 1);
  }

  private reach(cell: number, outlet: number, turn: number): void {
    if (this.turns[cell] !== 0) return;
    this.turns[cell] = turn;
    this.outlets[cell] = outlet;
    this.queue[this.end++] = cell;
  }

  /** Returns a side that closes a loop on which the sign turns, or `NO_SIDE`. */
  private grow(start: number): number {
    const { outline, partners, signs } = this.flows;
    let odd = NO_SIDE;
    for (let next = start; next < this.end; next++) {
      const cell = this.queue[next];
      for (let side = outline.firstOf(cell), end = outline.firstOf(cell + 1); side < end; side++) {
        if (partners[side] === NO_SIDE) continue;
        const other = outline.cellOf(partners[side]);
        const turn = this.turns[cell] * signs[side];
        this.reach(other, partners[side], turn);
        if (this.turns[other] !== turn) odd = side;
      }
    }
    return odd;
  }

  private empty(start: number): void {
    for (let i = this.end - 1; i >= start; i--) this.letOut(this.outlets[this.queue[i]], this.defects[this.queue[i]]);
  }

  private letOut(side: number, amount: number): void {
    const { flows } = this;
    flows.pass(side, amount, 0);
    if (flows.partners[side] !== NO_SIDE)
      this.defects[flows.outline.cellOf(flows.partners[side])] += flows.signs[side] * amount;
  }
}
