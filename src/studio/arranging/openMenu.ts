import type { Point } from '../../kernel/math/plane.ts';
import { chooseTool } from '../sketch/sketch.ts';
import type { Pointer } from '../sketch/tools/pointer.ts';
import { targetUnder } from '../sketch/tools/selectTarget.ts';
import { selectShapes, useSelection } from '../store/selection.ts';
import { useArranging } from './state.ts';

/** Opens the menu of commands for what lies under the pointer, which it selects unless that is selected already. */
export function openMenuAt(pointer: Pointer, onPage: Point): void {
  chooseTool('select');
  const { outline, frame, isBackdrop = false } = targetUnder(pointer);
  const isSelected = outline && useSelection.getState().shapes.includes(outline.index);
  if (isBackdrop || !(isSelected || frame)) selectShapes(outline ? [outline.index] : []);
  useArranging.setState({ menu: onPage, menuPixel: pointer.pixel, backdropChosen: isBackdrop });
}
