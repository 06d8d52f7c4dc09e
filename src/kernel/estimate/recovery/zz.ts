import type { Work } from '../../base/work.ts';
import type { Solution } from '../../physics/equation.ts';
import { squaredGaps } from './gap.ts';
import { guarded } from './guards.ts';
import { recoverByPatches } from './patches.ts';
import { keep } from './recovered.ts';
import { surveyOf } from './survey.ts';

/** Zienkiewicz and Zhu's estimator with superconvergent patch recovery. */
export function* estimateByPatchRecovery(solution: Solution): Work<Float64Array> {
  const survey = yield* surveyOf(solution);
  const recovery = yield* recoverByPatches(survey);
  const squared = yield* squaredGaps(survey, recovery.strains);
  yield* keep(survey, recovery);
  return yield* guarded(solution, squared, recovery);
}
