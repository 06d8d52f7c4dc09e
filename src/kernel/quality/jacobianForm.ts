import { SHAPES, type CellShape } from '../mesh/mesh.ts';
import type { CellType } from '../mesh/topology.ts';
import { ShapeFunctions } from './shapeFunctions.ts';

/** Multiplies out linear factors, each given by its values at 0 and 1, into coefficients of tᵏ (1 − t)ⁿ⁻ᵏ. */
function expand(factors: readonly (readonly number[])[]): number[] {
  return factors.reduce<number[]>(
    (sum, [atZero, atOne]) => [...sum, 0].map((own, k) => own * atZero + (sum[k - 1] ?? 0) * atOne),
    [1],
  );
}

/** The Lagrange polynomials on evenly spaced points, expanded. */
function lagrangeRows(degree: number): number[][] {
  const stops = Array.from({ length: degree + 1 }, (_, k) => k);
  return stops.map((k) => expand(stops.filter((m) => m !== k).map((m) => [-m / (k - m), (degree - m) / (k - m)])));
}

/** All lists of whole numbers up to the given ones, the first running fastest. */
function gridOf(degrees: readonly number[]): number[][] {
  return degrees.reduce<number[][]>(
    (grid, degree) => Array.from({ length: degree + 1 }, (_, k) => grid.map((point) => [...point, k])).flat(),
    [[]],
  );
}

/** In each variable of the unit square or cube, the degree of the map's derivative by one reference coordinate. */
function tangentDegrees({ shape, order }: CellType, axis: number): number[] {
  const isLowered = (own: number): boolean => {
    if (shape === 'wedge') return own < 2 === axis < 2;
    if (shape === 'pyramid') return own === axis || own === 2;
    return own === axis || shape === 'triangle' || shape === 'tetra';
  };
  return Array.from({ length: SHAPES[shape].dimension }, (_, own) => order - Number(isLowered(own)));
}

/** Where a point of the unit square or cube lies once that is collapsed onto a cell. */
function collapse(shape: CellShape, [s, t, u = 0]: readonly number[]): number[] {
  if (shape === 'tetra') return [s * (1 - t) * (1 - u), t * (1 - u), u];
  return shape === 'triangle' || shape === 'wedge' ? [s * (1 - t), t, u] : [s, t, u];
}

/** Where each term stands among the coefficients of a polynomial of the `whole` degrees, so that a product's places add up. */
function placesOf(degrees: readonly number[], whole: readonly number[]): Int32Array {
  return Int32Array.from(gridOf(degrees), (term) => term.reduceRight((at, k, axis) => at * (whole[axis] + 1) + k, 0));
}

/** The derivative of a cell's map by one reference coordinate, as a polynomial on the unit square or cube. */
class Tangent {
  /** The coordinates of each term. */
  readonly terms: Float64Array;
  readonly places: Int32Array;
  /** By term, then node. */
  private readonly weights: Float64Array;

  constructor(type: CellType, functions: ShapeFunctions, axis: number, whole: readonly number[]) {
    const degrees = tangentDegrees(type, axis);
    const rows = degrees.map(lagrangeRows);
    const grid = gridOf(degrees);
    const { count } = functions;
    this.terms = new Float64Array(degrees.length * grid.length);
    this.places = placesOf(degrees, whole);
    this.weights = new Float64Array(grid.length * count);
    for (const point of grid) {
      const onCube = point.map((k, own) => k / Math.max(1, degrees[own]));
      const slopes = functions.slopesAt(collapse(type.shape, onCube), axis);
      for (let term = 0; term < grid.length; term++) {
        const share = grid[term].reduce((product, k, own) => product * rows[own][point[own]][k], 1);
        for (let node = 0; node < count; node++) this.weights[term * count + node] += share * slopes[node];
      }
    }
  }

  /** `local` has three coordinates for each node; a plane cell's terms have two. */
  follow(local: Float64Array, dimension: number): void {
    const { terms, weights } = this;
    for (let term = 0, at = 0; term < terms.length; term += dimension) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let i = 0; i < local.length; i += 3, at++) {
        x += weights[at] * local[i];
        y += weights[at] * local[i + 1];
        z += weights[at] * local[i + 2];
      }
      terms[term] = x;
      terms[term + 1] = y;
      if (dimension === 3) terms[term + 2] = z;
    }
  }
}

