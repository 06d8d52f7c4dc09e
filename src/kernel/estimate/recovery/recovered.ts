import type { Work } from '../../base/work.ts';
import type { FiniteFunction } from '../../fem/space.ts';
import type { Solution } from '../../physics/equation.ts';
import { recoverByPatches, type PatchRecovery } from './patches.ts';
import { surveyOf, type Survey } from './survey.ts';

/** Only the strains are kept with a solution: its samples take several times the room. */
const known = new WeakMap<Solution, readonly FiniteFunction[]>();

/** Recovers by patches, and keeps the strains for `recoveredStrains`. */
export function* recoverAndKeep(survey: Survey): Work<PatchRecovery> {
  const recovery = yield* recoverByPatches(survey);
  const { solution, space } = survey;
  known.set(
    solution,
    recovery.strains.map((values) => ({ space, values })),
  );
  return recovery;
}

/**
 * The strains of the equation's energy as patches recover them, worked out once for a solution. They are continuous within a
 * material, and their space is cut at interfaces, so each cell reads those of its own side.
 */
export function* recoveredStrains(solution: Solution): Work<readonly FiniteFunction[]> {
  if (!known.has(solution)) yield* recoverAndKeep(yield* surveyOf(solution));
  return known.get(solution)!;
}
