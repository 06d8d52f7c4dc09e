import { produce } from 'immer';
import type { StudyPath } from '../../kernel/base/fault.ts';
import { pointAt } from '../../kernel/geometry/curve.ts';
import { ON_SIDE } from '../../kernel/geometry/smoothSide.ts';
import { diagonal, distance, type Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import { tidy } from '../rounding.ts';
import { rimAt } from '../sketch/domain.ts';
import { outlineOf, parametersOf, useOutlines, type Outline } from '../sketch/outlines.ts';
import { footOnStrand, joinedBox, type Strand } from '../sketch/strands.ts';
import { amendEditsBy, useDocument } from '../store/document.ts';
import { isOfNames, type WrittenGroup } from '../store/names.ts';
import { conditionsIn } from '../store/physics.ts';
import { isMesher } from '../store/steps.ts';

/** A point by which a group, a condition, an output or a control picks its place, and where on which shape that is. */
export interface Rider {
  readonly path: StudyPath;
  readonly point: Point;
  readonly outline: Outline;
  readonly strand: number;
  /** How far along the strand's parameters. */
  readonly share: number;
}

export function pointsOfGroup(group: WrittenGroup): [number | string, number | string][] {
  return isOfNames(group) ? [] : 'near' in group ? [group.near] : group.nearEach;
}

function pathsOfPoints(study: Study): StudyPath[] {
  const { groups = {}, outputs = {}, steps } = study;
  return [
    ...Object.entries(groups).flatMap(([name, group]) =>
      pointsOfGroup(group).map((_, i) => ['groups', name, ...(valueAt(group, ['near']) ? ['near'] : ['nearEach', i])]),
    ),
    ...conditionsIn(study).flatMap(({ at }, i) => (at ? [['physics', 'conditions', i, 'at']] : [])),
    ...Object.entries(outputs).flatMap(([name, output]) => ('at' in output ? [['outputs', name, 'at']] : [])),
    ...steps.flatMap((step, i) =>
      ((isMesher(step) && step.controls) || []).flatMap((control, k) =>
        valueAt(control, ['at']) ? [['steps', i, 'controls', k, 'at']] : [],
      ),
    ),
  ];
}

function findRiders(study: Study): Rider[] {
  const paths = pathsOfPoints(study);
  // A `move` step carries the points by itself.
  if (paths.length === 0 || study.steps.some((step) => step.type === 'move')) return [];
  const outlines = useOutlines
    .getState()
    .outlines.filter(({ shape }) => shape.mode !== 'guide' && shape.type !== 'point');
  const close = ON_SIDE * diagonal(joinedBox(outlines.map(({ box }) => box)));
  // A point may stand beside its side. But while a shape is not drawn, it may as well be on that one.
  const areAllDrawn = useOutlines.getState().outlines.length === study.geometry?.length;
  return paths.flatMap((path) => {
    const point = valueAt(study, path) as Point;
    if (!point.every(Number.isFinite)) return [];
    const onRim = rimAt(outlines, point, close);
    const outline = onRim ?? (path[2] === 'near' && areAllDrawn ? rimAt(outlines, point, Infinity) : undefined);
    if (!outline) return [];
    const feet = outline.strands.map((strand) => footOnStrand(strand, point, onRim ? close : Infinity));
    const strand = feet.reduce(
      (best, foot, i) => ((foot?.away ?? Infinity) < (feet[best]?.away ?? Infinity) ? i : best),
      0,
    );
    const { parameters } = outline.strands[strand];
    const share = (feet[strand]!.parameter - parameters[0]) / (parameters.at(-1)! - parameters[0]);
    return { path, point, outline, strand, share };
  });
}

const known = new WeakMap<Study, Rider[]>();

/** The points in plain numbers that pick a side of some shape. The study must be the one on show, or have been asked about while it was. */
function ridersIn(study: Study): Rider[] {
  if (!known.has(study)) known.set(study, findRiders(study));
  return known.get(study)!;
}

export function ridersOn(study: Study, shapes: readonly number[]): Rider[] {
  const wanted = new Set(shapes);
  return ridersIn(study).filter(({ outline }) => wanted.has(outline.index));
}

/** Writes a rider's point anew. */
export function seat(draft: Study, { path, outline }: Rider, point: Point): void {
  const holder = valueAt(draft, path.slice(0, -1)) as Record<string | number, unknown>;
  holder[path.at(-1)!] = point.map((part) => tidy(part, Math.max(diagonal(outline.box), Math.abs(part))));
}

function pointAlong({ curve, parameters }: Strand, share: number): Point {
  return pointAt(curve, parameters[0] + share * (parameters.at(-1)! - parameters[0]));
}

/** The strands that have taken the place of one, where an edit has added some: by inserting points, or by cutting a corner. */
function heirsOf(strand: number, before: readonly Strand[], after: readonly Strand[]): Strand[] {
  const isSame = (a?: Strand, b?: Strand): boolean =>
    a !== undefined &&
    b !== undefined &&
    [0, 0.5, 1].every((share) => distance(pointAlong(a, share), pointAlong(b, share)) <= 1e-9 * diagonal(a.box));
  const added = after.length - before.length;
  if (added < 0 || isSame(before[strand], after[strand]) || isSame(before[strand], after[strand + added])) return [];
  const changed = [...before.keys()].filter(
    (i) => !isSame(before[i], after[i]) && !isSame(before[i], after[i + added]),
  );
  if (changed.length === 1) return after.slice(strand, strand + added + 1);
  // A side that was only shortened is the one that still runs along it.
  const lies = (each: Strand): boolean =>
    footOnStrand(before[strand], pointAlong(each, 0.5), 1e-9 * diagonal(each.box)) !== undefined;
  return after.filter(lies);
}

// Whatever moves a side, be it a drag, a field or a slider, takes the points on it along, unless it has set them itself.
amendEditsBy((edited, files) => {
  const { study, beforeGesture } = useDocument.getState();
  const start = beforeGesture?.study ?? study;
  const { geometry = [] } = edited;
  if (edited.geometry === study.geometry && edited.parameters === study.parameters) return edited;
  const riders = ridersIn(start);
  if (riders.length === 0) return edited;
  const parameters = parametersOf(edited);
  const places = new Map(geometry.map((shape, index) => [shapeName(shape, index), index]));
  // Of each group's points. A gesture counts from its start, so its every move writes the same places.
  const ends = new Map<unknown, number>();
  return produce(edited, (draft) => {
    for (const rider of riders) {
      const { path, point, outline, strand, share } = rider;
      const given = valueAt(edited, path) as Point | undefined;
      if (!given || (given !== point && given !== valueAt(study, path))) continue;
      const renamed = geometry.length === start.geometry?.length ? outline.index : undefined;
      const index = places.get(shapeName(outline.written, outline.index)) ?? renamed;
      const now = index === undefined ? undefined : outlineOf(geometry[index], index, parameters, files);
      if (!now) continue;
      if (now.strands.length !== outline.strands.length) {
        const [first, ...more] = heirsOf(strand, outline.strands, now.strands).map((heir) => pointAlong(heir, 0.5));
        if (first && path[0] === 'groups') seat(draft, rider, first);
        for (const added of path[2] === 'nearEach' ? more : []) {
          const list = path.slice(0, -1);
          const end = ends.get(path[1]) ?? (valueAt(start, list) as Point[]).length;
          ends.set(path[1], end + 1);
          seat(draft, { ...rider, path: [...list, end] }, added);
        }
        continue;
      }
      const [from, to] = [outline, now].map(({ strands }) => pointAlong(strands[strand], share));
      if (distance(from, to) > 0) seat(draft, rider, to);
      else if (given !== point) seat(draft, rider, point);
    }
  });
});
