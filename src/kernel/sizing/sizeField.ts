import { distance, nearestFraction, type Point } from '../math/plane.ts';
import type { Cause } from './cause.ts';
import type { SizeFormula } from './sizeControl.ts';
import { SourceTree, type Source } from './sources.ts';
import { ZoneGrid } from './zoneGrid.ts';
import type { Zone } from './zones.ts';

export interface SizeLimits {
  /** The user's size, if any. */
  readonly formula?: SizeFormula;
  readonly smallest: number;
  readonly largest: number;
  /** The most that the size may grow per unit of distance. */
  readonly slope: number;
}

/** The size at a point, and what sets it. */
export interface SizeReading {
  readonly size: number;
  readonly cause: Cause;
  /** Whether the cause asks for a smaller size elsewhere, from which this one has grown. */
  readonly isGrown: boolean;
}

/** The size that nothing exceeds. */
export function capOf({ formula, largest }: SizeLimits): number {
  return Math.min(largest, formula?.constant ?? Infinity);
}

function sizeInZone(zone: Zone, x: number, y: number, cap: number): number {
  const { box } = zone;
  const isNear = x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3];
  return isNear ? Math.min(cap, zone.sizeAt(x, y, cap)) : cap;
}

/** The edge length wanted at each point: the user's, lowered in the zones and near the sources, and graded away from them. */
export class SizeField {
  readonly limits: SizeLimits;
  private readonly sources: readonly Source[];
  /** The finest first, so that a search can stop at the first that has nothing to add. */
  private readonly zones: readonly Zone[];
  private readonly grid?: ZoneGrid;
  private readonly varying?: SizeFormula;
  private readonly cap: number;
  private readonly tree?: SourceTree;

  constructor(limits: SizeLimits, sources: readonly Source[] = [], zones: readonly Zone[] = []) {
    const { formula, slope } = limits;
    this.limits = limits;
    this.cap = capOf(limits);
    this.varying = formula?.constant === undefined ? formula : undefined;
    this.sources = sources.filter(({ sizeA, sizeB }) => Math.min(sizeA, sizeB) < this.cap);
    this.zones = zones.filter(({ least }) => least < this.cap).sort((a, b) => a.least - b.least);
    if (this.zones.length > 0) this.grid = new ZoneGrid(this.zones);
    if (this.sources.length > 0) this.tree = new SourceTree(this.sources, slope);
  }

  /** The one size that holds everywhere, if there is one. */
  get uniform(): number | undefined {
    return this.varying || this.tree || this.zones.length > 0 ? undefined : Math.max(this.limits.smallest, this.cap);
  }

  with(more: readonly Source[]): SizeField {
    return more.length === 0 ? this : new SizeField(this.limits, [...this.sources, ...more], this.zones);
  }

  /** The user's formula need not make sense outside the domain, where a mesher may probe; there the sources decide. */
  private askedAt(x: number, y: number): number {
    const asked = this.varying ? this.varying.at(x, y) : this.cap;
    return asked > 0 && asked < this.cap ? asked : this.cap;
  }

  at(x: number, y: number): number {
    let size = this.askedAt(x, y);
    const zones = this.grid ? this.grid.near(x, y) : this.zones;
    for (let i = 0; i < zones.length && zones[i].least < size; i++) size = sizeInZone(zones[i], x, y, size);
    return Math.max(this.limits.smallest, this.tree ? this.tree.sizeAt(x, y, size) : size);
  }

  /** As `at`, with the cause. */
  readingAt(x: number, y: number): SizeReading {
    let reading: SizeReading = { size: this.askedAt(x, y), cause: { kind: 'size' }, isGrown: false };
    for (const zone of this.grid?.near(x, y) ?? []) {
      const size = zone.least < reading.size ? sizeInZone(zone, x, y, reading.size) : Infinity;
      if (size < reading.size) reading = { size, cause: zone.cause, isGrown: zone.isGrownAt(x, y) };
    }
    const size = this.tree?.sizeAt(x, y, reading.size) ?? Infinity;
    if (size < reading.size) {
      const { a, b, sizeA, sizeB, cause = reading.cause } = this.sources[this.tree!.lastSource];
      const share = nearestFraction(x, y, ...a, ...b) || 0;
      const foot: Point = [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
      // The cells that touch a source count as its own.
      reading = { size, cause, isGrown: distance([x, y], foot) > (sizeA + share * (sizeB - sizeA)) / 2 };
    }
    const { smallest } = this.limits;
    // The sources of controls have been raised to the smallest size already.
    return reading.size > smallest ? reading : { size: smallest, cause: { kind: 'minSize' }, isGrown: false };
  }
}