/**
 * The Jacobian of cells of one type, in Bézier form on the unit square or cube. A triangle is read as a square with one side
 * drawn to a point, and the solids likewise, which changes neither the Jacobian's values nor its degree.
 */
export class JacobianForm {
  readonly degrees: readonly number[];
  /** The first so many of a cell's nodes decide its map. */
  readonly nodeCount: number;
  private readonly tangents: Tangent[];
  private readonly binomials: Float64Array;
  /** Of a solid: the cross product of the first two tangents, and the places that it fills. */
  private readonly normal: Float64Array;
  private readonly normalPlaces: Int32Array;

  constructor(type: CellType) {
    const functions = new ShapeFunctions(type);
    const axes = [0, 1, 2].slice(0, SHAPES[type.shape].dimension);
    const degreesOfProduct = (factors: number[]): number[] =>
      axes.map((own) => factors.reduce((sum, axis) => sum + tangentDegrees(type, axis)[own], 0));
    this.degrees = degreesOfProduct(axes);
    this.nodeCount = functions.count;
    this.tangents = axes.map((axis) => new Tangent(type, functions, axis, this.degrees));
    const rows = this.degrees.map((degree) => expand(Array.from({ length: degree }, () => [1, 1])));
    this.binomials = Float64Array.from(gridOf(this.degrees), (term) =>
      term.reduce((all, k, own) => all * rows[own][k], 1),
    );
    this.normal = new Float64Array(3 * this.binomials.length);
    this.normalPlaces = placesOf(degreesOfProduct([0, 1]), this.degrees);
  }

  /** Writes the coefficients for the cell whose nodes lie at `local`, with three coordinates each. */
  write(local: Float64Array, coefficients: Float64Array): void {
    const { tangents, binomials } = this;
    for (let axis = 0; axis < tangents.length; axis++) tangents[axis].follow(local, tangents.length);
    for (let i = 0; i < binomials.length; i++) coefficients[i] = 0;
    if (tangents.length === 2) this.addPlaneProduct(coefficients);
    else this.addTripleProduct(coefficients);
    for (let i = 0; i < binomials.length; i++) coefficients[i] /= binomials[i];
  }

  private addPlaneProduct(coefficients: Float64Array): void {
    const first = this.tangents[0];
    const { terms, places } = this.tangents[1];
    for (let i = 0; i < first.places.length; i++) {
      const x = first.terms[2 * i];
      const y = first.terms[2 * i + 1];
      const place = first.places[i];
      for (let j = 0; j < places.length; j++)
        coefficients[place + places[j]] += x * terms[2 * j + 1] - y * terms[2 * j];
    }
  }

  private addTripleProduct(coefficients: Float64Array): void {
    const { normal, normalPlaces, tangents } = this;
    const { terms: a, places: aPlaces } = tangents[0];
    const { terms: b, places: bPlaces } = tangents[1];
    const { terms: c, places: cPlaces } = tangents[2];
    normal.fill(0);
    for (let i = 0; i < aPlaces.length; i++) {
      const x = a[3 * i];
      const y = a[3 * i + 1];
      const z = a[3 * i + 2];
      for (let j = 0; j < bPlaces.length; j++) {
        const at = 3 * (aPlaces[i] + bPlaces[j]);
        normal[at] += y * b[3 * j + 2] - z * b[3 * j + 1];
        normal[at + 1] += z * b[3 * j] - x * b[3 * j + 2];
        normal[at + 2] += x * b[3 * j + 1] - y * b[3 * j];
      }
    }
    for (let i = 0; i < normalPlaces.length; i++) {
      const place = normalPlaces[i];
      const x = normal[3 * place];
      const y = normal[3 * place + 1];
      const z = normal[3 * place + 2];
      for (let j = 0; j < cPlaces.length; j++)
        coefficients[place + cPlaces[j]] += x * c[3 * j] + y * c[3 * j + 1] + z * c[3 * j + 2];
    }
  }
}
