import { SmallSystem } from '../../linear/smallSystem.ts';
import { dotFrom } from '../../linear/vectors.ts';
import { NO_SIDE } from '../../mesh/incidence.ts';
import { polynomialsOn } from '../residual/polynomials.ts';
import type { Series } from '../residual/series.ts';
import type { Fans } from './fans.ts';
import type { Metrics } from './metrics.ts';
import { raviartThomasOn, type RaviartThomas } from './raviartThomas.ts';
import type { SideFlows } from './sideFlows.ts';

/** The field of Raviart and Thomas in each cell that, added to the solution's flux, puts it in equilibrium. */
export class Correction {
  private readonly flows: SideFlows;
  private readonly compliances: Float64Array;
  private readonly order: number;
  private readonly stride: number;
  private readonly fields: Float64Array;
  private readonly system = new SmallSystem();
  private readonly weighted: Float64Array;
  /** For each stream function of a fan, cell after cell: its unknown, and the sign that it has there. */
  private unknowns = new Int32Array(0);
  private turns = new Int8Array(0);

  constructor(flows: SideFlows, { compliances, levels }: Metrics) {
    this.flows = flows;
    this.compliances = compliances;
    this.order = flows.stride - 1;
    this.stride = 2 * this.elementOf(levels.length - 1).count;
    this.fields = new Float64Array(this.stride * levels.length);
    this.weighted = new Float64Array(this.stride);
  }

  /** Starts from any field with the sides' flows, whose divergence takes up the residual. */
  lift(cell: number, residual: Series): void {
    const { values, stride, outline } = this.flows;
    const { liftings, corners } = this.elementOf(cell);
    const first = stride * outline.firstOf(cell);
    for (let datum = 0; datum < stride * corners; datum++) this.add(cell, liftings[datum], values[first + datum]);
    for (let n = 1; n < residual.count; n++) this.add(cell, liftings[stride * corners + n - 1], -residual.values[n]);
  }

  /** In the cell's constant metric. */
  squareIn(cell: number): number {
    const length = this.weigh(cell);
    return dotFrom(this.weighted, 0, this.fields, this.stride * cell, length);
  }

  /** Takes the field's outflow through a side off a series. */
  subtractOutflow(side: number, out: Series): void {
    const { outline } = this.flows;
    const cell = outline.cellOf(side);
    const { count, degree, outflow } = polynomialsOn(outline.shapeOf(cell), this.order + 1);
    for (let k = 0, row = (degree + 1) * (side - outline.firstOf(cell)); k < degree; k++, row++)
      out.values[k] -= dotFrom(outflow, 2 * count * row, this.fields, this.stride * cell, 2 * count);
  }

  /** Adds the curl on a patch that makes the field smallest. A curl changes neither divergence nor jumps. */
  relax({ corners, starts }: Fans, fan: number): void {
    const { system } = this;
    const { outline } = this.flows;
    const from = starts[fan];
    const to = starts[fan + 1];
    this.numberStreams(corners, from, to);
    for (let i = from, slot = 0; i < to; i++) slot = this.assemble(corners[i], slot);
    system.factorise();
    system.solve();
    for (let i = from, slot = 0; i < to; i++) {
      const cell = outline.cellOf(corners[i]);
      const { curls, around } = this.elementOf(cell);
      const streams = around[corners[i] - outline.firstOf(cell)];
      for (let k = 0; k < streams.length; k++, slot++)
        this.add(cell, curls[streams[k]], this.turns[slot] * system.load[this.unknowns[slot]]);
    }
  }

  private elementOf(cell: number): RaviartThomas {
    return raviartThomasOn(this.flows.outline.shapeOf(cell), this.order);
  }

  private add(cell: number, field: Float64Array, amount: number): void {
    const { fields } = this;
    for (let n = 0, at = this.stride * cell; n < field.length; n++, at++) fields[at] += amount * field[n];
  }

  /** Puts the field times the metric in `weighted`, and returns its length. */
  private weigh(cell: number): number {
    const { compliances, fields, weighted } = this;
    const { count } = this.elementOf(cell);
    for (let n = 0, at = this.stride * cell; n < count; n++, at++) {
      weighted[n] = compliances[3 * cell] * fields[at] + compliances[3 * cell + 1] * fields[at + count];
      weighted[count + n] = compliances[3 * cell + 1] * fields[at] + compliances[3 * cell + 2] * fields[at + count];
    }
    return 2 * count;
  }

  /** Inner functions come first, then the spokes and the vertex, so that elimination fills little. */
  private numberStreams(corners: Int32Array, from: number, to: number): void {
    const { order, system } = this;
    const { outline, partners, signs, isFree } = this.flows;
    let innerCount = 0;
    let loop = 1;
    for (let i = from; i < to; i++) {
      innerCount += this.elementOf(outline.cellOf(corners[i])).innerCount;
      loop *= signs[corners[i]];
    }
    const isRing = partners[corners[from]] !== NO_SIDE && loop > 0;
    const spokes = to - from + (isRing ? 0 : 1);
    const centre = innerCount + order * spokes;
    const room = innerCount + (to - from) * (2 * order + 1);
    if (room > this.unknowns.length) [this.unknowns, this.turns] = [new Int32Array(room), new Int8Array(room)];
    const { unknowns, turns } = this;
    for (let i = from, slot = 0, inner = 0, turn = 1; i < to; i++) {
      const start = slot;
      if (i > from) turn *= signs[corners[i]];
      for (let k = this.elementOf(outline.cellOf(corners[i])).innerCount; k > 0; k--) unknowns[slot++] = inner++;
      for (let k = 0; k < 2 * order; k++) unknowns[slot++] = innerCount + ((order * (i - from) + k) % (order * spokes));
      unknowns[slot++] = centre;
      for (let k = start; k < slot; k++) turns[k] = turn;
    }
    system.clear(centre + 1);

    for (let end = 0; end < 2 && !isRing; end++) {
      if (isFree[end === 0 ? corners[from] : outline.previous(corners[to - 1])]) continue;
      for (let k = 0; k < order; k++) system.hold(innerCount + end * order * (spokes - 1) + k);
      system.hold(centre);
    }
  }

  /** Returns the slot of the next corner. */
  private assemble(corner: number, slot: number): number {
    const { compliances, unknowns, turns, weighted } = this;
    const { matrix, load, size } = this.system;
    const { outline } = this.flows;
    const cell = outline.cellOf(corner);
    const { curls, curlProducts, around } = this.elementOf(cell);
    const streams = around[corner - outline.firstOf(cell)];
    const length = this.weigh(cell);
    const byXi = compliances[3 * cell];
    const mixed = compliances[3 * cell + 1];
    const byEta = compliances[3 * cell + 2];
    for (let i = 0; i < streams.length; i++) {
      const row = unknowns[slot + i];
      load[row] -= turns[slot] * dotFrom(curls[streams[i]], 0, weighted, 0, length);
      for (let j = 0; j < streams.length; j++) {
        if (unknowns[slot + j] < row) continue;
        const at = 3 * (streams[i] * curls.length + streams[j]);
        matrix[row * size + unknowns[slot + j]] +=
          byXi * curlProducts[at] + mixed * curlProducts[at + 1] + byEta * curlProducts[at + 2];
      }
    }
    return slot + streams.length;
  }
}
