import { length } from '../math/plane.ts';
import { SOUND, type Bend, type Bending } from './bending.ts';
import { carryIfItHelps } from './vectorAdding.ts';

/** A side takes over another's bend only if it is at least this share as long. */
const SHORTEST_EXIT = 0.5;
/** A bend changes the Jacobian of a triangle four times as much as that of a quad as high. */
const TRIANGLE_GIVE = 1 / 4;

/** The side of a cell whose bend is the largest against the cell's height, of those that it has not passed on. */
function strongestEntry(bending: Bending, cell: number): number | undefined {
  const { sides, ofSide } = bending.edges;
  let [strongest, most] = [undefined as number | undefined, 0];
  for (const side of bending.sidesOf(cell)) {
    const source = bending.sources.get(ofSide[side]);
    if (!bending.isBent[ofSide[side]] || (source !== undefined && sides.cellOf(source) === cell)) continue;
    const strength = Math.hypot(...bending.bendOf(side)) / bending.heightOver(side);
    if (strength > most) [strongest, most] = [side, strength];
  }
  return strongest;
}

/** Where a bend may leave a cell: by the far side of a quad, or by the long sides of a triangle, the longer first. */
function exitsFor(bending: Bending, entry: number): number[] {
  const { sides } = bending.edges;
  const [next, beyond] = [sides.next(entry), sides.next(sides.next(entry))];
  if (sides.cellOf(entry) >= sides.triangleCount) return [beyond];
  const lengthOf = (side: number): number => length(...bending.chordOf(side));
  const exits = lengthOf(next) > lengthOf(beyond) ? [next, beyond] : [beyond, next];
  return exits.filter((exit) => lengthOf(exit) >= SHORTEST_EXIT * lengthOf(entry));
}

const reversed = (bend: Bend): Bend => bend.map((_, i) => bend[bend.length - 2 - i + 2 * (i & 1)]);

/**
 * Where two unlike bends meet in a cell that is too thin for the difference, lets the one turn into the other over all
 * the cells that they came through. Returns those cells, or none if it does not help.
 */
function blend(bending: Bending, entry: number, exit: number): number[] {
  const { sides, across } = bending.edges;
  const back = bending.trailOf(exit);
  const entries = [...bending.trailOf(entry).toReversed(), ...back.slice(0, -1).map((side) => across[side])];
  const cells = entries.map((side) => sides.cellOf(side));
  if (cells.length === 1) return [];
  const worst = (): number => cells.reduce((least, cell) => Math.min(least, bending.rate(cell)), 1);
  const [before, bends] = [worst(), entries.map((side) => bending.bendOf(side))];
  const last = reversed(bending.bendOf(back.at(-1)!));
  const gives = entries.map(
    (side, i) => bending.heightOver(side) * (cells[i] < sides.triangleCount ? TRIANGLE_GIVE : 1),
  );
  const total = gives.reduce((sum, give) => sum + give);
  for (let i = 1, share = 0; i < entries.length; i++) {
    share += gives[i - 1] / total;
    bending.setBend(
      entries[i],
      bends[0].map((first, k) => first + share * (last[k] - first)),
    );
  }
  if (worst() > before) return cells;
  for (let i = 1; i < entries.length; i++) bending.setBend(entries[i], bends[i]);
  return [];
}

/**
 * Carries the bend that spoils a cell on through as many cells as it takes, as Vector-Adding does, but finds the way by
 * the cells' shapes. Returns the cells that it has helped.
 */
export function carryOn(bending: Bending, start: number): number[] {
  const { sides, ofSide, across } = bending.edges;
  const helped: number[] = [];
  for (let entry = strongestEntry(bending, start); entry !== undefined;) {
    const [from, cell] = [entry, sides.cellOf(entry)];
    if (bending.isAtLeast(SOUND, cell)) break;
    const exits = exitsFor(bending, from);
    const exit = exits.find((side) => bending.isFree(side) && carryIfItHelps(bending, from, side));
    if (exit === undefined) {
      const held = exits.find((side) => !bending.isFree(side) && bending.sources.get(ofSide[side]) !== from);
      return held === undefined ? helped : helped.concat(blend(bending, from, held));
    }
    helped.push(cell);
    entry = across[exit];
  }
  return helped;
}
