import type * as z from 'zod';
import { inputFault, type StudyPath } from '../../kernel/base/fault.ts';
import type { Estimator } from '../../kernel/estimate/estimator.ts';
import type { Estimation } from '../../kernel/estimate/focus.ts';
import { entitiesNamed } from '../../kernel/mesh/groups.ts';
import type { Group } from '../../kernel/mesh/mesh.ts';
import type { Names } from '../values.ts';
import { ESTIMATORS } from './adaptMethods.ts';
import type { steeringKeys } from './steeringKeys.ts';

interface Options extends z.output<z.ZodObject<typeof steeringKeys>> {
  readonly estimator: keyof typeof ESTIMATORS;
}

const UNUSED = { text: 'The indicators are left out, since only the estimator "expression" reads them.' };

const PARTIAL = {
  text: 'Within a part of the domain the estimate is no bound, since error spreads there from outside.',
};

/** The estimator that a step asks for, with its indicators, its regions and its weights over modes. */
export async function estimationFor(options: Options, groups: readonly Group[], path: StudyPath): Promise<Estimation> {
  const { estimator: name, indicators = [], within, modeWeights } = options;
  const facesOf = (given?: Names): Set<number> | undefined =>
    given && new Set(given.names.flatMap((part) => [...entitiesNamed(groups, part, 2, { path: given.path })]));
  if (name === 'expression' && !indicators.some(({ weight }) => weight > 0)) {
    throw inputFault(
      'The estimator "expression" needs an indicator with a weight of more than 0.',
      { path: [...path, 'indicators'] },
      'Give one, as "indicators": [{ "expression": "error * x" }].',
    );
  }
  const resolved = indicators.map((indicator) => ({ ...indicator, faces: facesOf(indicator.within) }));
  const loaded: Estimator = await ESTIMATORS[name].load(resolved);
  const estimator: Estimator = (solution, remarks) => {
    if (name !== 'expression' && indicators.length > 0) remarks?.push(UNUSED);
    if (name === 'equilibrated' && within) remarks?.push(PARTIAL);
    return loaded(solution, remarks);
  };
  return { estimator, focus: { faces: facesOf(within), modeWeights, place: { path: [...path, 'modeWeights'] } } };
}
