import { pointAt } from '../../kernel/geometry/curve.ts';
import type { StudyPath } from '../../kernel/base/fault.ts';
import { diagonal, type Point } from '../../kernel/math/plane.ts';
import type { Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import { rimAt } from '../sketch/domain.ts';
import { outlineAt, useOutlines, type Outline } from '../sketch/outlines.ts';
import { footOnStrand, joinedBox } from '../sketch/strands.ts';
import { editStudy } from '../store/document.ts';
import { tidy } from '../store/expressions.ts';
import { isOfNames, type WrittenGroup } from '../store/names.ts';

/** A point by which a group or a condition picks its place, and where on which shape that is. */
export interface Rider {
  readonly path: StudyPath;
  readonly point: Point;
  readonly outline: Outline;
  readonly strand: number;
  /** How far along the strand's parameters. */
  readonly share: number;
}

/** Of the drawing's size: a point this near a side lies on it. */
export const ON_SIDE = 1e-4;

export function pointsOfGroup(group: WrittenGroup): [number | string, number | string][] {
  return isOfNames(group) ? [] : 'near' in group ? [group.near] : group.nearEach;
}

/** The points in plain numbers that pick a side of one of these shapes. A `move` step carries them by itself. */
export function ridersOn(study: Study, shapes: readonly number[]): Rider[] {
  if (study.steps.some((step) => step.type === 'move')) return [];
  const paths = [
    ...Object.entries(study.groups ?? {}).flatMap(([name, group]) =>
      pointsOfGroup(group).map((_, i) => ['groups', name, ...(valueAt(group, ['near']) ? ['near'] : ['nearEach', i])]),
    ),
    ...(study.physics?.conditions ?? []).flatMap(({ at }, i) => (at ? [['physics', 'conditions', i, 'at']] : [])),
  ];
  const { outlines } = useOutlines.getState();
  const close = ON_SIDE * diagonal(joinedBox(outlines.map(({ box }) => box)));
  const wanted = new Set(shapes);
  return paths.flatMap((path) => {
    const point = valueAt(study, path) as Point;
    if (!point.every(Number.isFinite)) return [];
    const onRim = rimAt(outlines, point, close);
    const outline = onRim ?? (path[0] === 'groups' ? rimAt(outlines, point, Infinity) : undefined);
    if (!outline || !wanted.has(outline.index)) return [];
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

/** Puts the points back on their sides, where the last edit has left those. */
export function reseat(riders: readonly Rider[]): void {
  if (riders.length === 0) return;
  editStudy((draft) => {
    for (const { path, outline, strand, share } of riders) {
      const now = outlineAt(outline.index);
      const point = valueAt(draft, path) as number[] | undefined;
      if (!point || now === outline || now?.strands.length !== outline.strands.length) continue;
      const { curve, parameters } = now.strands[strand];
      const foot = pointAt(curve, parameters[0] + share * (parameters.at(-1)! - parameters[0]));
      foot.forEach((part, axis) => (point[axis] = tidy(part, Math.max(diagonal(now.box), Math.abs(part)))));
    }
  });
}
