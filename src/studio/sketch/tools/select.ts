import { applyAffine, distance, turnBetween, type Point } from '../../../kernel/math/plane.ts';
import type { Study } from '../../../study/schema.ts';
import { numberText } from '../../numbers.ts';
import { beginGesture, editStudy, endGesture, useDocument } from '../../store/document.ts';
import { useSelection } from '../../store/selection.ts';
import { boxOfBodies, moveView } from '../../viewport/camera.ts';
import { panned } from '../../viewport/view.ts';
import { applyChanges, expressionAt } from '../dimensions.ts';
import { canBeGripped, rimAt, shapeAt } from '../domain.ts';
import { changesToResize, handlesOf } from '../handles.ts';
import { pointText, sizeText } from '../measurements.ts';
import { outlineAt, useOutlines } from '../outlines.ts';
import { poseOf, shiftPose, turnHandleOf, turnPose } from '../pose.ts';
import {
  LOCK_DEGREES,
  lockedStep,
  nearestOf,
  pointsOf,
  rounded,
  roundedPoint,
  snapped,
  stepFor,
  tidySum,
} from '../snapping.ts';
import { sideUnder } from './condition.ts';
import {
  DRAG_THRESHOLD,
  isEditing,
  type Gesture,
  type Pointer,
  type Target,
  type Tool,
  type ToolState,
} from './tool.ts';

function targetUnder(pointer: Pointer): Target {
  const { point, pixelLength } = pointer;
  const reach = pointer.reach * pixelLength;
  const selected = outlineAt(useSelection.getState().shape);
  const grip = selected && turnHandleOf(poseOf(useDocument.getState().study, selected), pixelLength);
  if (grip && distance(grip, point) <= 2 * reach) return { outline: selected, turns: true };
  const handles = selected ? handlesOf(selected, pixelLength) : [];
  const nearest = nearestOf(
    handles.map((each) => each.point),
    point,
    1.4 * reach,
  );
  const handle = handles.find((each) => each.point === nearest)?.handle;
  const outlines = useOutlines.getState().outlines.filter((outline) => canBeGripped(outline, pixelLength));
  const under = shapeAt(outlines, point, reach);
  const isFarField = under?.shape.mode === 'add' && boxOfBodies() !== undefined;
  const outline = handle ? selected : isFarField ? rimAt(outlines, point, reach) : under;
  return { outline, handle, side: sideUnder(pointer) };
}

export function heldText(expression: string): string {
  return `Held by the expression “${expression}”. Edit it in the panel.`;
}

/** Returns what to tell the user, where an expression held a change back. */
function change(recipe: (draft: Study) => string | undefined): string | undefined {
  let held: string | undefined;
  editStudy((draft) => (held = recipe(draft)));
  return held === undefined ? undefined : heldText(held);
}

/** A shape with more points than this snaps only by the one nearest the grip. */
const MOST_SNAPPING_POINTS = 12;

function moveShape(gesture: Gesture & { kind: 'moving' }, { point, pixelLength, shift }: Pointer): ToolState {
  const { from, pose } = gesture;
  const { outline } = pose;
  const step = stepFor(pixelLength);
  const raw: Point = [point[0] - from.point[0], point[1] - from.point[1]];
  const own = pointsOf(outline);
  const gripped = nearestOf(own, from.point)!;
  let by = shift ? lockedStep(from.point, point, step) : roundedPoint(raw, step);
  let snap: Point | undefined;
  for (const each of shift ? [] : own.length > MOST_SNAPPING_POINTS ? [gripped] : [gripped, ...own]) {
    snap = snapped(useOutlines.getState().outlines, [each[0] + raw[0], each[1] + raw[1]], pixelLength, outline.index);
    if (!snap) continue;
    by = [tidySum(snap[0], -each[0]), tidySum(snap[1], -each[1])];
    break;
  }
  const held = change((draft) => shiftPose(draft, pose, by));
  return { gesture, snap, readout: held ?? pointText(pointsOf(outlineAt(outline.index) ?? outline)[0], step) };
}

/** In degrees. */
const TURN_STEP = 0.1;

