import { SmallSystem } from '../../linear/smallSystem.ts';
import { dotFrom } from '../../linear/vectors.ts';
import { SHAPES } from '../../mesh/mesh.ts';
import { Basis, referenceCell } from '../../mesh/reference.ts';
import { polynomialsOn, powersUpTo, type PlaneShape, type Polynomials } from '../residual/polynomials.ts';

/** An orthonormal basis of the fields: those of the order, and those of one degree more that grow along their own axes. */
function spanOf(shape: PlaneShape, order: number, fields: Polynomials): Float64Array[] {
  const { count, rule } = fields;
  const monomial = (i: number, j: number): Float64Array =>
    fields.project((q) => rule.points[2 * q] ** i * rule.points[2 * q + 1] ** j);
  const none = new Float64Array(count);
  const lower = polynomialsOn(shape, order).count;
  const units = Array.from({ length: 2 * count }, (_, at) => at)
    .filter((at) => at % count < lower)
    .map((at) => new Float64Array(2 * count).fill(1, at, at + 1));
  const growing = powersUpTo(shape, order).flatMap(([i, j]) => {
    if (shape === 'triangle') return i + j === order ? [[monomial(i + 1, j), monomial(i, j + 1)]] : [];
    return [...(i === order ? [[monomial(i + 1, j), none]] : []), ...(j === order ? [[none, monomial(i, j + 1)]] : [])];
  });
  const span = units;
  for (const [alongXi, alongEta] of growing) {
    const field = Float64Array.of(...alongXi, ...alongEta);
    for (const earlier of [...span, ...span]) {
      const along = dotFrom(field, 0, earlier, 0, 2 * count);
      for (let at = 0; at < 2 * count; at++) field[at] -= along * earlier[at];
    }
    const norm = Math.hypot(...field);
    span.push(field.map((value) => value / norm));
  }
  return span;
}

/** The fields of Raviart and Thomas of an order on a reference cell, written as polynomials of one degree more. */
export class RaviartThomas {
  readonly corners: number;
  /** Coefficients of each component. */
  readonly count: number;
  /**
   * Fields that have one datum at 1 and the others at 0. The data are each side's outflow in Legendre's polynomials, and then
   * the divergence but for its mean, which follows.
   */
  readonly liftings: Float64Array[];
  /** The fields without divergence: the curls of the Lagrange functions of one order more. */
  readonly curls: Float64Array[];
  /** The products of two curls' components ξξ, ξη with ηξ, and ηη. */
  readonly curlProducts: Float64Array;
  /** How many of those functions vanish on all sides. */
  readonly innerCount: number;
  /** For each corner, the functions of its patch: the inner ones, outward along the side that leaves it and the other, and its own. */
  readonly around: Int32Array[];
  /** The coefficients of each corner's linear function. */
  readonly hats: Float64Array[];

  constructor(shape: PlaneShape, order: number) {
    const fields = polynomialsOn(shape, order + 1);
    const { count, rule } = fields;
    this.corners = SHAPES[shape].corners;
    this.count = count;
    this.liftings = this.findLiftings(fields, spanOf(shape, order, fields));

    const streams = new Basis(referenceCell(shape), order + 1).tabulate(rule.points);
    this.curls = Array.from({ length: streams.functionCount }, (_, i) => {
      const slope = (q: number, axis: number): number => streams.slopes[2 * (q * streams.functionCount + i) + axis];
      return Float64Array.of(...fields.project((q) => slope(q, 1)), ...fields.project((q) => -slope(q, 0)));
    });
    const products = this.curls.flatMap((a) =>
      this.curls.flatMap((b) => [
        dotFrom(a, 0, b, 0, count),
        dotFrom(a, 0, b, count, count) + dotFrom(a, count, b, 0, count),
        dotFrom(a, count, b, count, count),
      ]),
    );
    this.curlProducts = Float64Array.from(products);

    const { corners } = this;
    this.innerCount = this.curls.length - corners * (order + 1);
    const run = (length: number, first: number, step = 1): number[] =>
      Array.from({ length }, (_, k) => first + step * k);
    this.around = run(corners, 0).map((corner) =>
      Int32Array.of(
        ...run(this.innerCount, corners * (order + 1)),
        ...run(order, corners + corner * order),
        ...run(order, corners + (corner || corners) * order - 1, -1),
        corner,
      ),
    );

    const { values } = new Basis(referenceCell(shape), 1).tabulate(rule.points);
    this.hats = Array.from({ length: this.corners }, (_, i) => fields.project((q) => values[q * this.corners + i]));
  }

  /** The smallest fields that meet the data. */
  private findLiftings({ shape, outflow, divergence, degree }: Polynomials, span: Float64Array[]): Float64Array[] {
    const length = 2 * this.count;
    const rowOf = (matrix: Float64Array, row: number): Float64Array =>
      Float64Array.from(span, (field) => dotFrom(matrix, row * length, field, 0, length));
    const rows = [
      ...Array.from({ length: this.corners * degree }, (_, at) => rowOf(outflow, at + Math.floor(at / degree))),
      ...Array.from({ length: polynomialsOn(shape, degree - 1).count - 1 }, (_, n) => rowOf(divergence, n + 1)),
    ];
    const gram = new SmallSystem();
    gram.clear(rows.length);
    gram.matrix.set(rows.flatMap((a) => rows.map((b) => dotFrom(a, 0, b, 0, span.length))));
    gram.factorise();
    return rows.map((_, datum) => {
      gram.load.fill(0)[datum] = 1;
      gram.solve();
      const field = new Float64Array(length);
      for (const [s, member] of span.entries()) {
        const amount = rows.reduce((sum, row, r) => sum + gram.load[r] * row[s], 0);
        for (let at = 0; at < length; at++) field[at] += amount * member[at];
      }
      return field;
    });
  }
}

const MADE: Record<PlaneShape, RaviartThomas[]> = { triangle: [], quad: [] };

export function raviartThomasOn(shape: PlaneShape, order: number): RaviartThomas {
  return (MADE[shape][order] ??= new RaviartThomas(shape, order));
}
