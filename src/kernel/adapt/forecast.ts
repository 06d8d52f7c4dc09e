import { next, NONE, triangleOf, withRoom, type Triangulation } from '../edit/triangulation.ts';
import { sumOf } from '../linear/vectors.ts';

/** What a half that still touches a singular point keeps of the squared error: that of a re-entrant right angle. */
const SINGULAR_SHARE = 2 ** (-2 / 3);
/** A guess is trusted for no more bisections than this toward a singular point, before the next solve. */
const MOST_SINGULAR_LEVELS = 8;

/** The squared errors that the cells of a mesh were found to have, and the order of the elements. */
export interface CellErrors {
  readonly squared: Float64Array;
  readonly order: number;
}

/** The corners of marked cells whose cells hold far more error than the next ring: the singular points. */
function findPeaks({ origin, twin, pointCount }: Triangulation, errors: CellErrors, marked: Int32Array): Uint8Array {
  const { squared, order } = errors;
  const inner = new Float64Array(pointCount);
  const outer = new Float64Array(pointCount);
  for (let edge = 0; edge < 3 * squared.length; edge++) {
    const opposite = twin[next(edge)];
    inner[origin[edge]] += squared[triangleOf(edge)];
    outer[origin[edge]] += squared[triangleOf(opposite === NONE ? edge : opposite)];
  }
  const contrast = 2 ** (order + 1);
  const isPeak = new Uint8Array(pointCount);
  for (const cell of marked) {
    for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
      if (inner[origin[edge]] > contrast * outer[origin[edge]]) isPeak[origin[edge]] = 1;
    }
  }
  return isPeak;
}

/**
 * Hands each marked cell's error down to its halves, as Bank and Périaux do, so that a cell far above the rest is
 * bisected several times for one solve.
 */
export class Forecast {
  private readonly triangulation: Triangulation;
  private readonly smoothShare: number;
  private readonly isPeak: Uint8Array;
  /** For each triangle, its expected squared error over the least that was marked. */
  private smoothExcess: Float64Array;
  /** The same over the mean, for as long as the triangle touches a singular point. */
  private singularExcess: Float64Array;
  /** A number that starts whole and then is not would have the engine compile every reader of it again. */
  private readonly cutoff = Float64Array.of(1);

  constructor(triangulation: Triangulation, errors: CellErrors, marked: Int32Array) {
    const { squared, order } = errors;
    this.triangulation = triangulation;
    this.smoothShare = 2 ** -(order + 1);
    this.isPeak = findPeaks(triangulation, errors, marked);
    this.smoothExcess = new Float64Array(triangulation.face.length);
    this.singularExcess = new Float64Array(triangulation.face.length);
    const cutoff = marked.reduce((least, cell) => Math.min(least, squared[cell]), Infinity);
    const mean = Math.min(cutoff, sumOf(squared) / squared.length);
    for (let cell = 0; cell < squared.length; cell++) this.smoothExcess[cell] = squared[cell] / cutoff;
    for (const cell of marked) {
      if (!this.touchesPeak(cell)) continue;
      this.smoothExcess[cell] = 0;
      this.singularExcess[cell] = Math.min(squared[cell] / mean, SINGULAR_SHARE ** (0.5 - MOST_SINGULAR_LEVELS));
    }
  }

  inherit(triangle: number, half: number): void {
    if (half >= this.smoothExcess.length) {
      this.smoothExcess = withRoom(this.smoothExcess, half + 1);
      this.singularExcess = withRoom(this.singularExcess, half + 1);
    }
    this.smoothExcess[half] = this.smoothExcess[triangle] *= this.smoothShare;
    this.singularExcess[half] = this.singularExcess[triangle] *= SINGULAR_SHARE;
  }

  /** Lowers the error that calls for a split by a factor. */
  lowerCutoff(factor: number): void {
    this.cutoff[0] /= factor;
  }

  wantsSplit(triangle: number): boolean {
    return (
      this.smoothExcess[triangle] > this.cutoff[0] ||
      (this.singularExcess[triangle] > this.cutoff[0] && this.touchesPeak(triangle))
    );
  }

  private touchesPeak(triangle: number): boolean {
    const { origin } = this.triangulation;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (origin[edge] < this.isPeak.length && this.isPeak[origin[edge]]) return true;
    }
    return false;
  }
}
