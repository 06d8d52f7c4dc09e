import { inStretches } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { EMPTY, type Facets } from '../../mesh/facets.ts';
import { CHECKING } from './checking.ts';

/** Whether two lists of the same corners run the same way. */
export function runAlike(a: Int32Array, b: Int32Array, count: number): boolean {
  if (count < 3) return a[0] === b[0];
  let at = 0;
  while (at < count && b[at] !== a[0]) at++;
  return b[(at + 1) % count] === a[1];
}

/** Tells whether two cells run along their shared facet the same way, which those of one orientation do not. */
export function clashTest(facets: Facets): (facet: number, other: number) => boolean {
  const [a, b] = [new Int32Array(facets.mostCorners), new Int32Array(facets.mostCorners)];
  return (facet, other) => {
    facets.cornersOf(facet, a);
    return runAlike(a, b, facets.cornersOf(other, b));
  };
}

/** Cells that are joined by facets which just two of them share. */
export interface Piece {
  isClosed: boolean;
  /** As a Möbius strip is: no turning of cells can make it consistent. */
  isOneSided: boolean;
}

export interface Pieces {
  readonly pieces: readonly Piece[];
  /** For each cell, its piece, and 1 if it faces the other way from that piece's first cell. */
  readonly pieceOf: Int32Array;
  readonly isOpposed: Uint8Array;
}

/** The family of a cell that is a piece by itself. */
export const LONER = 255;

/** The one other facet of the ring whose cell is of the same family, or −1. */
function partnerIn({ across, cells }: Facets, families: Uint8Array, facet: number): number {
  const family = families[cells[facet]];
  if (family === LONER || across[facet] < 0) return -1;
  let partner = -1;
  for (let other = across[facet]; other !== facet; other = across[other]) {
    if (families[cells[other]] !== family) continue;
    if (partner >= 0) return -1;
    partner = other;
  }
  return partner;
}

/** Where cells are given `families`, each joins only its own, as if the others were not there. */
export function* piecesOf(facets: Facets, families?: Uint8Array): Work<Pieces> {
  const { across, cells, cellStarts } = facets;
  const count = cellStarts.length - 1;
  const pieces: Piece[] = [];
  const [pieceOf, isOpposed, queue] = [new Int32Array(count).fill(-1), new Uint8Array(count), new Int32Array(count)];
  const clash = clashTest(facets);
  let [end, seed] = [0, 0];
  const spread = (cell: number): void => {
    const piece = pieces[pieceOf[cell]];
    for (let facet = cellStarts[cell]; facet < cellStarts[cell + 1]; facet++) {
      const other = families ? partnerIn(facets, families, facet) : across[facet];
      if (other < 0 || (!families && across[other] !== facet)) {
        piece.isClosed &&= across[facet] === EMPTY;
        continue;
      }
      const opposed = isOpposed[cell] ^ Number(clash(facet, other));
      if (pieceOf[cells[other]] >= 0) piece.isOneSided ||= isOpposed[cells[other]] !== opposed;
      else {
        pieceOf[cells[other]] = pieceOf[cell];
        isOpposed[cells[other]] = opposed;
        queue[end++] = cells[other];
      }
    }
  };
  yield* inStretches(CHECKING, count, (from, to) => {
    for (let at = from; at < to; at++) {
      if (at === end) {
        while (pieceOf[seed] >= 0) seed++;
        pieceOf[seed] = pieces.push({ isClosed: true, isOneSided: false }) - 1;
        queue[end++] = seed;
      }
      spread(queue[at]);
    }
  });
  return { pieces, pieceOf, isOpposed };
}
