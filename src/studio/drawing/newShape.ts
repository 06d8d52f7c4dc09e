import type { WrittenShape } from '../../study/schema.ts';
import { stepFor } from '../rounding.ts';
import { modeForNew } from '../sketch/domain.ts';
import { pointText } from '../sketch/measurements.ts';
import { outlineOf, useOutlines, type Outline } from '../sketch/outlines.ts';
import type { Snap } from '../sketch/snapping.ts';
import type { Pointer, ToolState } from '../sketch/tools/tool.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { editStudy } from '../store/document.ts';
import { addShape } from '../store/edits.ts';
import { useSelection } from '../store/selection.ts';

/** Before the first point is placed. */
export function hovering({ point, snap }: { point: Point; snap?: Snap }, { pixelLength }: Pointer): ToolState {
  return { snap, readout: pointText(point, stepFor(pixelLength)) };
}

/** The shape as it would be added. One without a mode of its own is a hole where it lies wholly inside the domain. */
export function previewOf(written: WrittenShape): Outline | undefined {
  const { outlines, parameters } = useOutlines.getState();
  const drawn = outlineOf(written, -1, parameters);
  if (!drawn || written.mode || modeForNew(outlines, drawn) === 'add') return drawn;
  return outlineOf({ name: 'hole', ...written, mode: 'subtract' }, -1, parameters);
}

export function commit(written: WrittenShape): ToolState {
  let shape: number | undefined;
  editStudy((draft) => (shape = addShape(draft, written)));
  useSelection.setState({ shape });
  return { done: true };
}
