import { seededRandom } from '../../../kernel/linear/matrices.testkit.ts';
import type { WrittenShape } from '../../schema.ts';
import type { Problem } from '../problems.testkit.ts';

/** Kellogg's checkerboard, whose solution goes as r to a power that the contrast sets. */
export function checkerboard(power: number): Problem {
  const [rho, sigma] = [Math.PI / 4, Math.PI / 4 - Math.PI / (2 * power)];
  const angle = 'mod(atan2(y, x), 2 * pi)';
  const wave = (height: number, shift: number): string =>
    `${Math.cos(height * power)} * cos((${angle} + ${shift}) * ${power})`;
  const upper = `x > 0 ? ${wave(Math.PI / 2 - sigma, rho - Math.PI / 2)} : ${wave(rho, sigma - Math.PI)}`;
  const lower = `x < 0 ? ${wave(sigma, -Math.PI - rho)} : ${wave(Math.PI / 2 - rho, -1.5 * Math.PI - sigma)}`;
  const exact = `hypot(x, y)^${power} * (y >= 0 ? (${upper}) : (${lower}))`;
  const contrast = 1 / Math.tan((Math.PI * power) / 4) ** 2;
  return {
    geometry: [
      { name: 'plate', type: 'rectangle', from: [-1, -1], to: [1, 1] },
      { name: 'first', type: 'rectangle', from: [0, 0], to: [1, 1], mode: 'region' },
      { name: 'third', type: 'rectangle', from: [-1, -1], to: [0, 0], mode: 'region' },
    ],
    coefficient: { plate: 1, first: contrast, third: contrast },
    source: 0,
    exact,
    conditions: [{ on: '*', value: exact }],
  };
}

/** Problems on a star-shaped polygon round the origin, with random data. */
export class RandomProblems {
  private readonly random: () => number;
  private readonly points: [number, number][];
  private readonly outline: WrittenShape;

  constructor(seed: number) {
    this.random = seededRandom(seed);
    const count = Math.floor(this.between(4, 9));
    this.points = Array.from({ length: count }, (_, corner) => {
      const [angle, radius] = [(2 * Math.PI * (corner + this.between(-0.3, 0.3))) / count, this.between(0.4, 1)];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    this.outline = { name: 'star', type: 'polygon', points: this.points };
  }

  between(least: number, most: number): number {
    return least + (most - least) * this.random();
  }

  /** A wave under a tensor, with values, fluxes and transfers on its sides. */
  withWave(): Problem {
    const exact = `${this.wave()} * exp(${this.between(-2, 2)} * x * y)`;
    const conditions = this.onSides(
      () => ({ value: exact }),
      () => ({ flux: 'exact' }),
      () => ({ flux: 'exact', transfer: this.decades(2) }),
    );
    return {
      geometry: [this.outline],
      coefficient: [this.decades(1), this.decades(1)],
      angle: this.between(0, 180),
      exact,
      conditions,
    };
  }

  /** Fixed values that are singular at the corner farthest from the origin. */
  withSingularValues(): Problem {
    const [x, y] = this.points.toSorted((a, b) => Math.hypot(...b) - Math.hypot(...a))[0];
    const power = this.between(0.2, 0.9);
    const angle = `atan2(${y} * x - ${x} * y, ${x} * (${x} - x) + ${y} * (${y} - y))`;
    const exact = `hypot(x - ${x}, y - ${y})^${power} * cos(${power} * ${angle} + ${this.between(0, 3)})`;
    return { geometry: [this.outline], source: 0, exact, conditions: [{ on: '*', value: exact }] };
  }

  /** Materials of high contrast, a source that jumps and rough fluxes. All fixed values are 0, so the error is the energy missed. */
  withContrasts(): Problem {
    const [x, y] = [this.between(-0.1, 0.1), this.between(-0.1, 0.1)];
    const regions = ['first', 'second'].map((name, i): WrittenShape => {
      const reach = (): number => (2 * i - 1) * this.between(0.2, 1);
      return { name, type: 'rectangle', from: [x, y], to: [reach(), reach()], mode: 'region' };
    });
    const conditions = this.onSides(
      () => ({ value: 0 }),
      () => ({ flux: `abs(${this.wave()})` }),
      () => ({ flux: 0 }),
    );
    return {
      geometry: [this.outline, ...regions],
      coefficient: { star: 1, first: this.decades(4), second: [this.decades(2), this.decades(2)] },
      source: { star: `${this.wave()} > 0 ? 3 : -1`, first: this.between(-9, 9) },
      conditions,
    };
  }

  private decades(most: number): number {
    return 10 ** this.between(-most, most);
  }

  private wave(): string {
    return `sin(${this.between(-7, 7)} * x + ${this.between(-7, 7)} * y + ${this.between(0, 6)})`;
  }

  /** The first side is of the first kind. */
  private onSides(...kinds: (() => object)[]): Problem['conditions'] {
    return this.points.map((_, side) => ({
      on: `star.${side}`,
      ...kinds[side && Math.floor(this.between(0, kinds.length))](),
    }));
  }
}
