import type { Work } from '../base/work.ts';
import { CurveTrace } from '../fem/curveTrace.ts';
import { Probe } from '../fem/probe.ts';
import { IDENTITY, type Affine } from '../math/plane.ts';
import { NO_SIDE } from '../mesh/incidence.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { Datum } from '../fem/coefficient.ts';
import type { Joint } from '../fem/joints.ts';
import type { Condition } from '../physics/poissonProblem.ts';
import { RESIDUAL_WEIGHTS } from './residualWeights.ts';
import type { Survey } from './survey.ts';

const LINES_PER_YIELD = 2000;
/** In reference coordinates: how far into its cell a coefficient is read, in case its formula jumps on the line. */
const INWARD = 1e-3;

/** The solution's value and flux, carried from a line to its true curve and compared with the condition there. */
class Misfit {
  private readonly survey: Survey;
  private readonly trace: CurveTrace;
  private readonly probe: Probe;
  private readonly values: Float64Array;
  private readonly outflow: Float64Array;
  private readonly data: Float64Array[];

  constructor(survey: Survey) {
    this.survey = survey;
    this.trace = new CurveTrace(survey.problem.model, survey.u.space.mesh);
    this.probe = new Probe(survey.u.space);
    [this.values, this.outflow, ...this.data] = Array.from({ length: 5 }, () => this.trace.emptyArray());
  }

  addTo(squared: Float64Array, line: number, condition: Condition | undefined): void {
    const left = this.survey.lineSides.left[line];
    const right = this.survey.lineSides.right[line];
    this.trace.follow(line);
    this.outflow.fill(0, 0, this.trace.count);
    const kRight = right === NO_SIDE ? 0 : this.carry(right, -1);
    const kLeft = this.carry(left, 1);
    const total = condition?.value
      ? (kLeft + kRight) * this.ofValue(condition.value)
      : this.ofFlux(condition, Math.max(kLeft, kRight));
    squared[Math.floor(left / 3)] += right === NO_SIDE ? total : total / 2;
    if (right !== NO_SIDE) squared[Math.floor(right / 3)] += total / 2;
  }

  /** Adds the jump of the flux across a pair of joined lines, as across one interior edge. */
  addAcross(squared: Float64Array, { lines, mates, isReversed, map, sign }: Joint, pair: number): void {
    const { left, right } = this.survey.lineSides;
    const [line, mate, sense] = [lines[pair], mates[pair], isReversed[pair] ? -1 : 1];
    const sides = [left[line], right[line], left[mate], right[mate]];
    this.trace.follow(line);
    this.outflow.fill(0, 0, this.trace.count);
    const coefficients = sides.map((side, i) => {
      const hand = i % 2 === 0 ? 1 : -1;
      return side === NO_SIDE ? 0 : i < 2 ? this.carry(side, hand) : this.carry(side, hand * sense, map, sign);
    });
    const total = this.ofFlux(undefined, Math.max(...coefficients));
    const met = sides.filter((side) => side !== NO_SIDE);
    for (const side of met) squared[Math.floor(side / 3)] += total / met.length;
  }

  /**
   * Sets the values and adds the flux out of the cell on one side, which runs with the trace or against it. The side may be
   * the trace's image under a map, where u has a sign. Returns the mean coefficient.
   */
  private carry(side: number, sense: number, turn: Affine = IDENTITY, sign = 1): number {
    const { trace, probe, values, outflow } = this;
    const { problem, domain, u } = this.survey;
    const { map } = probe;
    const coefficient = problem.coefficients[domain.block.entities[Math.floor(side / 3)]];
    let mean = 0;
    for (let i = 0; i < trace.count; i++) {
      const at = map.onSide(side, sense > 0 ? trace.fractions[i] : 1 - trace.fractions[i]);
      const { value, byX, byY } = probe.read(u.values, at);
      const toXi = INWARD * (1 / 3 - at.xi);
      const toEta = INWARD * (1 / 3 - at.eta);
      const k = coefficient.at(map.x + toXi * map.xXi + toEta * map.xEta, map.y + toXi * map.yXi + toEta * map.yEta);
      values[i] = value + byX * (trace.x[i] - map.x) + byY * (trace.y[i] - map.y);
      const normalX = turn[0] * trace.normalX[i] + turn[2] * trace.normalY[i];
      const normalY = turn[1] * trace.normalX[i] + turn[3] * trace.normalY[i];
      outflow[i] += sign * sense * k * (byX * normalX + byY * normalY);
      mean += k / trace.count;
    }
    return mean;
  }

  private sample(datum: Datum | undefined, values: Float64Array): Float64Array {
    const { count, x, y } = this.trace;
    if (datum) datum.over(count, x, y, values);
    else values.fill(0, 0, count);
    return values;
  }

  /** A misfit that vanishes at the nodes decays within a cell, so its energy is about its mean square times order². */
  private ofValue(value: Datum): number {
    const { count, weights, chord } = this.trace;
    const wanted = this.sample(value, this.data[0]);
    let sum = 0;
    for (let i = 0; i < count; i++) sum += weights[i] * (wanted[i] - this.values[i]) ** 2;
    return (this.survey.u.space.order ** 2 * sum) / chord;
  }

  private ofFlux(condition: Condition | undefined, k: number): number {
    const { count, weights, chord } = this.trace;
    const flux = this.sample(condition?.flux, this.data[0]);
    const transfer = this.sample(condition?.transfer, this.data[1]);
    const ambient = this.sample(condition?.ambient, this.data[2]);
    const { order } = this.survey.u.space;
    const { edge } = RESIDUAL_WEIGHTS[order];
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const misfit = flux[i] + transfer[i] * (ambient[i] - this.values[i]) - this.outflow[i];
      // A strong transfer acts as a fixed value, and this divisor passes over to the term for one.
      sum += weights[i] * (misfit / (k + (Math.sqrt(edge) * chord * transfer[i]) / order)) ** 2;
    }
    return edge * chord * k * sum;
  }
}

/**
 * For each cell, the squared error that its lines show: how far the solution misses their conditions on the true
 * curves. That covers flux jumps, boundary data between the nodes, and chords that cut their curves. A periodic pair
 * is left out where both its cell sides are spared.
 */
export function* lineMisfits(survey: Survey, isSpared: (side: number) => boolean = () => false): Work<Float64Array> {
  const squared = new Float64Array(survey.domain.block.entities.length);
  const { entities } = blockOf(survey.u.space.mesh, 'line');
  const misfit = new Misfit(survey);
  const isJoined = new Uint8Array(entities.length);
  for (const joint of survey.joints) {
    for (const [pair, line] of joint.lines.entries()) {
      const sides = [survey.lineSides.left[line], survey.lineSides.left[joint.mates[pair]]];
      if (!sides.every(isSpared)) misfit.addAcross(squared, joint, pair);
      isJoined[line] = isJoined[joint.mates[pair]] = 1;
      if (pair % LINES_PER_YIELD === LINES_PER_YIELD - 1) yield { activity: 'estimating' };
    }
  }
  for (let line = 0; line < entities.length; line++) {
    if (!isJoined[line]) misfit.addTo(squared, line, survey.problem.sides[entities[line]]);
    if (line % LINES_PER_YIELD === LINES_PER_YIELD - 1) yield { activity: 'estimating' };
  }
  return squared;
}
