import type { Formula } from '../math/formula.ts';
import { SourceTree, type Source } from './sources.ts';

export interface SizeLimits {
  /** The user's size, if any. */
  readonly formula?: Formula;
  readonly smallest: number;
  readonly largest: number;
  /** The most that the size may grow per unit of distance. */
  readonly slope: number;
}

/** The edge length wanted at each point: the user's, lowered near the sources and graded away from them. */
export class SizeField {
  readonly limits: SizeLimits;
  private readonly sources: readonly Source[];
  private readonly varying?: Formula;
  private readonly cap: number;
  private readonly tree?: SourceTree;

  constructor(limits: SizeLimits, sources: readonly Source[] = []) {
    const { formula, largest, slope } = limits;
    this.limits = limits;
    this.cap = Math.min(largest, formula?.constant ?? Infinity);
    this.varying = formula?.constant === undefined ? formula : undefined;
    this.sources = sources.filter(({ sizeA, sizeB }) => Math.min(sizeA, sizeB) < this.cap);
    if (this.sources.length > 0) this.tree = new SourceTree(this.sources, slope);
  }

  /** The one size that holds everywhere, if there is one. */
  get uniform(): number | undefined {
    return this.varying || this.tree ? undefined : this.cap;
  }

  with(more: readonly Source[]): SizeField {
    return more.length === 0 ? this : new SizeField(this.limits, [...this.sources, ...more]);
  }

  /** The user's formula need not make sense outside the domain, where a mesher may probe; there the sources decide. */
  at(x: number, y: number): number {
    const asked = this.varying ? this.varying.at(x, y) : this.cap;
    const cap = asked > 0 && asked < this.cap ? asked : this.cap;
    return Math.max(this.limits.smallest, this.tree ? this.tree.sizeAt(x, y, cap) : cap);
  }
}
