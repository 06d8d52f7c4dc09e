import type Flatbush from 'flatbush';
import { boxOf, chordOf, chordsOfModel, indexBoxes, nearestOnChord, type Chord } from '../geometry/chords.ts';
import { tangentAt } from '../geometry/curve.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { length, nearestFraction, turnBetween, type Point } from '../math/plane.ts';

/** How the width of a gap limits the size in it. */
export interface GapRule {
  /** How many go across a gap. */
  readonly cells: number;
  /** The size holds along the lines that part a gap into so many lanes; along its sides alone unless this is given. */
  readonly lanes?: number;
  /** The size where a gap closes; 0 unless given. */
  readonly floor?: number;
  /**
   * Something lies across a gap if it is this many degrees off the outline's own directions, or more; nearer to those it
   * is a neighbour. 60 unless given.
   */
  readonly leastTurn?: number;
  /** Gaps wider than this ask for nothing. */
  readonly widest?: number;
  /** Whether the rule holds along a model edge; it holds along all unless this is given. */
  readonly holdsOn?: (edge: number) => boolean;
}

/** A direction in which the outline leaves a point. */
export interface Spoke {
  readonly heading: Point;
  readonly hasDomainOnLeft: boolean;
}

/** Whether a direction points into the domain, and well away from the outline itself. */
function pointsAcross(direction: Point, spokes: readonly Spoke[], leastTurn: number): boolean {
  let nearest = { turn: Infinity, hasDomainOnLeft: true };
  for (const { heading, hasDomainOnLeft } of spokes) {
    const signed = turnBetween(heading, direction);
    if (Math.abs(signed) < leastTurn) return false;
    const turn = signed < 0 ? signed + 2 * Math.PI : signed;
    // At a cusp two spokes agree but for rounding, and the domain may lie beyond either.
    if (Math.abs(turn - nearest.turn) < 1e-3) nearest.hasDomainOnLeft ||= hasDomainOnLeft;
    else if (turn < nearest.turn) nearest = { turn, hasDomainOnLeft };
  }
  return nearest.hasDomainOnLeft;
}

/** Measures the width of the domain in front of points of the outline. */
export class GapGauge {
  private readonly model: Model;
  readonly rule: Required<GapRule>;
  /** The way over the gap that decided the last size which was under its cap. */
  across: Point = [0, 0];
  private readonly leastTurn: number;
  private readonly mostCosine: number;
  private readonly chords: Chord[];
  private readonly index: Flatbush;

  constructor(model: Model, rule: GapRule) {
    const { cells, lanes = 1, floor = 0, leastTurn = 60, widest = Infinity, holdsOn = () => true } = rule;
    const { corners, looseCorners } = model;
    const dots = looseCorners.map((corner) =>
      chordOf(-1, { kind: 'line', from: corners[corner], to: corners[corner] }, 0, 1),
    );
    this.model = model;
    this.rule = { cells, lanes, floor, leastTurn, widest, holdsOn };
    // Just under the angle, so that rounding does not decide for an outline that has it exactly.
    this.leastTurn = (0.995 * Math.PI * leastTurn) / 180;
    this.mostCosine = Math.cos(this.leastTurn);
    this.chords = [...chordsOfModel(model), ...dots];
    this.index = indexBoxes(this.chords.map((chord) => boxOf(chord)));
  }

  /** Whether a chord, without a look at its curve, is clearly too far, turned away, or next along the outline. */
  private isRuledOut(
    { span, a, b, tilt, bulge }: Chord,
    point: Point,
    reach: number,
    spokes: readonly Spoke[],
  ): boolean {
    const alongX = b[0] - a[0];
    const alongY = b[1] - a[1];
    const fraction = nearestFraction(point[0], point[1], a[0], a[1], b[0], b[1]);
    const dx = a[0] + fraction * alongX - point[0];
    const dy = a[1] + fraction * alongY - point[1];
    const width = length(dx, dy);
    if (width - bulge >= reach) return true;
    // How far the curve's own nearest point can lie off the line of sight.
    const slack = 2 * (tilt * width + bulge) + this.model.tolerance;
    const isBoundary = span >= 0 && this.model.edges[span].right === NO_FACE;
    if (isBoundary && alongX * dy - alongY * dx > slack * length(alongX, alongY)) return true;
    for (const { heading } of spokes) {
      if (heading[0] * dx + heading[1] * dy > (this.mostCosine * width + slack) * length(heading[0], heading[1]))
        return true;
    }
    return false;
  }

  /** The least size that `ask` adds to the floor for the widths in front of a point, or `cap` if that is less. */
  sizeAt(point: Point, cap: number, spokes: readonly Spoke[], ask: (width: number, edge: number) => number): number {
    const [x, y] = point;
    const { cells, floor, widest } = this.rule;
    if (cap <= floor) return cap;
    const reach = Math.min(widest, (cap - floor) * cells);
    let best = cap;
    for (const found of this.index.search(x - reach, y - reach, x + reach, y + reach)) {
      const chord = this.chords[found];
      if (this.isRuledOut(chord, point, Math.min(widest, (best - floor) * cells), spokes)) continue;
      const { parameter, point: facing } = nearestOnChord(chord, point);
      const [dx, dy] = [facing[0] - x, facing[1] - y];
      const width = length(dx, dy);
      if (width <= this.model.tolerance || width > widest || !pointsAcross([dx, dy], spokes, this.leastTurn)) continue;
      if (this.model.edges[chord.span]?.right === NO_FACE) {
        const [tx, ty] = tangentAt(chord.curve, parameter);
        if ((tx * dy - ty * dx) * Math.sign(chord.to - chord.from) > 0) continue;
      }
      const asked = floor + ask(width, chord.span);
      if (asked >= best) continue;
      best = asked;
      this.across = [dx, dy];
    }
    return best;
  }
}
