import { applyAffine, invertAffine, type Point } from '../../kernel/math/plane.ts';
import { ridersOn, type Rider } from '../arranging/riders.ts';
import { numberText } from '../numbers.ts';
import { stepFor } from '../rounding.ts';
import { applyChanges, expressionAt, heldText } from '../sketch/dimensions.ts';
import type { Handle } from '../sketch/handles.ts';
import { pointText, sizeText } from '../sketch/measurements.ts';
import { outlineAt, type Outline } from '../sketch/outlines.ts';
import { aim, nearestOf, snapNear, type Snap } from '../sketch/snapping.ts';
import type { Target } from '../sketch/tools/gestures.ts';
import type { Pointer, ToolState } from '../sketch/tools/tool.ts';
import { useDocument } from '../store/document.ts';
import { chainOf, nodeNamed, nodeNearest } from './chain.ts';
import { choosePoint } from './chosenPoint.ts';
import { editable } from './editable.ts';
import { handlesOf, ownPixel } from './handles.ts';
import { aimAtSides } from './onSides.ts';
import { carry } from './picks.ts';
import { insertPoint } from './pointEdits.ts';
import { gapsOf, neighboursOf, pointHandles } from './pointHandles.ts';
import { editShape } from './shapeEdit.ts';

/** A handle as it was when its drag began. */
export interface Grip {
  readonly from: Pointer;
  readonly outline: Outline;
  readonly handle: Handle;
  readonly riders?: readonly Rider[];
}

export function handleAt(outline: Outline, { point, pixelLength, reach }: Pointer): Handle | undefined {
  const handles = handlesOf(outline, pixelLength);
  const nearest = nearestOf(
    handles.map((each) => each.point),
    point,
    1.4 * reach * pixelLength,
  );
  return handles.find((each) => each.point === nearest)?.handle;
}

/** A point lines up with its neighbours, and the end of an open line goes onto a side. A size snaps to points alone. */
function snapFor(outline: Outline, handle: Handle, pointer: Pointer): Snap | undefined {
  const { point, pixelLength, shift, mod } = pointer;
  const except = [outline.index];
  if (handle.kind === 'scale' || handle.kind === 'cut' || (handle.way && (shift || mod))) return undefined;
  if (handle.kind === 'size') return snapNear(point, pixelLength, except);
  if (handle.way) return aim(pointer, { except }).snap;
  const node = nodeNamed(outline, handle.name)!;
  const guides = neighboursOf(node).map(({ at }) => applyAffine(outline.placement, at));
  const isEnd = !node.within && guides.length < 2;
  return (isEnd ? aimAtSides : aim)(pointer, { from: guides.at(0), guides, except }).snap;
}

const newPoints = new WeakMap<Grip, Grip>();

/** The drag of a side's middle is that of a new point there, which its first move inserts. */
function withNewPoint(gesture: Grip): Grip | undefined {
  if (newPoints.has(gesture)) return newPoints.get(gesture);
  const before = editable(gesture.outline);
  const { side, index } = gapsOf(before).find(({ name }) => name === gesture.handle.name)!;
  if (editShape(before, (draft) => void insertPoint(draft, before, side, index))) return undefined;
  const outline = outlineAt(before.index)!;
  const { name } = nodeNearest(outline, gesture.handle.at);
  const handle = pointHandles(outline, 0).find((each) => each.name === name)!;
  const riders = ridersOn(useDocument.getState().study, [outline.index]);
  return newPoints.set(gesture, { from: gesture.from, outline, handle, riders }).get(gesture);
}

export function dragHandle(given: Grip, pointer: Pointer): ToolState {
  const gesture = given.handle.kind === 'middle' ? withNewPoint(given) : given;
  if (!gesture) return { readout: 'This side has no room for another point between its cuts.' };
  const { from, handle } = gesture;
  const outline = editable(gesture.outline);
  const start = applyAffine(outline.placement, handle.at);
  const free: Point = [start[0] + (pointer.point[0] - from.point[0]), start[1] + (pointer.point[1] - from.point[1])];
  const snap = snapFor(outline, handle, { ...pointer, point: free });
  const to = applyAffine(invertAffine(outline.placement), snap?.point ?? free);
  const pixel = ownPixel(outline, pointer.pixelLength);
  // What was snapped to is not rounded.
  const step = stepFor(snap ? 1e-14 * Math.max(Math.abs(to[0]), Math.abs(to[1]), pixel) : pixel);
  const changes = handle.changes({ to, step, shift: pointer.shift });
  let held =
    handle.kind === 'scale'
      ? changes.flatMap(({ path }) => expressionAt(useDocument.getState().study, outline, path) ?? []).at(0)
      : undefined;
  const refusal = held ? undefined : editShape(outline, (draft) => void (held = applyChanges(draft, outline, changes)));
  if (gesture.riders) carry(gesture.riders);
  const text = !handle.way
    ? pointText(snap?.point ?? free, stepFor(pointer.pixelLength))
    : handle.kind === 'cut'
      ? numberText(changes[0].value, 4)
      : sizeText(outlineAt(outline.index) ?? outline);
  return { snap, hover: { outline, handle }, readout: refusal ?? (held ? heldText(held) : text) };
}

/** A click on a point, or on its cut, chooses it. Any other click lets go of the chosen one. */
export function clickPoints(target: Target, { shift }: Pointer): ToolState | undefined {
  const { outline, handle } = target;
  const name = handle?.kind === 'cut' ? handle.name.replace(/^\w+ at /, '') : handle?.name;
  const node = outline && !shift ? chainOf(editable(outline)).nodes.find((each) => each.name === name) : undefined;
  choosePoint(node);
  return node && { hover: target };
}