function turnShape(gesture: Gesture & { kind: 'turning' }, { point, shift }: Pointer): ToolState {
  const { pose, last } = gesture;
  const lever = ([x, y]: Point): Point => [x - pose.pivot[0], y - pose.pivot[1]];
  const swept = gesture.swept + turnBetween(lever(last), lever(point));
  const free = pose.rotate + (180 * swept) / Math.PI;
  const degrees = rounded(shift ? LOCK_DEGREES * Math.round(free / LOCK_DEGREES) : free, TURN_STEP);
  const held = change((draft) => turnPose(draft, pose, degrees));
  const reached = poseOf(useDocument.getState().study, outlineAt(pose.outline.index) ?? pose.outline).rotate;
  return { gesture: { ...gesture, last: point, swept }, readout: held ?? `${numberText(reached, 4)}°` };
}

function resizeShape(gesture: Gesture & { kind: 'resizing' }, { point, pixelLength, shift }: Pointer): ToolState {
  const { from, outline, handle } = gesture;
  // The handle keeps its distance from the pointer, or it would jump when gripped off centre.
  const start = applyAffine(outline.placement, handle.at);
  const free: Point = [start[0] + (point[0] - from.point[0]), start[1] + (point[1] - from.point[1])];
  const snaps = !shift && handle.name !== 'scale';
  const snap = snaps ? snapped(useOutlines.getState().outlines, free, pixelLength, outline.index) : undefined;
  const changes = changesToResize(outline, handle, { point: snap ?? free, pixelLength, shift, exact: Boolean(snap) });
  // A scale and the shift that goes with it make sense only together.
  const blocking = changes.flatMap(({ path }) => expressionAt(useDocument.getState().study, outline, path) ?? []);
  const held =
    handle.name === 'scale' && blocking.length > 0
      ? heldText(blocking[0])
      : change((draft) => applyChanges(draft, outline, changes));
  const isPoint = handle.way === undefined && changes.length === 2;
  const text = isPoint
    ? pointText([changes[0].value, changes[1].value], stepFor(pixelLength))
    : sizeText(outlineAt(outline.index) ?? outline);
  return { gesture, snap, hover: { outline, handle }, readout: held ?? text };
}

function dragFrom(from: Pointer, { outline, handle, turns }: Target): Gesture {
  if (!outline) return { kind: 'panning', last: from.pixel };
  useSelection.setState({ shape: outline.index });
  beginGesture();
  if (handle) return { kind: 'resizing', from, outline, handle };
  const pose = poseOf(useDocument.getState().study, outline);
  return turns ? { kind: 'turning', pose, last: from.point, swept: 0 } : { kind: 'moving', from, pose };
}

function move(state: ToolState, pointer: Pointer): ToolState {
  const { gesture, editing } = state;
  switch (gesture?.kind) {
    case 'pressed':
      if (distance(gesture.from.pixel, pointer.pixel) < DRAG_THRESHOLD) return state;
      return move({ gesture: dragFrom(gesture.from, gesture.target) }, pointer);
    case 'panning':
      moveView((view) => panned(view, [pointer.pixel[0] - gesture.last[0], pointer.pixel[1] - gesture.last[1]]));
      return { gesture: { kind: 'panning', last: pointer.pixel } };
    case 'moving':
    case 'turning':
    case 'resizing':
      // An undo, or another study opened, ends the gesture under our hands.
      if (!useDocument.getState().beforeGesture) return {};
      if (gesture.kind === 'turning') return turnShape(gesture, pointer);
      return gesture.kind === 'moving' ? moveShape(gesture, pointer) : resizeShape(gesture, pointer);
    default:
      return { editing, hover: targetUnder(pointer) };
  }
}

export const select: Tool = {
  label: 'Select',
  key: 'v',
  hint({ gesture }) {
    if (gesture?.kind === 'moving' || gesture?.kind === 'turning') return 'Shift locks to 15° · Esc puts it back';
    return gesture?.kind === 'resizing' ? 'Esc puts it back' : undefined;
  },
  press(_, pointer) {
    const target = targetUnder(pointer);
    return { gesture: { kind: 'pressed', from: pointer, target }, hover: target };
  },
  move,
  release({ gesture }, pointer) {
    if (isEditing(gesture)) endGesture();
    if (gesture?.kind !== 'pressed') return { hover: targetUnder(pointer) };
    const { outline, side } = gesture.target;
    useSelection.setState({ shape: outline?.index, cell: undefined });
    return { editing: side && { names: side, point: gesture.from.point } };
  },
};
