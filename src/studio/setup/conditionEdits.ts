import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { PHYSICS } from '../../study/physics/table.ts';
import type { Study, WrittenCondition } from '../../study/schema.ts';
import { optionOf, partOf, type Option } from '../forms/option.ts';
import { firstPeriodic } from '../sketch/partners.ts';
import { edgesNamed, sidesOf } from '../sketch/sides.ts';
import { listOfNames } from '../store/names.ts';
import { conditionsIn } from '../store/physics.ts';
import { useRun } from '../store/run.ts';
import type { ConditionKind } from './conditionKinds.ts';
import { scalesOf } from './scales.ts';
import { unitsIn } from './units.ts';

/** What a kind of condition starts as on some edges, or at a point if there are none. */
export function firstOn(study: Study, kind: ConditionKind, edges: readonly number[]): WrittenCondition {
  const { model } = useRun.getState();
  const sides = model && sidesOf(model);
  return kind.name === 'periodic' ? firstPeriodic(sides, edges) : kind.first(scalesOf(study, sides, edges));
}

/** A condition of another kind in the same place. It keeps the amounts that both kinds have. */
export function asKind(study: Study, condition: WrittenCondition, kind: ConditionKind): WrittenCondition {
  const { model } = useRun.getState();
  const { on, at } = condition;
  const edges = model ? edgesNamed(sidesOf(model), listOfNames(on)) : [];
  return { ...(at ? { at } : { on }), ...withAmounts(firstOn(study, kind, edges), condition) };
}

/** A force stays the same force when it becomes a bearing load. */
export function withAmounts(first: WrittenCondition, before: WrittenCondition | undefined): WrittenCondition {
  return Array.isArray(first.force) && before?.force ? { ...first, force: before.force } : first;
}

/** The first side that no condition names yet. */
export function unnamedSide(study: Study): string {
  const named = conditionsIn(study).flatMap(({ on, periodic }) => [on, periodic].flatMap(listOfNames));
  const groups = useRun.getState().model?.groups ?? [];
  const sides = groups.filter(
    ({ name, dimension, entities }) =>
      dimension === 1 && entities.length > 0 && !groups.some((other) => other.name.startsWith(`${name}.`)),
  );
  return sides.find(({ name }) => name !== WHOLE_BOUNDARY && !named.includes(name))?.name ?? WHOLE_BOUNDARY;
}

/** The options of a condition of the study's physics, with their units. */
export function conditionOptions(study: Study, isPoint: boolean): Record<string, Option> {
  const list = partOf(optionOf(PHYSICS[study.physics?.type ?? 'poisson'].schema), 'conditions');
  const units = unitsIn(study, isPoint);
  const { properties = {} } = (list && partOf(list, 0)) ?? {};
  return Object.fromEntries(
    Object.entries(properties).map(([key, option]) => [key, { ...option, suffix: units[key] }]),
  );
}
