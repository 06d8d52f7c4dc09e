/** Of its diagonal entry: a smaller pivot means that the samples do not settle the polynomial. */
const LEAST_PIVOT = 1e-10;

/** The least-squares fit of a plane vector field by linear or quadratic polynomials about a centre. */
export class PatchFit {
  /** The fitted field, after `evaluate`. */
  x = 0;
  y = 0;
  private readonly size: number;
  /** The lower triangle of the normal equations by rows, then the two right sides as further rows. */
  private readonly rows: Float64Array;
  private readonly monomials = Float64Array.of(1, 0, 0, 0, 0, 0);

  constructor(order: number) {
    this.size = order === 1 ? 3 : 6;
    this.rows = new Float64Array(this.size * (this.size + 2));
  }

  clear(): void {
    for (let i = 0; i < this.rows.length; i++) this.rows[i] = 0;
  }

  /** Takes in the field's value at an offset from the centre. */
  add(offsetX: number, offsetY: number, x: number, y: number): void {
    const { size, rows, monomials } = this;
    if (size === 3) {
      rows[0] += 1;
      rows[3] += offsetX;
      rows[4] += offsetX * offsetX;
      rows[6] += offsetY;
      rows[7] += offsetX * offsetY;
      rows[8] += offsetY * offsetY;
      rows[9] += x;
      rows[10] += x * offsetX;
      rows[11] += x * offsetY;
      rows[12] += y;
      rows[13] += y * offsetX;
      rows[14] += y * offsetY;
      return;
    }
    this.moveTo(offsetX, offsetY);
    for (let i = 0; i < size; i++) {
      const monomial = monomials[i];
      for (let j = 0; j <= i; j++) rows[i * size + j] += monomial * monomials[j];
      rows[size * size + i] += monomial * x;
      rows[size * size + size + i] += monomial * y;
    }
  }

  /** Solves by Cholesky, which needs no scaling of the offsets. False where the samples are degenerate. */
  solve(): boolean {
    const { size, rows } = this;
    for (let j = 0; j < size; j++) {
      let pivot = rows[j * size + j];
      for (let k = 0; k < j; k++) pivot -= rows[j * size + k] * rows[j * size + k];
      if (!(pivot > LEAST_PIVOT * rows[j * size + j])) return false;
      const reciprocal = (rows[j * size + j] = 1 / Math.sqrt(pivot));
      for (let i = j + 1; i < size + 2; i++) {
        let sum = rows[i * size + j];
        for (let k = 0; k < j; k++) sum -= rows[i * size + k] * rows[j * size + k];
        rows[i * size + j] = sum * reciprocal;
      }
    }
    for (let side = size * size; side < rows.length; side += size) {
      for (let j = size - 1; j >= 0; j--) {
        let sum = rows[side + j];
        for (let i = j + 1; i < size; i++) sum -= rows[i * size + j] * rows[side + i];
        rows[side + j] = sum * rows[j * size + j];
      }
    }
    return true;
  }

  evaluate(offsetX: number, offsetY: number): void {
    const { size, rows, monomials } = this;
    this.moveTo(offsetX, offsetY);
    let x = 0;
    let y = 0;
    for (let i = 0; i < size; i++) {
      x += rows[size * size + i] * monomials[i];
      y += rows[size * size + size + i] * monomials[i];
    }
    this.x = x;
    this.y = y;
  }

  private moveTo(x: number, y: number): void {
    const { monomials } = this;
    monomials[1] = x;
    monomials[2] = y;
    monomials[3] = x * x;
    monomials[4] = x * y;
    monomials[5] = y * y;
  }
}
