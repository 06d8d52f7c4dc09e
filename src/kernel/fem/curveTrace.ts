import { jetAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { diagonal, length } from '../math/plane.ts';
import { lineRule } from '../math/quadrature.ts';
import { blockOf, type CellBlock, type Mesh } from '../mesh/mesh.ts';

/** A line is traced in parts no longer than the model's diagonal over this. */
const PARTS_PER_DIAGONAL = 64;
/** Squares a cubic exactly: what a quadratic leaves of smooth data. */
const DEGREE = 7;

/** Quadrature points on the true curve that a line stands for, each with its counterpart on the line. */
export class CurveTrace {
  count = 0;
  chord = 0;
  private readonly rule = lineRule(DEGREE);
  readonly x = this.emptyArray();
  readonly y = this.emptyArray();
  /** The length of curve that each point stands for. */
  readonly weights = this.emptyArray();
  /** Of unit length, toward the right of the line. */
  readonly normalX = this.emptyArray();
  readonly normalY = this.emptyArray();
  /** The line's reference coordinate straight across from each point. */
  readonly fractions = this.emptyArray();
  private readonly model: Model;
  private readonly points: Float64Array;
  private readonly lines: CellBlock;

  constructor(model: Model, mesh: Mesh) {
    this.model = model;
    this.points = mesh.points;
    this.lines = blockOf(mesh, 'line');
  }

  /** An array with room for a number at each point of any line. */
  emptyArray(): Float64Array {
    return new Float64Array(PARTS_PER_DIAGONAL * this.rule.weights.length);
  }

  follow(line: number): void {
    const { points, rule } = this;
    const { nodes, nodesPerCell, entities, parameters } = this.lines;
    const { curve } = this.model.edges[entities[line]];
    const from = parameters![2 * line];
    const span = parameters![2 * line + 1] - from;
    const a = 2 * nodes[nodesPerCell * line];
    const b = 2 * nodes[nodesPerCell * line + 1];
    const chordX = points[b] - points[a];
    const chordY = points[b + 1] - points[a + 1];
    this.chord = length(chordX, chordY);
    const parts = Math.ceil(PARTS_PER_DIAGONAL * Math.min(1, this.chord / diagonal(this.model.box)));
    this.count = parts * rule.weights.length;
    for (let i = 0; i < this.count; i++) {
      const q = i % rule.weights.length;
      const along = (Math.floor(i / rule.weights.length) + rule.points[q]) / parts;
      const jet = jetAt(curve, from + span * along);
      const speed = length(jet[2], jet[3]);
      this.x[i] = jet[0];
      this.y[i] = jet[1];
      this.weights[i] = (rule.weights[q] * speed * Math.abs(span)) / parts;
      this.normalX[i] = (Math.sign(span) * jet[3]) / speed;
      this.normalY[i] = (-Math.sign(span) * jet[2]) / speed;
      // A line's nodes are evenly spaced, so its reference coordinate runs evenly along the chord, or nearly so.
      this.fractions[i] = ((jet[0] - points[a]) * chordX + (jet[1] - points[a + 1]) * chordY) / this.chord ** 2;
    }
  }
}
