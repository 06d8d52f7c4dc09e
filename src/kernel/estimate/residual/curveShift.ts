import { Probe } from '../../fem/probe.ts';
import { pointArray, type Samples } from '../../fem/samples.ts';
import { jetAt } from '../../geometry/curve.ts';
import { length } from '../../math/plane.ts';
import type { CellPoint } from '../../mesh/cellMap.ts';
import { NO_SIDE } from '../../mesh/incidence.ts';
import type { LineSides } from '../../mesh/lineSides.ts';
import type { Solution } from '../../physics/equation.ts';
import type { CellBalance } from './cellBalance.ts';

/** Of a chord: a point of the curve is straight across from one of the line when it is no further along than this. */
const ACROSS = 1e-9;
const MOST_ROUNDS = 6;
/** Where a curve turns further from its chord than to this cosine, its length is counted as if it did not. */
const STEEPEST = 0.1;

/** Moves the points of a batch of lines onto their true curves, and works out what that changes of the solution. */
export class CurveShift {
  /** For each unknown, how its value changes on the way. */
  readonly rises: Float64Array[];
  /** For each unknown, what flows out of the cells through the curve, and how much more through the line, per length of curve. */
  readonly outflows: Float64Array[];
  readonly excesses: Float64Array[];
  private readonly solution: Solution;
  private readonly cells: CellBalance;
  private readonly lineSides: LineSides;
  private readonly probes: Probe[];
  private readonly basis: Float64Array;
  private readonly fluxes: Float64Array;

  constructor(solution: Solution, cells: CellBalance, lineSides: LineSides) {
    this.solution = solution;
    this.cells = cells;
    this.lineSides = lineSides;
    this.rises = solution.unknowns.map(pointArray);
    this.outflows = solution.unknowns.map(pointArray);
    this.excesses = solution.unknowns.map(pointArray);
    this.probes = solution.unknowns.map(({ space }) => new Probe(space));
    this.basis = new Float64Array(cells.emptySeries().stride);
    this.fluxes = new Float64Array(2 * solution.unknowns.length);
  }

  apply(samples: Samples): void {
    const { x, y, weights, normalX, normalY, perItem } = samples;
    const { left, right } = this.lineSides;
    for (const sums of [...this.outflows, ...this.excesses]) sums.fill(0, 0, samples.pointCount);
    for (let point = 0; point < samples.pointCount; point++) {
      const item = Math.floor(point / perItem);
      const line = samples.cells[item];
      const fraction = samples.pieces[item].rule.points[point % perItem];
      const fromX = x[point];
      const fromY = y[point];
      const outX = weights[point] * normalX[point];
      const outY = weights[point] * normalY[point];
      this.moveAcross(samples, point, line, fraction);
      const lessX = outX / weights[point] - normalX[point];
      const lessY = outY / weights[point] - normalY[point];
      const { map } = this.probes[0];
      if (right[line] !== NO_SIDE)
        this.addOutflow(samples, point, map.onSide(right[line], 1 - fraction), -1, lessX, lessY);
      const at = map.onSide(left[line], fraction);
      this.addOutflow(samples, point, at, 1, lessX, lessY);
      for (const [unknown, probe] of this.probes.entries()) {
        const { byX, byY } = probe.read(this.solution.unknowns[unknown].values, at);
        this.rises[unknown][point] = byX * (x[point] - fromX) + byY * (y[point] - fromY);
      }
    }
  }

  private moveAcross(
    { x, y, weights, normalX, normalY, block }: Samples,
    point: number,
    line: number,
    fraction: number,
  ): void {
    const { points } = this.solution.mesh;
    const { nodes, nodesPerCell, entities, parameters } = block;
    const { curve } = this.solution.equation.model.edges[entities[line]];
    const from = parameters![2 * line];
    const span = parameters![2 * line + 1] - from;
    const a = 2 * nodes[nodesPerCell * line];
    const b = 2 * nodes[nodesPerCell * line + 1];
    const chord = length(points[b] - points[a], points[b + 1] - points[a + 1]);
    const alongX = (points[b] - points[a]) / chord;
    const alongY = (points[b + 1] - points[a + 1]) / chord;
    let jet = jetAt(curve, from + span * fraction);
    for (let round = 0, along = fraction; round < MOST_ROUNDS; round++) {
      const miss = (x[point] - jet[0]) * alongX + (y[point] - jet[1]) * alongY;
      const rate = span * (jet[2] * alongX + jet[3] * alongY);
      if (Math.abs(miss) <= ACROSS * chord || rate <= 0) break;
      along = Math.min((1 + along) / 2, Math.max(along / 2, along + miss / rate));
      jet = jetAt(curve, from + span * along);
    }
    const speed = Math.sign(span) * length(jet[2], jet[3]);
    const cosine = Math.max(STEEPEST, (jet[2] * alongX + jet[3] * alongY) / speed);
    weights[point] *= Math.max(STEEPEST, normalX[point] * alongY - normalY[point] * alongX) / cosine;
    x[point] = jet[0];
    y[point] = jet[1];
    normalX[point] = jet[3] / speed;
    normalY[point] = -jet[2] / speed;
  }

  /** `less` is the line's normal less the curve's, each as long as its share. */
  private addOutflow(
    { normalX, normalY }: Samples,
    point: number,
    at: CellPoint,
    sense: number,
    lessX: number,
    lessY: number,
  ): void {
    const { fluxes, outflows, excesses } = this;
    if (!this.cells.covers(at.cell)) return;
    const { map } = this.probes[0];
    map.moveTo(at);
    this.cells.fluxAt(at.cell, at.xi, at.eta, this.basis, fluxes);
    for (let unknown = 0; unknown < excesses.length; unknown++) {
      const x = (sense * (map.xXi * fluxes[2 * unknown] + map.xEta * fluxes[2 * unknown + 1])) / map.jacobian;
      const y = (sense * (map.yXi * fluxes[2 * unknown] + map.yEta * fluxes[2 * unknown + 1])) / map.jacobian;
      outflows[unknown][point] += x * normalX[point] + y * normalY[point];
      excesses[unknown][point] += x * lessX + y * lessY;
    }
  }
}
