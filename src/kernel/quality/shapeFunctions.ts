import { SHAPES } from '../mesh/mesh.ts';
import { latticeOf, topologyOf, type CellType } from '../mesh/topology.ts';

/** An affine function: its value at the origin, then its three slopes. */
type Factor = readonly number[];
/** A product of factors. */
type Mode = readonly Factor[];

// prettier-ignore
const AXES: readonly Factor[] = [[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];
/** Powers of these are far better conditioned than those of the coordinates. */
const CENTRED = AXES.map((axis) => [-1, 2 * axis[1], 2 * axis[2], 2 * axis[3]]);
/** What is left of a pyramid's width at a height. */
const TAPER: Factor = [1, 0, 0, -1];

const power = (factor: Factor, exponent: number): Mode => Array.from({ length: exponent }, () => factor);
const monomial = (exponents: readonly number[]): Mode => exponents.flatMap((n, axis) => power(CENTRED[axis], n));
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** The modes of a simplex that has nodes on its corners and edges only. */
function simplexEdgeModes(shape: 'triangle' | 'tetra', order: number): Mode[] {
  const shares = [[1, -1, -1, shape === 'tetra' ? -1 : 0], ...AXES.slice(0, SHAPES[shape].dimension)];
  const onEdges = topologyOf({ shape, nodesPerCell: 0 }).edges.flatMap(([a, b]) => {
    const along = shares[b].map((value, i) => value - shares[a][i]);
    return upTo(order - 1).map((n) => [shares[a], shares[b], ...power(along, n)]);
  });
  return [...shares.map((share) => [share]), ...onEdges];
}

/** What a cell's map is made of. A pyramid's is rational, but a polynomial on the cube that it is collapsed from. */
function modesOf({ shape, order, nodesPerCell }: CellType): Mode[] {
  const full = latticeOf({ shape, order, nodesPerCell: Infinity });
  const modeOf = ([i, j, k]: readonly number[]): Mode =>
    shape === 'pyramid' ? [...monomial([i, j]), ...power(TAPER, Math.max(i, j) + k)] : monomial([i, j, k]);
  if (nodesPerCell >= full.length) return full.map(modeOf);
  if (shape === 'triangle' || shape === 'tetra') return simplexEdgeModes(shape, order);
  if (shape === 'wedge') {
    return upTo(order + 1).flatMap((k) =>
      simplexEdgeModes('triangle', k < 2 ? order : 1).map((mode) => [...mode, ...power(AXES[2], k)]),
    );
  }
  if (shape === 'pyramid')
    return full.filter(([i, j, k]) => Math.max(i, j) < 2 || (Math.min(i, j) < 2 && k === 0)).map(modeOf);
  return full.filter((exponents) => exponents.filter((n) => n > 1).length < 2).map(modeOf);
}

const factorAt = (factor: Factor, [x, y, z]: readonly number[]): number =>
  factor[0] + factor[1] * x + factor[2] * y + factor[3] * z;
const modeAt = (mode: Mode, point: readonly number[]): number =>
  mode.reduce((product, factor) => product * factorAt(factor, point), 1);

/** Gauss–Jordan elimination with row pivoting. */
function inverseOf(matrix: readonly (readonly number[])[]): Float64Array[] {
  const size = matrix.length;
  const rows = matrix.map((row, i) => Float64Array.from([...row, ...row.map((_, j) => Number(i === j))]));
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++)
      if (Math.abs(rows[j][i]) > Math.abs(rows[i][i])) [rows[i], rows[j]] = [rows[j], rows[i]];
    const pivot = (rows[i] = rows[i].map((value) => value / rows[i][i]));
    for (const row of rows) {
      const share = row === pivot ? 0 : row[i];
      for (let j = i; share !== 0 && j < 2 * size; j++) row[j] -= share * pivot[j];
    }
  }
  return rows.map((row) => row.subarray(size));
}

/**
 * The nodal functions of any type of cell, complete or serendipity, for building tables: it is general, not fast. Points are
 * in the reference coordinates of `latticeOf`, but a pyramid's on the unit cube. A cell with only some of its face and inner
 * nodes is taken by its edges.
 */
export class ShapeFunctions {
  readonly count: number;
  private readonly isPyramid: boolean;
  private readonly modes: Mode[];
  /** By node, then mode. */
  private readonly weights: Float64Array[];

  constructor(type: CellType) {
    this.isPyramid = type.shape === 'pyramid';
    this.modes = modesOf(type);
    this.count = this.modes.length;
    const nodes = latticeOf({ ...type, nodesPerCell: this.count }).map(([i, j, k]) => {
      const width = this.isPyramid ? Math.max(1, type.order - k) : type.order;
      return [i / width, j / width, k / type.order];
    });
    this.weights = inverseOf(this.modes.map((mode) => nodes.map((node) => modeAt(mode, node))));
  }

  valuesAt(point: readonly number[]): number[] {
    return this.combine(this.modes.map((mode) => modeAt(mode, point)));
  }

  /** Across a pyramid they are divided by its taper, so that the three have the true Jacobian for their determinant. */
  slopesAt(point: readonly number[], axis: number): number[] {
    const slopeOf = (whole: Mode): number => {
      const mode = this.isPyramid && axis < 2 ? whole.slice(0, -1) : whole;
      return mode.reduce((sum, factor, i) => sum + factor[1 + axis] * modeAt(mode.toSpliced(i, 1), point), 0);
    };
    return this.combine(this.modes.map(slopeOf));
  }

  private combine(ofModes: readonly number[]): number[] {
    return this.weights.map((row) => row.reduce((sum, weight, mode) => sum + weight * ofModes[mode], 0));
  }
}
