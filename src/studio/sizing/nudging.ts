import type { Point } from '../../kernel/math/plane.ts';
import { openRow } from '../outline/openRow.ts';
import { stepFor } from '../rounding.ts';
import { applyChanges, heldText } from '../sketch/dimensions.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { shifted } from '../sketch/snapping.ts';
import { beginGesture, editStudy, endGesture, useDocument } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { isMesher } from '../store/steps.ts';
import { useCamera } from '../viewport/camera.ts';
import { controlsIn } from './mesher.ts';
import { placementOf, resolvedControl } from './placement.ts';

/** In the steps that a drag rounds to. */
const COPY_SHIFT: Point = [10, -10];

/** Moves a control that has a place, by some of the steps that a drag rounds to. */
export function nudgeControl(step: number, index: number, [across, up]: Point): void {
  const written = controlsIn(useDocument.getState().study, step).at(index);
  const shape = written && resolvedControl(written, useOutlines.getState().parameters);
  const mover = shape && placementOf(shape)?.grips[0];
  if (!mover) return;
  const unit = stepFor(1 / useCamera.getState().view.scale);
  const changes = mover.changes(shifted(mover.point, [across * unit, up * unit]), unit);
  const start = { path: ['steps', step, 'controls', index], written: written as object, shape };
  let held: string | undefined;
  editStudy((draft) => (held = applyChanges(draft, start, changes)));
  if (held !== undefined) notify('info', heldText(held));
}

/** Adds a copy, and opens it. One whose place is plain numbers goes beside the original. */
export function duplicateControl(step: number, index: number): void {
  const controls = controlsIn(useDocument.getState().study, step);
  const place = ['at', 'center', 'from', 'to'].flatMap((key): unknown => Reflect.get(controls[index], key) ?? []);
  beginGesture();
  editStudy(({ steps }) => {
    const mesher = steps[step];
    if (isMesher(mesher)) mesher.controls?.push(structuredClone(controls[index]));
  });
  if (place.every((value) => typeof value === 'number')) nudgeControl(step, controls.length, COPY_SHIFT);
  endGesture();
  openRow(['steps', step, 'controls', controls.length]);
}
