import type { PointerEvent as ReactPointerEvent } from 'react';
import { create } from 'zustand';
import type { StudyPath } from '../../kernel/base/fault.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';
import { valueAt } from '../../study/valueAt.ts';
import { stepFor } from '../rounding.ts';
import { applyChanges, heldText } from '../sketch/dimensions.ts';
import { aim } from '../sketch/snapping.ts';
import { beginGesture, cancelGesture, editStudy, endGesture, useDocument } from '../store/document.ts';
import { useCamera } from '../viewport/camera.ts';
import { toPixel, toStudy } from '../viewport/view.ts';
import type { Grip } from './placement.ts';

/** What the drag under way has come to, and where its pointer is. */
export const useDrag = create<{ pixel?: Point; readout?: string }>(() => ({}));

/** In pixels: a press that moves less is a click. */
const SLACK = 3;

export function pixelOf({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>, layer: Element): Point {
  const { left, top } = layer.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** Has a grip follow the pointer that has just come down, as one undo step. Esc rolls it back. */
export function dragGrip(
  press: ReactPointerEvent<SVGElement>,
  grip: Pick<Grip, 'point' | 'changes'>,
  path: StudyPath,
  resolved: object,
): void {
  const layer = press.currentTarget.ownerSVGElement!;
  const start = { path, written: valueAt(useDocument.getState().study, path) as object, shape: resolved };
  const [from, held] = [pixelOf(press, layer), toPixel(useCamera.getState().view, grip.point)];
  const stop = new AbortController();
  let hasBegun = false;

  const move = (event: PointerEvent): void => {
    const at = pixelOf(event, layer);
    if (event.pointerId !== press.pointerId || (!hasBegun && distance(at, from) < SLACK)) return;
    if (!hasBegun) beginGesture();
    hasBegun = true;
    const { view } = useCamera.getState();
    const pixel: Point = [held[0] + at[0] - from[0], held[1] + at[1] - from[1]];
    const [pixelLength, mod] = [1 / view.scale, event.ctrlKey || event.metaKey];
    const pointer = { pixel, point: toStudy(view, pixel), pixelLength, reach: SLACK, shift: event.shiftKey, mod };
    const { point } = aim(pointer, event.shiftKey ? { from: grip.point } : {});
    const changes = grip.changes(point, stepFor(pixelLength));
    let expression: string | undefined;
    editStudy((draft) => (expression = applyChanges(draft, start, changes)));
    const values = changes.slice(0, 2).map(({ value }) => value);
    useDrag.setState({ pixel: at, readout: expression === undefined ? values.join(', ') : heldText(expression) });
  };
  const end = (finish: () => void): void => {
    stop.abort();
    useDrag.setState({}, true);
    if (hasBegun) finish();
  };
  const key = (event: KeyboardEvent): void => {
    // No other key may edit the study under the drag.
    event.stopPropagation();
    if (event.key === 'Escape') end(cancelGesture);
  };
  const options = { signal: stop.signal, capture: true };
  // The layer outlives a grip that leaves the view.
  layer.setPointerCapture(press.pointerId);
  addEventListener('pointermove', move, options);
  addEventListener('pointerup', () => end(endGesture), options);
  addEventListener('pointercancel', () => end(cancelGesture), options);
  addEventListener('keydown', key, options);
}
