import { applyAffine, type Point } from '../../kernel/math/plane.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { applyChanges, expressionAt, heldText } from './dimensions.ts';
import { changesToResize, handlesOf, type Handle } from './handles.ts';
import { pointText, sizeText } from './measurements.ts';
import { outlineAt, type Outline } from './outlines.ts';
import { nearestOf, snapNear, stepFor } from './snapping.ts';
import type { Target } from './tools/gestures.ts';
import type { Pointer, ToolState } from './tools/tool.ts';

/** The handle of the selected shape that lies under the pointer. */
export function handleAt(outline: Outline, { point, pixelLength, reach }: Pointer): Handle | undefined {
  const handles = handlesOf(outline, pixelLength);
  const nearest = nearestOf(
    handles.map((each) => each.point),
    point,
    1.4 * reach * pixelLength,
  );
  return handles.find((each) => each.point === nearest)?.handle;
}

/** One move of a drag that began at `from`. It edits the study, and returns what to show. */
export function dragHandle(
  { from, outline, handle }: { readonly from: Pointer; readonly outline: Outline; readonly handle: Handle },
  { point, pixelLength, shift }: Pointer,
): ToolState {
  const start = applyAffine(outline.placement, handle.at);
  const free: Point = [start[0] + (point[0] - from.point[0]), start[1] + (point[1] - from.point[1])];
  const snap = !shift && handle.name !== 'scale' ? snapNear(free, pixelLength, [outline.index]) : undefined;
  const changes = changesToResize(outline, handle, {
    point: snap?.point ?? free,
    pixelLength,
    shift,
    exact: Boolean(snap),
  });
  let held =
    handle.name === 'scale'
      ? changes.flatMap(({ path }) => expressionAt(useDocument.getState().study, outline, path) ?? []).at(0)
      : undefined;
  if (held === undefined) editStudy((draft) => (held = applyChanges(draft, outline, changes)));
  const text =
    handle.way === undefined && changes.length === 2
      ? pointText([changes[0].value, changes[1].value], stepFor(pixelLength))
      : sizeText(outlineAt(outline.index) ?? outline);
  return { snap, hover: { outline, handle }, readout: held === undefined ? text : heldText(held) };
}

/** A click or a double click that may be meant for a shape's points. Nothing if it is not. */
export function clickPoints(_target: Target, _pointer: Pointer): ToolState | undefined {
  return undefined;
}
