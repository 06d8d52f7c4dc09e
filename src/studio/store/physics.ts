import { elasticCondition } from '../../study/physics/elastic/elasticity.ts';
import { isOfKind } from '../../study/physics/modes/eigenmodes.ts';
import type { Study, WrittenCondition, WrittenPhysics } from '../../study/schema.ts';

/** A study's physics, for code that goes by its schema and so works on any. */
export interface AnyPhysics {
  type: WrittenPhysics['type'];
  conditions?: WrittenCondition[];
  [key: string]: unknown;
}

export const physicsIn = ({ physics }: Study): AnyPhysics | undefined => physics;

const NONE: readonly WrittenCondition[] = [];

export const conditionsIn = (study: Study): readonly WrittenCondition[] => physicsIn(study)?.conditions ?? NONE;

/** A physics as a user meets it. The modes of a membrane have other keys and conditions than those of an elastic part. */
export type Subject = WrittenPhysics['type'] | 'membrane';

export const ELASTIC_KEYS = ['young', 'poissonRatio', 'model', 'thickness'];

/** The first condition of a study without physics brings Poisson's equation. */
export function subjectOf(study: Study): Subject {
  const { type = 'poisson' } = study.physics ?? {};
  if (type !== 'eigenmodes') return type;
  const isElastic =
    ELASTIC_KEYS.some((key) => key in study.physics!) ||
    conditionsIn(study).some((condition) => isOfKind(condition, elasticCondition));
  return isElastic ? type : 'membrane';
}
