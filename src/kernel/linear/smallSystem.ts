/** A small symmetric positive definite system, solved in place many times over without allocating. */
export class SmallSystem {
  size = 0;
  /** Row by row. Only the upper triangle is read. */
  matrix = new Float64Array(0);
  load = new Float64Array(0);

  clear(size: number): void {
    if (size > this.load.length) {
      this.matrix = new Float64Array(size * size);
      this.load = new Float64Array(size);
    }
    this.size = size;
    const { matrix, load } = this;
    for (let i = 0; i < size * size; i++) matrix[i] = 0;
    for (let i = 0; i < size; i++) load[i] = 0;
  }

  /** Takes an unknown out of the system: it will be zero, whatever its load. */
  hold(unknown: number): void {
    this.matrix[unknown * (this.size + 1)] = Infinity;
  }

  /** Eliminates the first unknowns from the matrix, which leaves the Schur complement of the others. */
  factorise(count = this.size): void {
    const { matrix, size } = this;
    for (let pivot = 0; pivot < count; pivot++) {
      const row = pivot * size;
      const reciprocal = 1 / matrix[row + pivot];
      for (let i = pivot + 1; i < size; i++) {
        const times = matrix[row + i] * reciprocal;
        if (times !== 0) for (let j = i; j < size; j++) matrix[i * size + j] -= times * matrix[row + j];
        matrix[row + i] = times;
      }
      matrix[row + pivot] = reciprocal;
    }
  }

  /** Eliminates the same unknowns from the load. Returns the energy, load times solution, that they hold alone. */
  reduce(count = this.size): number {
    const { matrix, load, size } = this;
    let energy = 0;
    for (let pivot = 0; pivot < count; pivot++) {
      const amount = load[pivot];
      for (let i = pivot + 1; i < size; i++) load[i] -= matrix[pivot * size + i] * amount;
      load[pivot] = amount * matrix[pivot * size + pivot];
      energy += amount * load[pivot];
    }
    return energy;
  }

  /** After `factorise`: replaces the load by the solution. */
  solve(): void {
    const { matrix, load, size } = this;
    this.reduce();
    for (let row = size - 2; row >= 0; row--) {
      let value = load[row];
      for (let i = row + 1; i < size; i++) value -= matrix[row * size + i] * load[i];
      load[row] = value;
    }
  }
}
