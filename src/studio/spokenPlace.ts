import { describePath, describePlace, type Place, type StudyPath } from '../kernel/base/fault.ts';
import { shapeName } from '../study/geometry/figures.ts';
import { PHYSICS } from '../study/physics/table.ts';
import type { Study } from '../study/schema.ts';
import { STEPS } from '../study/steps/table.ts';
import { listOfNames, spokenName } from './store/names.ts';
import { conditionsIn } from './store/physics.ts';

/** The row of the study panel that a path leads into, and what is left of the path. */
function rowOf(study: Study, path: StudyPath): [row: string, rest: StudyPath] | undefined {
  const [section, item, inner] = path;
  const shape = section === 'geometry' && typeof item === 'number' && study.geometry?.[item];
  if (shape) return [shapeName(shape, item), path.slice(2)];
  const step = section === 'steps' && typeof item === 'number' && study.steps[item];
  if (step && Object.hasOwn(STEPS, step.type)) return [STEPS[step.type].label, path.slice(2)];
  if (section === 'outputs' && item !== undefined) return [`Output ${item}`, path.slice(2)];
  if (section === 'physics' && item === 'conditions' && inner === undefined) return ['Conditions', []];
  const condition = item === 'conditions' && typeof inner === 'number' && conditionsIn(study)[inner];
  if (!condition)
    return section === 'physics' && study.physics && Object.hasOwn(PHYSICS, study.physics.type)
      ? [PHYSICS[study.physics.type].label, path.slice(1)]
      : undefined;
  if (condition.on === undefined)
    return [
      condition.at ? `Condition at (${condition.at.join(', ')})` : 'Condition',
      path.slice(path[3] === 'at' ? 4 : 3),
    ];
  return [`Condition on ${listOfNames(condition.on).map(spokenName).join(', ')}`, path.slice(path[3] === 'on' ? 4 : 3)];
}

/** A fault's place in the words of the study panel, such as `Mesh › size` for `steps[0].size`. Its point is rounded to `step`. */
export function spokenPlace(study: Study, exact: Place, step?: number): string {
  const place =
    exact.point && step ? { ...exact, point: exact.point.map((part) => step * Math.round(part / step)) } : exact;
  const row = place.path && rowOf(study, place.path);
  if (!row) return describePlace(place);
  const [name, rest] = row;
  return describePlace({ ...place, path: [rest.length > 0 ? `${name} › ${describePath(rest)}` : name] });
}
