import type { Group } from '../../mesh/mesh.ts';
import { WHOLE_BOUNDARY } from '../../mesh/groups.ts';
import { arrange, type Part } from '../arrangement/arrange.ts';
import type { Stroke } from '../figure.ts';
import { NO_FACE, type Model } from '../model.ts';
import { envelopeOf, type Air } from './air.ts';
import { defeature, type Defeaturing } from './defeature.ts';
import type { Piece } from './draft.ts';

/** Starts the names of the parts that stand for a model's faces, and sets them apart from a user's. */
const STAND_IN = '\0';
const EMBEDDED = `${STAND_IN}embedded`;

/** A part for each face of a model, and one for the lines and points inside them. A stroke's side is its edge's number. */
function standIns({ faces, looseCorners, corners }: Model, pieces: readonly Piece[]): Part[] {
  const outlines = faces.map((): Stroke[] => []);
  const embedded: Stroke[] = [];
  for (const { curve, from, to, left, right, origin } of pieces) {
    const stroke = { curve, from: Math.min(from, to), to: Math.max(from, to), side: String(origin) };
    if (left === right) embedded.push(stroke);
    else for (const face of [left, right]) if (face !== NO_FACE) outlines[face].push(stroke);
  }
  const points = looseCorners.map((corner) => corners[corner]);
  return [
    ...outlines.map((strokes, face): Part => {
      const figure = { strokes, fill: { rule: 'even-odd' } } as const;
      return { name: `${STAND_IN}${face}`, figure, mode: 'add', isDistinct: true };
    }),
    ...(embedded.length + points.length > 0
      ? [{ name: EMBEDDED, figure: { strokes: embedded, fill: { rule: 'none' }, points }, mode: 'region' } as const]
      : []),
  ];
}

/** The groups of the first model, on the entities that stand for its own in the second. */
function carriedGroups(first: Model, second: Model): Group[] {
  const heirs = [[], first.edges.map((): number[] => []), first.faces.map((): number[] => [])];
  for (const { name, kind, dimension, entities } of second.groups) {
    if (!name.startsWith(STAND_IN)) continue;
    if (dimension === 2) heirs[2][Number(name.slice(1))].push(...entities);
    else if (kind === 'side') heirs[1][Number(name.split('.')[1])].push(...entities);
  }
  return first.groups
    .filter(({ name }) => name !== WHOLE_BOUNDARY)
    .map((group) => {
      const entities = group.entities.flatMap((entity) => heirs[group.dimension][entity] ?? []);
      return { ...group, entities: [...new Set(entities)] };
    });
}

/** The envelope's groups, of which those for faces leave out what the parts fill. */
function airGroups({ name }: Air, { groups }: Model): Group[] {
  const own = groups.filter((group) => group.name === name || group.name.startsWith(`${name}.`));
  const entitiesOf = (some: Group[], dimension: number): Set<number> =>
    new Set(some.flatMap((group) => (group.dimension === dimension ? group.entities : [])));
  const filled = entitiesOf(
    groups.filter((group) => group.name.startsWith(STAND_IN)),
    2,
  );
  return [
    { name, kind: 'shape', dimension: 1, entities: [...entitiesOf(own, 1)] },
    ...own.filter(({ kind, entities }) => kind === 'side' && entities.length > 0),
    { name, kind: 'shape', dimension: 2, entities: [...entitiesOf(own, 2)].filter((face) => !filled.has(face)) },
  ];
}

export interface Rework {
  /** Given the combined shapes, since it may name their sides. */
  readonly defeaturing?: (model: Model) => Defeaturing;
  readonly air?: Air;
}

/**
 * Combines the parts that enclose an area, drops the small features of the result, lays air round it, and then adds the
 * cracks, lines and points. Every name stays on what is left of its own.
 */
export function arrangeReworked(parts: readonly Part[], { defeaturing, air }: Rework): Model {
  const isArea = ({ mode, figure }: Part): boolean =>
    mode === 'subtract' || mode === 'intersect' || (mode !== 'crack' && figure.fill.rule !== 'none');
  const first = arrange(parts.filter(isArea));
  const { draft, remarks } = defeature(first, defeaturing?.(first) ?? { kept: [], needed: [] });
  const second = arrange([
    ...(air ? envelopeOf(air, first.box) : []),
    ...standIns(first, draft.pieces()),
    ...parts.filter((part) => !isArea(part)),
  ]);
  const isAir = ({ name }: Group): boolean => air !== undefined && name.split('.')[0] === air.name;
  const [whole, ...others] = second.groups.filter((group) => !group.name.startsWith(STAND_IN) && !isAir(group));
  const groups = [whole, ...(air ? airGroups(air, second) : []), ...carriedGroups(first, second), ...others];
  return { ...second, groups, remarks: [...first.remarks, ...remarks, ...second.remarks] };
}
