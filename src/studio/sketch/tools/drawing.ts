import { distance, type Point } from '../../../kernel/math/plane.ts';
import type { WrittenShape } from '../../../study/schema.ts';
import { editStudy } from '../../store/document.ts';
import { addShape } from '../../store/edits.ts';
import { useSelection } from '../../store/selection.ts';
import { modeForNew } from '../domain.ts';
import { pointText, sizeText } from '../measurements.ts';
import { outlineOf, useOutlines, type Outline } from '../outlines.ts';
import { rounded, roundedPoint, snapNear, squared, stepFor, type Snap } from '../snapping.ts';
import { DRAG_THRESHOLD, type Pointer, type Tool, type ToolState } from './tool.ts';

/** Where the pointer puts a point: on an existing one if that is near, else on round numbers. */
export function aim({ point, pixelLength }: Pointer): { point: Point; snap?: Snap } {
  const snap = snapNear(point, pixelLength);
  return { point: snap?.point ?? roundedPoint(point, stepFor(pixelLength)), snap };
}

export function hovering(pointer: Pointer): ToolState {
  const { point, snap } = aim(pointer);
  return { snap, readout: pointText(point, stepFor(pointer.pixelLength)) };
}

/** The shape as it would be added: a hole where it lies wholly inside the domain. */
export function previewOf(written: WrittenShape): Outline | undefined {
  const drawn = outlineOf(written, -1);
  if (!drawn || modeForNew(useOutlines.getState().outlines, drawn) === 'add') return drawn;
  return outlineOf({ name: 'hole', ...written, mode: 'subtract' }, -1);
}

export function commit({ written }: Outline): ToolState {
  let shape: number | undefined;
  editStudy((draft) => (shape = addShape(draft, written)));
  useSelection.setState({ shape });
  return { done: true };
}

type Span = (from: Point, to: Point, how: { shift: boolean; step: number; exact: boolean }) => WrittenShape;

/** The machine of a shape that one drag spans. */
function spanning(span: Span): Pick<Tool, 'press' | 'move' | 'release'> {
  const move = ({ gesture }: ToolState, pointer: Pointer): ToolState => {
    if (gesture?.kind !== 'spanning') return hovering(pointer);
    const { point, snap } = aim(pointer);
    const { shift, pixelLength } = pointer;
    if (distance(gesture.from, point) < DRAG_THRESHOLD * pixelLength) return { gesture };
    const preview = previewOf(span(gesture.from, point, { shift, step: stepFor(pixelLength), exact: Boolean(snap) }));
    const cuts = preview?.shape.mode === 'subtract' ? ' · cuts a hole' : '';
    return { gesture, snap, preview, readout: preview && sizeText(preview) + cuts };
  };
  return {
    press: (_, pointer) => ({ ...hovering(pointer), gesture: { kind: 'spanning', from: aim(pointer).point } }),
    move,
    release(state, pointer) {
      const { preview } = move(state, pointer);
      return preview ? commit(preview) : hovering(pointer);
    },
  };
}

export const rectangle: Tool = {
  label: 'Rectangle',
  key: 'r',
  hint: () => 'Drag from corner to corner · Shift makes a square',
  ...spanning((from, reached, { shift }) => {
    const to = shift ? squared(from, reached) : reached;
    return {
      type: 'rectangle',
      from: [Math.min(from[0], to[0]), Math.min(from[1], to[1])],
      to: [Math.max(from[0], to[0]), Math.max(from[1], to[1])],
    };
  }),
};

export const circle: Tool = {
  label: 'Circle',
  key: 'o',
  hint: () => 'Drag from the centre outward',
  ...spanning((from, to, { step, exact }) => ({
    type: 'circle',
    center: [...from],
    radius: exact ? distance(from, to) : rounded(distance(from, to), step),
  })),
};
