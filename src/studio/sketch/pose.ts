import { direction, distance, type Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { chordEndsOf } from '../../study/starters/wing.ts';
import { tidySum } from '../rounding.ts';
import { useCamera } from '../viewport/camera.ts';
import { toPixel } from '../viewport/view.ts';
import { applyChanges, type Change, type Edited } from './dimensions.ts';
import { motionOf, motionsOn, type Motion, type WrittenMotion } from './motions.ts';
import { changesToMove } from './moving.ts';
import { useOutlines, type Outline } from './outlines.ts';
import { sharedTurnOf, turnAlone, type SharedTurn } from './ownTurn.ts';
import { hingeOf, naturalPivot } from './pivots.ts';

/** What says where a body stands: its motion in a study that moves the mesh, and else the shape itself. */
export interface Pose extends Edited {
  readonly outline: Outline;
  /** Set where it is a motion. The study may not have it yet. */
  readonly motion?: WrittenMotion;
  /** Set where the shape's `rotate` is a parameter that turns other bodies too. */
  readonly sharedTurn?: SharedTurn;
  readonly rotate: number;
  readonly translate: Point;
  /** The point of the study that it turns about. */
  readonly pivot: Point;
  /** What `about` must become for that. */
  readonly about: Point;
}

/** In pixels: from the shape to its turn handle. */
export const HANDLE_GAP = 34;

/** The last motion of a body, or the one that it would get in the last `move` step. A guide is no part of the mesh. */
function motionFor(study: Study, outline: Outline): Motion | undefined {
  const { shape, index } = outline;
  const last = study.steps.findLastIndex((step) => step.type === 'move');
  const step = study.steps[last];
  if (step?.type !== 'move' || shape.mode === 'guide') return undefined;
  const { parameters } = useOutlines.getState();
  const on = shapeName(shape, index);
  const own = motionsOn(study, on, parameters).at(-1);
  return own?.path[1] === last
    ? own
    : motionOf({ on, about: naturalPivot(outline) }, ['steps', last, 'motions', step.motions?.length ?? 0], parameters);
}

export function poseOf(study: Study, outline: Outline): Pose {
  const motion = motionFor(study, outline);
  const { path, written } = motion ?? outline;
  const shape = motion?.resolved ?? outline.shape;
  const { rotate, translate } = shape;
  const sharedTurn = motion ? undefined : sharedTurnOf(study, outline);
  // Until a body has been turned, it turns about a point of its own rather than about the origin.
  const isFree = written.about === undefined && written.rotate === undefined && motion?.written.scale === undefined;
  const about = isFree ? naturalPivot(outline, translate) : shape.about;
  const pivot: Point = sharedTurn ? hingeOf(outline) : [about[0] + translate[0], about[1] + translate[1]];
  return { outline, path, written, shape, motion: motion?.written, sharedTurn, rotate, translate, about, pivot };
}

/** Returns the expression that held a change back, if one did. */
function changePose(draft: Study, pose: Pose, changes: readonly Change[]): string | undefined {
  const step = draft.steps[Number(pose.path[1])];
  if (pose.motion && step?.type === 'move') (step.motions ??= [])[Number(pose.path[3])] ??= { ...pose.motion };
  return applyChanges(draft, pose, changes);
}

export function shiftPose(draft: Study, pose: Pose, by: Point): string | undefined {
  const changes = pose.motion
    ? by.map((part, axis): Change => ({ path: ['translate', axis], value: tidySum(pose.translate[axis], part) }))
    : changesToMove(draft, pose.outline, by);
  return changePose(draft, pose, changes);
}

export function turnPose(draft: Study, pose: Pose, degrees: number): string | undefined {
  if (pose.sharedTurn) return turnAlone(draft, pose.outline, pose.sharedTurn, pose.pivot, degrees - pose.rotate);
  const about = pose.written.about === undefined ? pose.about : [];
  return changePose(draft, pose, [
    { path: ['rotate'], value: degrees },
    ...about.map((value, axis): Change => ({ path: ['about', axis], value })),
  ]);
}

/** Along an airfoil's chord, away from the pivot; above any other body as it stands unturned. */
function leverOf({ figure }: Outline, pivot: Point, rotate: number): Point {
  const ends = chordEndsOf(figure);
  if (!ends) return direction(rotate + 90);
  const far = distance(ends.nose, pivot) > distance(ends.tail, pivot) ? ends.nose : ends.tail;
  const length = distance(far, pivot);
  return [(far[0] - pivot[0]) / length, (far[1] - pivot[1]) / length];
}

/** In pixels: how far down the toolbar and the bar of the selection reach. */
const BARS = 108;

export function isUnderBars(point: Point): boolean {
  const { view } = useCamera.getState();
  return view.height > 0 && toPixel(view, point)[1] < BARS;
}

/** Just beyond the body, on the far side where the bars would cover it. A circle that is meshed afresh has nothing to turn. */
export function turnHandleOf({ outline, pivot, rotate, motion }: Pose, pixelLength: number): Point | undefined {
  if ((outline.shape.type === 'circle' || outline.shape.type === 'point') && !motion) return undefined;
  const [front, back] = [1, -1].map((way): Point => {
    const [x, y] = leverOf(outline, pivot, rotate).map((part) => way * part);
    let reach = 0;
    for (const { points } of outline.strands) {
      for (const point of points) reach = Math.max(reach, (point[0] - pivot[0]) * x + (point[1] - pivot[1]) * y);
    }
    reach += HANDLE_GAP * pixelLength;
    return [pivot[0] + reach * x, pivot[1] + reach * y];
  });
  return isUnderBars(front) ? back : front;
}
