const FIRST_ROOM = 256;

/** Whole numbers in an array that doubles as it fills. Two plain classes, since one generic class makes hot loops polymorphic. */
export class Ints {
  values = new Int32Array(FIRST_ROOM);
  length = 0;

  /** Makes room for so many more. It may replace `values`. */
  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const larger = new Int32Array(Math.max(2 * this.values.length, this.length + more));
    larger.set(this.values);
    this.values = larger;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** An array of just the values. */
  done(): Int32Array {
    return this.length === this.values.length ? this.values : this.values.slice(0, this.length);
  }
}

export class Reals {
  values = new Float64Array(FIRST_ROOM);
  length = 0;

  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const larger = new Float64Array(Math.max(2 * this.values.length, this.length + more));
    larger.set(this.values);
    this.values = larger;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  done(): Float64Array {
    return this.length === this.values.length ? this.values : this.values.slice(0, this.length);
  }
}
