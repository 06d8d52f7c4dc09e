import { inputFault } from '../base/fault.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { WHOLE_BOUNDARY } from '../mesh/groups.ts';
import type { Group } from '../mesh/mesh.ts';
import type { Joined } from './joinModel.ts';

/** For each face of each copy, a number that it shares with the faces of the same names. */
export function faceKinds({ faces, groups }: Model, count: number, isNumbered: boolean): number[] {
  const names = faces.map(() => '');
  for (const [index, { dimension, entities }] of groups.entries())
    if (dimension === 2) for (const face of entities) names[face] += `${index} `;
  const kinds = new Map(names.map((name, face) => [name, face]));
  return Array.from({ length: count * faces.length }, (_, face) => {
    const own = face % faces.length;
    return kinds.get(names[own])! + (isNumbered ? face - own : 0);
  });
}

/** Each name stands for its part in every copy. Numbered, `NAME_1`, `NAME_2` and so on also stand for it in one. */
export function copyGroups(
  groups: readonly Group[],
  { heirs, edges }: Joined,
  count: number,
  isNumbered: boolean,
): Group[] {
  const copies = [...Array(count).keys()];
  const heirsIn = ({ dimension, entities }: Group, some: readonly number[]): number[] => {
    const perCopy = heirs[dimension].length / count;
    return [
      ...new Set(some.flatMap((copy) => entities.flatMap((entity) => heirs[dimension][copy * perCopy + entity]))),
    ];
  };
  const boundary = [...edges.keys()].filter((edge) => edges[edge].right === NO_FACE);
  const shared = groups.map((group) => {
    const entities = group.name === WHOLE_BOUNDARY ? boundary : heirsIn(group, copies);
    return { ...group, entities, ...(entities.length === 0 && group.entities.length > 0 && { welded: true }) };
  });
  const taken = new Set(groups.map(({ name }) => name));
  const numbered = (isNumbered ? groups : [])
    .filter(({ name, kind }) => name !== WHOLE_BOUNDARY && kind !== 'walls' && kind !== 'guide')
    .flatMap((group) =>
      copies.map((copy): Group => {
        const name = `${group.name}_${copy + 1}`;
        if (taken.has(name)) throw inputFault(`A copy cannot be named "${name}": that is taken.`, {}, 'Rename one.');
        return { name, kind: group.kind, dimension: group.dimension, entities: heirsIn(group, [copy]) };
      }),
    );
  return [...shared, ...numbered];
}
