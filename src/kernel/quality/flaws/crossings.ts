import { inStretches, oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { clearBox } from '../../math/boxTree.ts';
import type { Flaw } from '../inspection.ts';
import type { Senses } from '../senses.ts';
import { CELL_STATE } from './cellFlaws.ts';
import { CHECKING } from './checking.ts';
import { Finding } from './finding.ts';
import { gapBetween } from './layout.ts';
import { clashTest } from './orientation.ts';
import { Sheet } from './sheet.ts';
import type { Survey } from './survey.ts';
import { TrianglePair, type Meeting } from './trianglePair.ts';

interface Pairing {
  /** Both of these are given the owners of two triangles. */
  isWanted(first: number, second: number): boolean;
  found(first: number, second: number, meeting: Meeting): void;
}

/** Tries each triangle against the first `targets` of them. */
function* pairUp(sheet: Sheet, targets: number, pairing: Pairing): Work<void> {
  const tree = yield* sheet.tree(targets);
  const { owners } = sheet;
  const pair = new TrianglePair(sheet);
  const box = new Float64Array(6);
  let own = 0;
  const test = (other: number): void => {
    if (other >= own || owners[other] === owners[own] || !pairing.isWanted(owners[other], owners[own])) return;
    const meeting = pair.meet(other);
    if (meeting !== 'apart') pairing.found(owners[other], owners[own], meeting);
  };
  yield* oneByOne(CHECKING, sheet.count, (triangle) => {
    pair.setFirst((own = triangle));
    clearBox(box, 0);
    sheet.widen(triangle, box, 0);
    tree.search(box, test);
  });
}

/** Counts each cell once, with the first that it was found to cross. A pair has one place. */
class Crossings {
  readonly finding: Finding;
  private readonly isKnown: Uint8Array;

  constructor({ mesh }: Survey, cellCount: number) {
    this.finding = new Finding(mesh, 'selfIntersections');
    this.isKnown = new Uint8Array(cellCount);
  }

  isNew(a: number, b: number): boolean {
    return !this.isKnown[a] || !this.isKnown[b];
  }

  add(a: number, b: number): void {
    const cases = Number(!this.isKnown[a]) + Number(!this.isKnown[b] && a !== b);
    if (cases > 0) this.finding.add(this.isKnown[a] ? [b, a] : [a, b], undefined, cases);
    this.isKnown[a] = this.isKnown[b] = 1;
  }
}

/** Sound neighbours that lie on the same side of the facet between them. */
function folds({ facets }: Survey, states: Uint8Array, senses: Senses, crossings: Crossings): Work<void> {
  const { across, cells } = facets;
  const clash = clashTest(facets);
  return inStretches(CHECKING, facets.count, (from, to) => {
    for (let facet = from; facet < to; facet++) {
      const other = across[facet];
      if (other < facet || across[other] !== facet || states[cells[facet]] || states[cells[other]]) continue;
      if (clash(facet, other) === (senses.of(cells[facet]) === senses.of(cells[other])))
        crossings.add(cells[facet], cells[other]);
    }
  });
}

/** In the plane, an overlap of sound cells ends at the boundary, so only the cells there are tried against all. */
function* crossCells(survey: Survey, states: Uint8Array, crossings: Crossings): Work<void> {
  const { mesh, facets, free, xyz } = survey;
  const isTarget = new Uint8Array(states.length).fill(mesh.dimension === 3 ? 1 : 0);
  for (const facet of free) isTarget[facets.cells[facet]] = 1;
  const sheet = new Sheet(xyz);
  yield* sheet.addCells(facets, (cell) => states[cell] === CELL_STATE.sound && isTarget[cell] === 1);
  const targets = sheet.count;
  yield* sheet.addCells(facets, (cell) => states[cell] === CELL_STATE.sound && isTarget[cell] === 0);
  yield* pairUp(sheet, targets, { isWanted: (a, b) => crossings.isNew(a, b), found: (a, b) => crossings.add(a, b) });
}

/** It adds the faces that it finds against others to `inContact`. */
function* crossSkin(survey: Survey, states: Uint8Array, inContact: Set<number>, crossings: Crossings): Work<Flaw[]> {
  const { mesh, facets, free, xyz, leaders } = survey;
  const { cells } = facets;
  const sheet = new Sheet(xyz);
  const ring = new Int32Array(facets.mostCorners);
  yield* oneByOne(CHECKING, free.length, (item) => {
    if (states[cells[free[item]]] === CELL_STATE.sound) sheet.add(free[item], ring, facets.cornersOf(free[item], ring));
  });
  const mismatched = new Set<number>();
  const other = ring.slice();
  /** Such faces lie together even where a quad is too warped for its triangles to. */
  const sharesTriangle = (a: number, b: number): boolean => {
    const count = facets.cornersOf(a, ring);
    const otherCount = facets.cornersOf(b, other);
    let shared = 0;
    for (let i = 0; i < count; i++)
      for (let j = 0; j < otherCount; j++) if (leaders[ring[i]] === leaders[other[j]]) shared++;
    return shared === 3 && count + otherCount === 7;
  };
  const mismatch = (a: number, b: number): void => {
    if (gapBetween(survey, a, b) === 'crack') mismatched.add(a).add(b);
  };
  yield* pairUp(sheet, sheet.count, {
    isWanted(a, b) {
      if (cells[a] === cells[b]) return false;
      if ((inContact.has(a) && inContact.has(b)) || !sharesTriangle(a, b)) return true;
      mismatch(a, b);
      return false;
    },
    found(a, b, meeting) {
      if (meeting !== 'with' && inContact.has(a) && inContact.has(b)) return;
      if (meeting === 'against') mismatch(a, b);
      else crossings.add(cells[a], cells[b]);
    },
  });
  const finding = new Finding(mesh, 'mismatchedFaces');
  for (const facet of mismatched) {
    finding.add([cells[facet]], facets.nodesOf(facet));
    inContact.add(facet);
  }
  return finding.told('face lies', 'faces lie', 'against a face with other corners');
}

/** Overlaps and self-intersections, by the cells' corners. */
export function* crossingFlaws(
  survey: Survey,
  states: Uint8Array,
  senses: Senses,
  inContact: Set<number>,
): Work<Flaw[]> {
  const { mesh, facets } = survey;
  const crossings = new Crossings(survey, states.length);
  const { finding } = crossings;
  if (facets.dimension === mesh.dimension) yield* folds(survey, states, senses, crossings);
  if (facets.dimension === 2) {
    yield* crossCells(survey, states, crossings);
    return mesh.dimension === 2
      ? finding.told('cell overlaps', 'cells overlap', 'another')
      : finding.told('cell passes', 'cells pass', 'through another, or along it');
  }
  // Bodies in contact may reach into each other a little; neighbours never may.
  const severity = finding.count > 0 ? 'error' : 'warning';
  const mismatches = yield* crossSkin(survey, states, inContact, crossings);
  return [...finding.told('cell reaches', 'cells reach', 'into another', severity), ...mismatches];
}
