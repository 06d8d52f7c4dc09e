import { diagonal, direction, type Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { applyChanges, type Change, type Edited } from './dimensions.ts';
import { motionOf, motionsOn, type Motion, type WrittenMotion } from './motions.ts';
import { changesToMove } from './moving.ts';
import { useOutlines, type Outline } from './outlines.ts';
import { roundedPoint, stepFor, tidySum } from './snapping.ts';

/** What says where a body stands: its motion in a study that moves the mesh, and else the shape itself. */
export interface Pose extends Edited {
  readonly outline: Outline;
  /** Set where it is a motion. The study may not have it yet. */
  readonly motion?: WrittenMotion;
  readonly rotate: number;
  readonly translate: Point;
  /** The point of the study that it turns about. */
  readonly pivot: Point;
  /** What `about` must become for that. */
  readonly about: Point;
}

/** In pixels: from the shape to its turn handle. */
const HANDLE_GAP = 34;

/** The last motion of a body, or the one that it would get in the last `move` step. A guide is no part of the mesh. */
function motionFor(study: Study, { shape, index }: Outline): Motion | undefined {
  const last = study.steps.findLastIndex((step) => step.type === 'move');
  const step = study.steps[last];
  if (step?.type !== 'move' || shape.mode === 'guide') return undefined;
  const { parameters } = useOutlines.getState();
  const on = shapeName(shape, index);
  const own = motionsOn(study, on, parameters).at(-1);
  return own?.path[1] === last
    ? own
    : motionOf({ on }, ['steps', last, 'motions', step.motions?.length ?? 0], parameters);
}

export function poseOf(study: Study, outline: Outline): Pose {
  const motion = motionFor(study, outline);
  const { path, written } = motion ?? outline;
  const shape = motion?.resolved ?? outline.shape;
  const { rotate, translate } = shape;
  const { box } = outline;
  // Until a body has been turned, it turns about its middle rather than about the origin.
  const isFree = written.about === undefined && written.rotate === undefined && motion?.written.scale === undefined;
  const middle: Point = [(box[0] + box[2]) / 2 - translate[0], (box[1] + box[3]) / 2 - translate[1]];
  const about = isFree ? roundedPoint(middle, stepFor(diagonal(box) / 200)) : shape.about;
  const pivot: Point = [about[0] + translate[0], about[1] + translate[1]];
  return { outline, path, written, shape, motion: motion?.written, rotate, translate, about, pivot };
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
  const about = pose.written.about === undefined ? pose.about : [];
  return changePose(draft, pose, [
    { path: ['rotate'], value: degrees },
    ...about.map((value, axis): Change => ({ path: ['about', axis], value })),
  ]);
}

/** Above the body as it stands unturned. A circle that is meshed afresh has nothing to turn. */
export function turnHandleOf({ outline, pivot, rotate, motion }: Pose, pixelLength: number): Point | undefined {
  if (outline.shape.type === 'circle' && !motion) return undefined;
  const [x, y] = direction(rotate + 90);
  let reach = 0;
  for (const { points } of outline.strands) {
    for (const point of points) reach = Math.max(reach, (point[0] - pivot[0]) * x + (point[1] - pivot[1]) * y);
  }
  reach += HANDLE_GAP * pixelLength;
  return [pivot[0] + reach * x, pivot[1] + reach * y];
}
