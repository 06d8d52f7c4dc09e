import { inStretches, oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { isDeck } from '../../mesh/elements.ts';
import { matchSets } from '../../mesh/matchSets.ts';
import type { Flaw } from '../inspection.ts';
import { CELL_STATE } from './cellFlaws.ts';
import { facingOf } from './facing.ts';
import { CHECKING } from './checking.ts';
import { Finding } from './finding.ts';
import { clashTest } from './orientation.ts';
import type { Survey } from './survey.ts';

const nounOf = ({ facets }: Survey): string => (facets.dimension === 3 ? 'face' : 'edge');

export function* nonManifoldFacets(survey: Survey, states: Uint8Array): Work<Flaw[]> {
  const { mesh, facets } = survey;
  const { across, cells } = facets;
  const finding = new Finding(mesh, 'nonManifold');
  yield* inStretches(CHECKING, facets.count, (from, to) => {
    for (let last = from; last < to; last++) {
      const first = across[last];
      if (first < 0 || first > last || across[first] === last) continue;
      const ring = [cells[last]];
      for (let facet = first; facet !== last; facet = across[facet]) ring.push(cells[facet]);
      if (ring.filter((cell) => states[cell] !== CELL_STATE.duplicate).length > 2)
        finding.add(ring, facets.nodesOf(last));
    }
  });
  const ofSurface = isDeck(mesh) ? 'note' : 'warning';
  const noun = nounOf(survey);
  return finding.told(
    `${noun} is`,
    `${noun}s are`,
    'shared by more than two cells',
    facets.dimension < mesh.dimension ? ofSurface : 'error',
  );
}

export function* seamFlaws(survey: Survey): Work<Flaw[]> {
  const { mesh, facets, seams } = survey;
  const [cracks, slits] = [new Finding(mesh, 'cracks'), new Finding(mesh, 'slits')];
  yield* oneByOne(CHECKING, seams.length, (seam) => {
    const { kind, facets: both } = seams[seam];
    if (kind === 'contact') return;
    (kind === 'crack' ? cracks : slits).add([facets.cells[both[0]], facets.cells[both[1]]], facets.nodesOf(both[0]));
  });
  const [one, many] = [`pair of ${nounOf(survey)}s lies`, `pairs of ${nounOf(survey)}s lie`];
  return [
    ...cracks.told(one, many, 'together without being joined'),
    ...slits.told(one, many, 'together, with a named boundary on both sides'),
  ];
}

/** Edges of more than two faces of the skin, but for the rims of cracks and the like. */
export function* hinges({ mesh, facets, free, leaders }: Survey, inContact: ReadonlySet<number>): Work<Flaw[]> {
  const corners = new Int32Array(facets.mostCorners);
  const ends: number[] = [];
  const owners: number[] = [];
  yield* oneByOne(CHECKING, free.length, (item) => {
    const count = facets.cornersOf(free[item], corners);
    for (let i = 0; i < count; i++) {
      ends.push(corners[i], corners[(i + 1) % count]);
      owners.push(free[item]);
    }
  });
  const cornersOf = (edge: number, into: Int32Array): number => {
    into[0] = ends[2 * edge];
    into[1] = ends[2 * edge + 1];
    return 2;
  };
  const rings = yield* matchSets(CHECKING, { count: owners.length, mostCorners: 2, cornersOf }, leaders.length);
  const finding = new Finding(mesh, 'hinges');
  yield* oneByOne(CHECKING, rings.length, (last) => {
    const first = rings[last];
    if (first < 0 || first > last || rings[first] === last) return;
    const ring = [owners[last]];
    for (let edge = first; edge !== last; edge = rings[edge]) ring.push(owners[edge]);
    // An odd number is the echo of a duplicate cell or a non-manifold face.
    if (ring.length % 2 === 0 && !ring.some((facet) => inContact.has(facet)))
      finding.add([...new Set(ring.map((facet) => facets.cells[facet]))], ends.slice(2 * last, 2 * last + 2));
  });
  return finding.told('edge is', 'edges are', 'shared by more than two faces of the skin');
}

/** Of a surface in space. */
export function* surfaceFlaws({ mesh, facets, free }: Survey): Work<Flaw[]> {
  const kinds = ['freeEdges', 'mixedOrientation', 'insideOut'] as const;
  const [edges, mixed, insideOut] = kinds.map((kind) => new Finding(mesh, kind));
  yield* oneByOne(CHECKING, free.length, (item) => edges.add([facets.cells[free[item]]], facets.nodesOf(free[item])));
  const { pieces, pieceOf, isOpposed, isWrong } = yield* facingOf(mesh);
  const isMixed = new Uint8Array(pieces.length);
  for (let cell = 0; cell < pieceOf.length; cell++) isMixed[pieceOf[cell]] |= isOpposed[cell];
  const clash = clashTest(facets);
  /** In a one-sided piece no cell is wrong, so those on the line where its sides meet are shown. */
  const isOnTwist = (cell: number): boolean => {
    for (let facet = facets.cellStarts[cell]; facet < facets.cellStarts[cell + 1]; facet++)
      if (facets.across[facet] > facet && clash(facet, facets.across[facet])) return true;
    return false;
  };
  yield* oneByOne(CHECKING, pieceOf.length, (cell) => {
    if (isWrong[cell]) (isMixed[pieceOf[cell]] ? mixed : insideOut).add([cell]);
    else if (pieces[pieceOf[cell]].isOneSided && isOnTwist(cell)) mixed.add([cell]);
  });
  // An STL file stands for a solid; other surfaces may be sheets.
  return [
    ...edges.told('edge has', 'edges have', 'only one cell', mesh.origin?.format === 'stl' ? 'warning' : 'note'),
    ...mixed.told('cell faces', 'cells face', 'the wrong way, unlike other cells of the same surface'),
    ...insideOut.told('cell belongs', 'cells belong', 'to a closed surface that faces inward'),
  ];
}
