import type { Model } from '../../kernel/geometry/model.ts';
import { defaultWalls } from '../../kernel/layers/walls.ts';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';

/** The fewest names for the walls that a step has while it names none. */
export function impliedWalls(model: Model): string[] {
  const walls = new Set(defaultWalls(model));
  const unnamed = new Set(walls);
  return model.groups
    .filter(
      ({ name, dimension, entities }) =>
        name !== WHOLE_BOUNDARY && dimension === 1 && entities.every((edge) => walls.has(edge)),
    )
    .toSorted(
      (a, b) => b.entities.length - a.entities.length || Number(b.kind === 'shape') - Number(a.kind === 'shape'),
    )
    .filter(({ entities }) => entities.filter((edge) => unnamed.delete(edge)).length > 0)
    .map(({ name }) => name);
}
