import { inputFault } from '../../kernel/base/fault.ts';
import { suggestName } from '../../kernel/base/nearestName.ts';
import { counted } from '../../kernel/base/wording.ts';
import { listed, listedNames } from '../writer.ts';
import { MOST_CURVES, tooManyCurves, type Layer } from './drawing.ts';

/** The singular and the plural of something that is left out. */
export type Kind = readonly [one: string, many?: string];

const MOST_KINDS = 16;

/** A reader's account of what it took and what it left out. Names of layers are matched in any case, as CAD programs do. */
export class Ledger {
  private readonly chosen?: ReadonlyMap<string, string>;
  private readonly known = new Map<string, string>();
  private readonly layers = new Map<string, { name: string; curves: number; isRead: boolean }>();
  private readonly skipped = new Map<string, { kind: Kind; count: number }>();
  private spent = 0;

  constructor(chosen?: readonly string[]) {
    if (chosen?.length) this.chosen = new Map(chosen.map((name) => [name.toLowerCase(), name]));
  }

  /** Counts items against the limit. */
  spend(count: number): void {
    if (!((this.spent += count) <= MOST_CURVES)) throw tooManyCurves();
  }

  /** Whether the user chose any of these. Undefined where no choice was made. */
  isChosen(names: readonly string[]): boolean | undefined {
    if (!this.chosen) return undefined;
    for (const name of names) this.known.set(name.toLowerCase(), name);
    return names.some((name) => this.chosen!.has(name.toLowerCase()));
  }

  skip(kind: Kind, count = 1): void {
    this.skipped.set(kind[0], { kind, count: count + (this.skipped.get(kind[0])?.count ?? 0) });
  }

  /** Records curves on a layer: taken, or else left out as being of some kind. */
  enter(name: string | undefined, curves: number, leftOutAs?: Kind): void {
    if (leftOutAs) this.skip(leftOutAs, curves);
    if (name === undefined) return;
    const layer = this.layers.get(name.toLowerCase()) ?? { name, curves: 0, isRead: false };
    this.layers.set(name.toLowerCase(), layer);
    layer.curves += curves;
    layer.isRead ||= !leftOutAs;
  }

  close(): { layers: Layer[]; notes: string[] } {
    for (const [key, name] of this.chosen ?? []) {
      const advice = suggestName(name, [...this.known.values()]);
      if (!this.known.has(key)) throw inputFault(`No layer "${name}" has any curve.`, { path: ['layers'] }, advice);
    }
    const layers = [...this.layers.values()];
    const kinds = [...this.skipped.values()].map(({ kind, count }) => counted(count, ...kind));
    const unread = layers.filter(({ isRead }) => !isRead).map(({ name }) => name);
    const rest = unread.length > 0 ? ` Layers not read: ${listedNames(unread)}.` : '';
    return { layers, notes: kinds.length > 0 ? [`Left out: ${listed(kinds, MOST_KINDS)}.${rest}`] : [] };
  }
}

export const ON_OTHER_LAYERS: Kind = ['curve on another layer', 'curves on other layers'];
