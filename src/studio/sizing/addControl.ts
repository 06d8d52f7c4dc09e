import { typeOfControl, type ControlType } from '../../study/controls/table.ts';
import { openRow } from '../outline/openRow.ts';
import { outlineAt, useOutlines } from '../sketch/outlines.ts';
import { chooseTool } from '../sketch/sketch.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { useSelection } from '../store/selection.ts';
import { addStep, isMesher } from '../store/steps.ts';
import { useCamera } from '../viewport/camera.ts';
import { numberOf, placementOf, resolvedControl } from './placement.ts';
import { controlsIn, mesherIn } from './mesher.ts';
import { startingControl } from './startingControl.ts';
import { namesOf } from './wording.ts';

/** Adds a control to the mesher, and opens its form. */
export function addControl(
  type: ControlType,
  sides: readonly string[] | undefined = useSelection.getState().sides,
): void {
  const { outlines, parameters } = useOutlines.getState();
  const [view, shape] = [useCamera.getState().view, outlineAt(useSelection.getState().shape)];
  let step = mesherIn();
  const before = controlsIn(useDocument.getState().study, step);
  const taken = before.flatMap((control) => {
    const resolved = resolvedControl(control, parameters);
    const placement = resolved && placementOf(resolved);
    return placement ? [placement.middle] : [];
  });
  editStudy((draft) => {
    if (step < 0) step = addStep(draft, 'mesh');
    const mesher = draft.steps[step];
    if (!isMesher(mesher)) return;
    const size = numberOf(mesher.size, parameters);
    (mesher.controls ??= []).push(startingControl(type, { outlines, view, size, taken, sides, shape }));
  });
  useSelection.setState({ shape: undefined });
  chooseTool('select');
  openRow(['steps', step, 'controls', before.length]);
}

/** Opens the control of that type that is on just these sides, or else adds one. */
function controlSides(type: ControlType, sides: readonly string[]): void {
  const step = mesherIn();
  const index = controlsIn(useDocument.getState().study, step).findIndex((control) => {
    const names = namesOf(control);
    return typeOfControl(control) === type && names.length === sides.length && sides.every((s) => names.includes(s));
  });
  if (index < 0) addControl(type, sides);
  else openRow(['steps', step, 'controls', index]);
}

export const sizeSides = (sides: readonly string[]): void => controlSides('side', sides);
export const countSides = (sides: readonly string[]): void => controlSides('count', sides);
