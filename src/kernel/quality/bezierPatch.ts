/** Two halvings, one each way, cut the gap between bound and true value by four. */
const DEEPEST = 16;
/** Subdivision ends once a bound lies within this share of the largest value from one that is attained. */
const SHARPNESS = 1e-3;

/** A polynomial on the unit square. It lies between the least and the greatest of its Bézier coefficients. */
export class BezierPatch {
  /** Row after row; behind them there is room for the parts. */
  readonly coefficients: Float64Array;
  /** Bounds on the polynomial. */
  lower = 0;
  upper = 0;
  /** Values that it attains. */
  leastSeen = 0;
  greatestSeen = 0;
  private readonly width: number;
  private readonly size: number;

  constructor(degree: number) {
    this.width = degree + 1;
    this.size = this.width ** 2;
    this.coefficients = new Float64Array(this.size * (DEEPEST + 2));
  }

  /** Sets the bounds from the coefficients as they are. */
  encloseRoughly(): void {
    this.enclose(DEEPEST);
  }

  /** Sets the bounds by subdivision, until they are sharp and the sign is decided. It uses up the coefficients. */
  encloseSharply(): void {
    this.enclose(0);
  }

  private enclose(depth: number): void {
    this.leastSeen = this.lower = Infinity;
    this.greatestSeen = this.upper = -Infinity;
    this.enclosePart(0, depth);
  }

  private enclosePart(at: number, depth: number): void {
    const { coefficients: c, width, size } = this;
    let low = Infinity;
    let high = -Infinity;
    for (let i = at; i < at + size; i++) {
      low = Math.min(low, c[i]);
      high = Math.max(high, c[i]);
    }
    const end = at + size - 1;
    this.leastSeen = Math.min(this.leastSeen, c[at], c[at + width - 1], c[end - width + 1], c[end]);
    this.greatestSeen = Math.max(this.greatestSeen, c[at], c[at + width - 1], c[end - width + 1], c[end]);
    const slack = SHARPNESS * Math.max(this.greatestSeen, -this.leastSeen);
    const undecided = low <= 0 && this.leastSeen > 0;
    if (depth === DEEPEST || !(undecided || low < this.leastSeen - slack || high > this.greatestSeen + slack)) {
      this.lower = Math.min(this.lower, low);
      this.upper = Math.max(this.upper, high);
      return;
    }
    if (this.bendOf(at, 1, width) >= this.bendOf(at, width, 1)) this.halve(at, 1, width);
    else this.halve(at, width, 1);
    this.enclosePart(at + size, depth + 1);
    this.enclosePart(at, depth + 1);
  }

  /** The largest second difference in one direction: what halving in that direction has to gain. */
  private bendOf(at: number, along: number, across: number): number {
    const { coefficients: c, width } = this;
    let most = 0;
    for (let row = 0; row < width; row++) {
      for (let k = 1, i = at + row * across + along; k < width - 1; k++, i += along)
        most = Math.max(most, Math.abs(c[i - along] - 2 * c[i] + c[i + along]));
    }
    return most;
  }

  /** De Casteljau's algorithm. The second half takes the place of the whole, and the first goes behind it. */
  private halve(at: number, along: number, across: number): void {
    const { coefficients: c, width, size } = this;
    for (let row = 0, first = at; row < width; row++, first += across) {
      for (let round = 0; round < width; round++) {
        c[first + size + round * along] = c[first];
        for (let k = round + 1, i = first; k < width; k++, i += along) c[i] = (c[i] + c[i + along]) / 2;
      }
    }
  }
}
