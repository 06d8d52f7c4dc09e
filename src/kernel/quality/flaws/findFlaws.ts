import { countText } from '../../base/wording.ts';
import type { Work } from '../../base/work.ts';
import { cellsInRole } from '../../mesh/elements.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { FLAWS, isSought, meshKindOf } from '../flawKinds.ts';
import type { Flaw } from '../inspection.ts';
import { cellFlaws } from './cellFlaws.ts';
import { crossingFlaws } from './crossings.ts';
import { hinges, nonManifoldFacets, seamFlaws, surfaceFlaws } from './facetFlaws.ts';
import { facingOf } from './facing.ts';
import { strayMarkers } from './markers.ts';
import { nodeFlaws } from './nodeFlaws.ts';
import { surveyMesh } from './survey.ts';
import { WELD_TOLERANCE } from './weldTolerance.ts';

const SEVERITIES = ['error', 'warning', 'note'];
const KINDS = Object.keys(FLAWS);

/** Adds how many of the inverted cells are merely listed the wrong way round, which is soon mended. */
function* withCause(mesh: Mesh, inverted: Flaw, sense: number): Work<Flaw> {
  const { isWrong } = yield* facingOf(mesh);
  const shells = cellsInRole(mesh, 'shell');
  const count = inverted.cells.filter((cell) => isWrong[cell] === Number(sense > 0 || shells?.[cell] === 1)).length;
  if (count === 0) return inverted;
  const which = count < inverted.count ? `In ${countText(count)} of them only` : 'Only';
  return {
    ...inverted,
    reversed: count,
    text: `${inverted.text} ${which} the order of the nodes is at fault, which orienting mends.`,
  };
}

/** All that is wrong with a mesh of any kind, the gravest first. */
export function* findFlaws(mesh: Mesh): Work<Flaw[]> {
  const survey = yield* surveyMesh(mesh, WELD_TOLERANCE);
  const { dimension } = survey.facets;
  const { flaws, states, senses } = yield* cellFlaws(mesh, dimension);
  if (flaws[0]?.kind === 'inverted' && dimension === mesh.dimension)
    flaws[0] = yield* withCause(mesh, flaws[0], senses.common);
  flaws.push(...(yield* nodeFlaws(survey)));
  /** Free facets that are known to lie against others. */
  const inContact = new Set([
    ...survey.seams.flatMap((seam) => seam.facets),
    ...survey.hanging.flatMap(({ hosts, own }) => [...hosts, ...own]),
  ]);
  const kind = meshKindOf(mesh);
  if (isSought('strayMarkers', kind)) flaws.push(...strayMarkers(mesh, survey.markers));
  if (isSought('cracks', kind)) flaws.push(...(yield* seamFlaws(survey)));
  if (isSought('nonManifold', kind)) flaws.push(...(yield* nonManifoldFacets(survey, states)));
  if (isSought('selfIntersections', kind)) flaws.push(...(yield* crossingFlaws(survey, states, senses, inContact)));
  if (isSought('hinges', kind)) flaws.push(...(yield* hinges(survey, inContact)));
  if (isSought('freeEdges', kind)) flaws.push(...(yield* surfaceFlaws(survey)));
  return flaws.sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind),
  );
}
