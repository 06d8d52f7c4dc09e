import type { Remark } from '../base/remark.ts';
import { counted } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import { cellCount } from '../mesh/mesh.ts';
import { SOUND, type Bending } from './bending.ts';
import { carryOn } from './carryOn.ts';
import { searchBends } from './searchBends.ts';

/** A cell below this is valid in name only, and the user hears of it. */
const FOLDED = 0.02;
/** Leaving the curve is worth it only for a cell that rounding could fold. The tip of a cusp is rightly near zero. */
const WORTH_STRAIGHTENING = 1e-4;
const SWEEPS = 4;
/** Each round of straightening keeps this share of the bends, and the last removes them. */
const [KEPT_BEND, STRAIGHTENING_ROUNDS] = [0.8, 16];
const [RATINGS_PER_YIELD, CARRIES_PER_YIELD, SEARCHES_PER_YIELD] = [2000, 1000, 4];
const MENDING = { activity: 'mending' };

export interface Mending {
  /** The cells that were invalid or poor, and were helped. */
  readonly mended: number;
  readonly remarks: readonly Remark[];
}

function* forEach(items: readonly number[], perYield: number, action: (item: number) => void): Work<void> {
  for (let first = 0; first < items.length; first += perYield) {
    if (first > 0) yield MENDING;
    items.slice(first, first + perYield).forEach(action);
  }
}

function* below(bending: Bending, least: number, cells: Iterable<number>): Work<number[]> {
  const found: number[] = [];
  yield* forEach([...cells], RATINGS_PER_YIELD, (cell) => {
    if (!bending.isAtLeast(least, cell)) found.push(cell);
  });
  return found;
}

/** The cells with a bent side that rate below a value. */
export function* bentCellsBelow(bending: Bending, least: number): Work<number[]> {
  const isSeen = new Uint8Array(cellCount(bending.mesh));
  const found: number[] = [];
  yield* forEach(bending.bentSides, RATINGS_PER_YIELD, (side) => {
    for (const cell of bending.cellsAt(side)) {
      if (!isSeen[cell] && !bending.isAtLeast(least, cell)) found.push(cell);
      isSeen[cell] = 1;
    }
  });
  return found;
}

/** Carries on the bends of some cells, and notes every cell that this helps. */
function* carryAll(bending: Bending, cells: readonly number[], helped: Set<number>): Work<void> {
  let sinceYield = 0;
  for (const start of cells) {
    const passed = carryOn(bending, start);
    for (const cell of passed) helped.add(cell);
    if ((sinceYield += 1 + passed.length) < CARRIES_PER_YIELD) continue;
    sinceYield = 0;
    yield MENDING;
  }
}

/**
 * Flattens the sides of invalid cells, each with the sides that its bend came through. Returns the cells whose lines left
 * their curves.
 */
function* straighten(bending: Bending, invalid: number[]): Work<Set<number>> {
  const { ofSide } = bending.edges;
  const straightened = new Set<number>();
  for (let round = 1, left = invalid; left.length > 0; round++) {
    const share = round < STRAIGHTENING_ROUNDS ? KEPT_BEND : 0;
    const trails = left.flatMap((cell) => bending.sidesOf(cell).flatMap((side) => bending.trailOf(side)));
    const sides = new Map(trails.filter((side) => bending.isBent[ofSide[side]]).map((side) => [ofSide[side], side]));
    for (const [edge, side] of sides) {
      bending.setBend(
        side,
        bending.bendOf(side).map((part) => share * part),
      );
      if (bending.isLine[edge]) straightened.add(bending.cellsAt(side)[0]);
    }
    yield MENDING;
    left = yield* below(
      bending,
      WORTH_STRAIGHTENING,
      new Set([...sides.values()].flatMap((side) => bending.cellsAt(side))),
    );
  }
  return straightened;
}

/**
 * Bends edges until no cell is invalid, and as few as can be are poor. It carries bends on through the cells behind, then
 * searches for better bends of single edges, and as a last resort takes lines off their curves.
 */
export function* mendCells(bending: Bending): Work<Mending> {
  let left = yield* bentCellsBelow(bending, SOUND);
  if (left.length === 0) return { mended: 0, remarks: [] };
  const folded = yield* below(bending, FOLDED, left);
  const helped = new Set<number>();
  yield* carryAll(bending, left, helped);
  left = yield* bentCellsBelow(bending, SOUND);
  const poor = left;
  for (let sweep = 0; sweep < SWEEPS && left.length > 0; sweep++) {
    const moved: number[] = [];
    yield* forEach(left, SEARCHES_PER_YIELD, (cell) => searchBends(bending, cell) && moved.push(cell));
    for (const cell of moved) helped.add(cell);
    left = yield* below(
      bending,
      SOUND,
      new Set(moved.flatMap((cell) => bending.sidesOf(cell).flatMap((side) => bending.cellsAt(side)))),
    );
  }
  const invalid = poor.length > 0 ? yield* bentCellsBelow(bending, WORTH_STRAIGHTENING) : [];
  const straightened = yield* straighten(bending, invalid);
  for (const cell of [...invalid, ...straightened]) helped.add(cell);

  const remark = (cells: number[], remedy: string): Remark[] => {
    if (cells.length === 0) return [];
    const text = `A curve would have folded ${counted(cells.length, 'cell')}: ${remedy}.`;
    return [{ text, point: bending.placeOf(cells[0]) }];
  };
  const bent = folded.filter((cell) => helped.has(cell) && !straightened.has(cell));
  return {
    mended: helped.size,
    remarks: [
      ...remark(bent, 'the inner edges there bend with it'),
      ...remark([...straightened], 'the sides there are straightened, so their middle nodes lie off the curve'),
    ],
  };
}
