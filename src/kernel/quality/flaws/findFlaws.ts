import type { Work } from '../../base/work.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { senseOf } from '../eachCell.ts';
import { FLAWS } from '../flawKinds.ts';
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
  const count = inverted.cells.filter((cell) => isWrong[cell] === Number(sense > 0)).length;
  if (count === 0) return inverted;
  const which = count < inverted.count ? `In ${count.toLocaleString('en-US')} of them only` : 'Only';
  return { ...inverted, text: `${inverted.text} ${which} the order of the nodes is at fault, which orienting mends.` };
}

/** All that is wrong with a mesh of any kind, the gravest first. */
export function* findFlaws(mesh: Mesh): Work<Flaw[]> {
  const survey = yield* surveyMesh(mesh, WELD_TOLERANCE);
  const { dimension } = survey.facets;
  const { flaws, states } = yield* cellFlaws(mesh, dimension);
  if (flaws[0]?.kind === 'inverted' && dimension === mesh.dimension)
    flaws[0] = yield* withCause(mesh, flaws[0], yield* senseOf(mesh));
  flaws.push(...(yield* nodeFlaws(survey)));
  if (dimension >= 2) {
    /** Free facets that are known to lie against others. */
    const inContact = new Set([
      ...survey.seams.flatMap((seam) => seam.facets),
      ...survey.hanging.flatMap(({ hosts, own }) => [...hosts, ...own]),
    ]);
    flaws.push(
      ...strayMarkers(mesh, survey.markers),
      ...(yield* seamFlaws(survey)),
      ...(yield* nonManifoldFacets(survey, states)),
      ...(yield* crossingFlaws(survey, states, inContact)),
    );
    if (dimension === 3) flaws.push(...(yield* hinges(survey, inContact)));
    else if (mesh.dimension === 3) flaws.push(...(yield* surfaceFlaws(survey)));
  }
  return flaws.sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind),
  );
}
