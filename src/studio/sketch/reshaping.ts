import type { Grip } from '../drawing/dragging.ts';
import type { Handle } from './handles.ts';
import { loadedKit } from './kit.ts';
import type { Outline } from './outlines.ts';
import type { Target } from './tools/gestures.ts';
import type { Pointer, ToolState } from './tools/tool.ts';

/** The handle of the selected shape that lies under the pointer. There are none until the kit has come. */
export function handleAt(outline: Outline, pointer: Pointer): Handle | undefined {
  return loadedKit()?.handleAt(outline, pointer);
}

/** One move of a drag. It edits the study, and returns what to show. */
export function dragHandle(grip: Grip, pointer: Pointer): ToolState {
  return loadedKit()?.dragHandle(grip, pointer) ?? {};
}

/** A click that may be meant for one of a shape's points. Nothing if it is not. */
export function clickPoints(target: Target, pointer: Pointer): ToolState | undefined {
  return loadedKit()?.clickPoints(target, pointer);
}
