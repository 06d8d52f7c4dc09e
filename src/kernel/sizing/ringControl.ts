import { inputFault, type Place, type StudyPath } from '../base/fault.ts';
import { closeCracks, type ClosedModel } from '../geometry/cracks.ts';
import type { Model } from '../geometry/model.ts';
import { sectorsAtCorners } from '../geometry/sectors.ts';
import { diagonal, distance, type Point } from '../math/plane.ts';
import { entitiesNamed, WHOLE_BOUNDARY } from '../mesh/groups.ts';

/** Asks for rings of cells that shrink geometrically toward a point, such as a crack's tip. */
export interface RingControl {
  readonly type: 'rings';
  readonly on: { readonly names: readonly string[]; readonly path: StudyPath };
  /** In place of `on`. */
  readonly at?: Point;
  /** The innermost, a fan round the point, included. */
  readonly rings: number;
  /** The ratio of each ring's radius to that of the next one out. */
  readonly grading: number;
  /** In a full turn. */
  readonly cells: number;
  readonly radius?: number;
}

/** In radians: the domain at a corner is straight, or goes all round, to within this. */
const SLACK = 0.02;
/** Of the model's diagonal: how far `at` may miss its corner. */
const NEAR = 0.02;

/** For each corner at which a crack ends: whether its two faces join there, as at a tip and not at a mouth. */
function crackEnds({ model, open, sources, rightFaces }: ClosedModel): Map<number, boolean> {
  const ends = new Map<number, boolean>();
  for (const [edge, face] of rightFaces) {
    const [left, right] = [open.edges[sources[edge]], open.edges[face]];
    ends.set(model.edges[edge].start, left.start === right.end).set(model.edges[edge].end, left.end === right.start);
  }
  return ends;
}

/** Where a solution can be singular on what a name stands for: a point, the free ends of a line, or else re-entrant corners. */
function cornersNamed(closed: ClosedModel, name: string, place: Place): readonly number[] {
  const { model } = closed;
  if (model.groups.some((group) => group.name === name && group.dimension === 0))
    return entitiesNamed(model.groups, name, 0, place);
  const degrees = new Map<number, number>();
  for (const edge of entitiesNamed(model.groups, name, 1, place))
    for (const corner of [model.edges[edge].start, model.edges[edge].end])
      degrees.set(corner, (degrees.get(corner) ?? 0) + 1);
  const [sectors, isTip] = [sectorsAtCorners(model), crackEnds(closed)];
  const angleAt = (corner: number): number => sectors[corner].reduce((sum, { angle }) => sum + angle, 0);
  const whole = [...degrees.keys()].filter((corner) => isTip.get(corner) !== false);
  const ends = whole.filter((corner) => degrees.get(corner) === 1 && angleAt(corner) > Math.PI - SLACK);
  const found =
    ends.length > 0 ? ends : whole.filter((corner) => Math.abs(angleAt(corner) - 1.5 * Math.PI) < Math.PI / 2 - SLACK);
  if (found.length > 0) return found;
  const subject = name === WHOLE_BOUNDARY ? 'The boundary' : `"${name}"`;
  throw inputFault(
    `${subject} has no tip or re-entrant corner for rings to go round.`,
    place,
    'Pick a corner with "at".',
  );
}

function cornerNear({ corners, box }: Model, at: Point, place: Place): number {
  const nearest = corners.reduce((best, own, i) => (distance(own, at) < distance(corners[best], at) ? i : best), 0);
  if (distance(corners[nearest], at) <= NEAR * diagonal(box)) return nearest;
  throw inputFault(
    'No corner lies here for rings to go round.',
    { ...place, point: at },
    'Add a shape of the type "point".',
  );
}

export const placeOfRings = ({ on }: RingControl): Place => ({ path: on.path.slice(0, -1) });

/** The corners of a closed model that a control puts rings round. */
export function ringCorners(closed: ClosedModel, control: RingControl): number[] {
  const { on, at } = control;
  if (at) return [cornerNear(closed.model, at, placeOfRings(control))];
  return [...new Set(on.names.flatMap((name) => cornersNamed(closed, name, { path: on.path })))];
}

export function ringCentres(model: Model, control: RingControl): Point[] {
  const closed = closeCracks(model);
  return ringCorners(closed, control).map((corner) => closed.model.corners[corner]);
}
