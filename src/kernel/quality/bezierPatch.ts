/** Halvings in each direction. Two cut the gap between bound and true value by sixteen. */
const DEEPEST = 8;
/** A value that grazes zero along a whole surface would take millions. The bounds hold without them, less sharply. */
const MOST_HALVINGS = 1 << 14;
/** Subdivision ends once a bound lies within this share of the largest value from one that is attained. */
const SHARPNESS = 1e-3;

/** A polynomial on the unit square or cube. It lies between the least and the greatest of its Bézier coefficients. */
export class BezierPatch {
  /** The first variable runs fastest; behind them there is room for the parts. */
  readonly coefficients: Float64Array;
  /** Bounds on the polynomial. */
  lower = 0;
  upper = 0;
  /** Values that it attains. */
  leastSeen = 0;
  greatestSeen = 0;
  /** For each variable, the coefficients along it and the step between them. */
  private readonly widths: Int32Array;
  private readonly steps: Int32Array;
  private readonly corners: Int32Array;
  private readonly size: number;
  private readonly deepest: number;
  private halvingsLeft = 0;

  constructor(degrees: readonly number[]) {
    this.widths = Int32Array.from(degrees, (degree) => degree + 1);
    this.steps = this.widths.map((_, axis) => this.widths.subarray(0, axis).reduce((a, b) => a * b, 1));
    this.size = this.widths.reduce((a, b) => a * b);
    this.corners = Int32Array.from(
      degrees.reduce((all, degree, axis) => [...all, ...all.map((at) => at + degree * this.steps[axis])], [0]),
    );
    this.deepest = DEEPEST * degrees.length;
    this.coefficients = new Float64Array(this.size * (this.deepest + 2));
  }

  /** Sets the bounds from the coefficients as they are. */
  encloseRoughly(): void {
    this.enclose(0);
  }

  /** Sets the bounds by subdivision, until they are sharp and the sign is decided. It uses up the coefficients. */
  encloseSharply(): void {
    this.enclose(MOST_HALVINGS);
  }

  private enclose(halvings: number): void {
    this.leastSeen = this.lower = Infinity;
    this.greatestSeen = this.upper = -Infinity;
    this.halvingsLeft = halvings;
    this.enclosePart(0, 0);
  }

  private enclosePart(at: number, depth: number): void {
    const { coefficients: c, corners, size } = this;
    let low = Infinity;
    let high = -Infinity;
    for (let i = at; i < at + size; i++) {
      low = Math.min(low, c[i]);
      high = Math.max(high, c[i]);
    }
    for (let i = 0; i < corners.length; i++) {
      this.leastSeen = Math.min(this.leastSeen, c[at + corners[i]]);
      this.greatestSeen = Math.max(this.greatestSeen, c[at + corners[i]]);
    }
    const slack = SHARPNESS * Math.max(this.greatestSeen, -this.leastSeen);
    const undecided = low <= 0 && this.leastSeen > 0;
    const isLoose = undecided || low < this.leastSeen - slack || high > this.greatestSeen + slack;
    if (!isLoose || depth === this.deepest || this.halvingsLeft === 0) {
      this.lower = Math.min(this.lower, low);
      this.upper = Math.max(this.upper, high);
      return;
    }
    let best = 0;
    for (let axis = 0, most = -1; axis < this.widths.length; axis++) {
      const bend = this.bendOf(at, this.steps[axis], this.widths[axis]);
      if (bend <= most) continue;
      most = bend;
      best = axis;
    }
    this.halvingsLeft--;
    this.halve(at, this.steps[best], this.widths[best]);
    this.enclosePart(at + size, depth + 1);
    this.enclosePart(at, depth + 1);
  }

  /** The largest second difference in one direction: what halving in that direction has to gain. */
  private bendOf(at: number, step: number, width: number): number {
    const { coefficients: c, size } = this;
    let most = 0;
    for (let slab = at; slab < at + size; slab += step * width) {
      for (let i = slab + step; i < slab + step * (width - 1); i++)
        most = Math.max(most, Math.abs(c[i - step] - 2 * c[i] + c[i + step]));
    }
    return most;
  }

  /** De Casteljau's algorithm. The second half takes the place of the whole, and the first goes behind it. */
  private halve(at: number, step: number, width: number): void {
    const { coefficients: c, size } = this;
    for (let slab = at; slab < at + size; slab += step * width) {
      for (let round = 0; round < width; round++) {
        for (let i = slab; i < slab + step; i++) c[i + size + round * step] = c[i];
        for (let i = slab; i < slab + step * (width - 1 - round); i++) c[i] = (c[i] + c[i + step]) / 2;
      }
    }
  }
}
