import type { Datum } from '../../fem/coefficient.ts';
import { Manufactured, wholeBoundary } from '../exact/manufactured.ts';
import { edgesRuledBy, scalarForm, type ScalarProblem } from './problem.ts';

/** Fills in the exact fluxes, and where the source `isMissing`, that too and the boundary values that are not given. */
export function completedByExact(problem: ScalarProblem, exact: Datum, isMissing: boolean): ScalarProblem {
  const { model, conditions, sides } = problem;
  const edges = conditions.flatMap((condition) => (condition.hasExactFlux ? edgesRuledBy(problem, condition) : []));
  if (!isMissing && edges.length === 0) return problem;
  const manufactured = new Manufactured(model, scalarForm(problem).matrix, [exact]);
  const load = [...problem.load, ...(edges.length > 0 ? manufactured.natural(edges) : [])];
  if (!isMissing) return { ...problem, load };
  const derived = manufactured.sources((edge) => sides[edge] !== undefined);
  return {
    ...problem,
    sources: manufactured.sourceOf(0),
    load: [...load, ...derived.load.filter(({ over }) => over === 'lines')],
    fixings: conditions.length > 0 ? problem.fixings : wholeBoundary(model, [exact]),
    remarks: [...problem.remarks, ...derived.remarks],
  };
}
