import type { Work } from '../base/work.ts';
import type { Rule } from '../math/quadrature.ts';
import type { CellShape } from '../mesh/mesh.ts';
import { referenceCell } from '../mesh/reference.ts';
import { Piece } from './piece.ts';
import type { Region } from './region.ts';
import { Resolution, type SteepData } from './resolution.ts';
import { Samples } from './samples.ts';

export interface Integrand {
  /** For a status line. */
  readonly activity: string;
  /** The polynomial degree to integrate exactly on straight triangles. */
  readonly degree: number;
  /** Keeps to that degree on curved cells and quads, which otherwise get more points. */
  readonly sameRule?: boolean;
  /** Points of its own choice in place of those, such as the nodes, or points along the sides. */
  rule?(shape: CellShape): Rule;
  /** Where given, cells are subdivided until these data are resolved. */
  readonly steep?: SteepData;
  /** Works out what `add` needs, for a whole batch. */
  sample(samples: Samples): void;
  /** Adds the share of one item. A subdivided cell comes as several. */
  add(samples: Samples, item: number): void;
}

/** A singular point is closed in on no further than 2⁻³⁰ of its cell. */
const DEEPEST = 30;
const POINTS_PER_YIELD = 40_000;

/** Cells with the part of each to integrate over; without `pieces`, the whole. */
interface Items {
  readonly cells: ArrayLike<number>;
  readonly pieces?: readonly Piece[];
}

/** The one loop over cells, behind assembly, norms and estimators. */
export function* integrate(region: Region, integrand: Integrand): Work<void> {
  const { block } = region;
  const reference = referenceCell(block.shape);
  const progress = { activity: integrand.activity };
  let sinceYield = 0;
  for (const cells of [region.straight, region.curved]) {
    if (cells.length === 0) continue;
    const straight = cells === region.straight;
    // On a quad a derivative lowers the degree along one axis only. Steep data already have two degrees in hand.
    const extra = (straight ? 0 : 2 * (block.order - 1)) + (block.shape === 'quad' ? 2 : 0);
    const degree = integrand.degree + (integrand.steep || integrand.sameRule ? 0 : extra);
    const whole = Piece.whole(reference, integrand.rule?.(block.shape) ?? reference.rule(degree));
    const samples = new Samples(region, whole, straight);
    const resolution = integrand.steep && new Resolution(region, whole, integrand.steep);
    let items: Items = { cells };
    for (let depth = 0; items.cells.length > 0; depth++) {
      const unresolved = { cells: [], pieces: [] };
      for (let first = 0; first < items.cells.length; first += samples.capacity) {
        load(samples, items, first);
        integrand.sample(samples);
        addResolved(samples, integrand, depth < DEEPEST ? resolution : undefined, depth === 0, unresolved);
        if ((sinceYield += samples.pointCount) < POINTS_PER_YIELD) continue;
        sinceYield = 0;
        yield progress;
      }
      items = unresolved;
    }
  }
}

function load(samples: Samples, { cells, pieces }: Items, first: number): void {
  const count = Math.min(samples.capacity, cells.length - first);
  for (let item = 0; item < count; item++) samples.cells[item] = cells[first + item];
  if (pieces) for (let item = 0; item < count; item++) samples.pieces[item] = pieces[first + item];
  samples.place(count);
}

function addResolved(
  samples: Samples,
  integrand: Integrand,
  resolution: Resolution | undefined,
  areCells: boolean,
  unresolved: { cells: number[]; pieces: Piece[] },
): void {
  for (let item = 0; item < samples.itemCount; item++) {
    if (!resolution?.needsSplit(samples, item, areCells)) {
      integrand.add(samples, item);
      continue;
    }
    for (const part of samples.pieces[item].parts()) {
      unresolved.cells.push(samples.cells[item]);
      unresolved.pieces.push(part);
    }
  }
}
