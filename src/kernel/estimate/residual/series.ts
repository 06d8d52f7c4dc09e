/** For each unknown function, a polynomial's coefficients in an orthonormal basis, and the square of what it leaves out. */
export class Series {
  /** Coefficients in use. */
  count = 0;
  /** Those of unknown i start at `i · stride`. */
  readonly values: Float64Array;
  readonly stride: number;
  readonly rests: Float64Array;

  constructor(unknownCount: number, stride: number) {
    this.stride = stride;
    this.values = new Float64Array(unknownCount * stride);
    this.rests = new Float64Array(unknownCount);
  }

  clear(): void {
    const { values, rests } = this;
    for (let at = 0; at < values.length; at++) values[at] = 0;
    for (let unknown = 0; unknown < rests.length; unknown++) rests[unknown] = 0;
  }

  scale(unknown: number, factor: number): void {
    for (let n = 0; n < this.count; n++) this.values[unknown * this.stride + n] *= factor;
    this.rests[unknown] *= factor * factor;
  }

  /** The square of the norm of one unknown's terms from the given on, the rest included. */
  squareOf(unknown: number, first = 0): number {
    const { values, stride, count } = this;
    let sum = this.rests[unknown];
    for (let at = unknown * stride + first, end = unknown * stride + count; at < end; at++)
      sum += values[at] * values[at];
    return sum;
  }
}
