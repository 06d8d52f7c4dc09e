import { Reals } from './growing.ts';

export const ABSENT = -1;

/** Finds things by a file's numbers for them, however sparse. It costs a subtraction for as long as they run on by one. */
export class Numbering {
  /** In the order of their adding. */
  readonly numbers = new Reals();
  private first = 0;
  /** Open addressing. A slot holds an index plus one. */
  private slots: Int32Array | undefined;
  private shift = 0;

  get count(): number {
    return this.numbers.length;
  }

  /** The first number, while they run on by one from it. */
  get start(): number | undefined {
    return this.slots ? undefined : this.first;
  }

  /** Gives the number the next index. False where it has one already. */
  add(number: number): boolean {
    const index = this.numbers.length;
    if (index === 0) this.first = number;
    if (this.slots || number !== this.first + index) {
      if (!this.slots || 2 * index > this.slots.length) this.rehash();
      const slot = this.slotOf(number);
      if (this.slots![slot] !== 0) return false;
      this.slots![slot] = index + 1;
    }
    this.numbers.push(number);
    return true;
  }

  indexOf(number: number): number {
    if (this.slots) return this.slots[this.slotOf(number)] - 1;
    const index = number - this.first;
    return index >= 0 && index < this.numbers.length && index === (index | 0) ? index | 0 : ABSENT;
  }

  private slotOf(number: number): number {
    const slots = this.slots!;
    const { values } = this.numbers;
    let slot = Math.imul(number ^ (number / 0x100000000), 0x9e3779b1) >>> this.shift;
    while (slots[slot] !== 0 && values[slots[slot] - 1] !== number) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private rehash(): void {
    const { values, length } = this.numbers;
    this.shift = Math.clz32(2 * length + 32) - 1;
    const slots = (this.slots = new Int32Array(2 ** (32 - this.shift)));
    for (let index = 0; index < length; index++) slots[this.slotOf(values[index])] = index + 1;
  }
}
