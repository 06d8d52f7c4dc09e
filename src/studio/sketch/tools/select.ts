import { boxAround, distance, type Point } from '../../../kernel/math/plane.ts';
import { isLoose, loadOf, selectedOutlines } from '../../arranging/load.ts';
import { useArranging } from '../../arranging/state.ts';
import { beginGesture, endGesture, useDocument } from '../../store/document.ts';
import { notify } from '../../store/notices.ts';
import { selectShapes, toggleShape, useSelection } from '../../store/selection.ts';
import { moveView } from '../../viewport/camera.ts';
import { panned } from '../../viewport/view.ts';
import { useOutlines } from '../outlines.ts';
import { clickPoints, dragHandle } from '../reshaping.ts';
import { aim } from '../snapping.ts';
import { boxHolds } from '../strands.ts';
import { chooseSide } from './condition.ts';
import { isEditing, type SelectGesture, type Target } from './gestures.ts';
import { gripsOf, moveLoad, placeBackdrop } from './selectCarrying.ts';
import { targetUnder } from './selectTarget.ts';
import { DRAG_THRESHOLD, type Pointer, type Tool, type ToolState } from './tool.ts';

const isSelected = ({ outline }: Target): boolean => useSelection.getState().shapes.includes(outline?.index ?? -1);

function carryFrom(from: Pointer, target: Target): SelectGesture {
  const { outline, handle, turns, corner } = target;
  if (outline && !target.frame && !isSelected(target)) selectShapes([outline.index]);
  beginGesture();
  if (outline && handle) return { kind: 'resizing', from, outline, handle };
  const load = loadOf(selectedOutlines().filter(isLoose));
  if (corner !== undefined) return { kind: 'scaling', from, load, corner };
  if (turns) return { kind: 'turning', from, load, last: from.point, swept: 0 };
  return { kind: 'moving', from, load, grips: gripsOf(load, from.point) };
}

function dragFrom(from: Pointer, target: Target): SelectGesture {
  const { outline, handle, turns, frame, corner, pans, isBackdrop } = target;
  const { backdrop } = useDocument.getState().study;
  if (isBackdrop && backdrop && !from.mod) {
    selectShapes([]);
    useArranging.setState({ backdropChosen: true });
    beginGesture();
    return { kind: 'placing', from, backdrop, target };
  }
  const isHandle = Boolean(handle ?? turns) || corner !== undefined;
  const grips = Boolean(frame) || (outline !== undefined && isLoose(outline));
  const adds = from.shift || useArranging.getState().adding;
  // Holes lie on their plate, so a marquee round them must be able to start there.
  const isGround = outline?.shape.mode === 'add' && !frame && target.edge === undefined && !isSelected(target);
  if (isHandle || (grips && !from.mod && !(adds && isGround))) return carryFrom(from, target);
  if (pans && !adds && !from.mod) return { kind: 'panning', last: from.pixel };
  return { kind: 'enclosing', from: from.point, to: from.point, kept: adds ? useSelection.getState().shapes : [] };
}

/** Selects the shapes that lie wholly within a marquee. */
function enclose(gesture: SelectGesture & { kind: 'enclosing' }, to: Point): ToolState {
  const marquee = boxAround([...gesture.from, ...to]);
  const within = useOutlines
    .getState()
    .outlines.filter(({ box }) => boxHolds(marquee, [box[0], box[1]]) && boxHolds(marquee, [box[2], box[3]]));
  selectShapes([...gesture.kept, ...within.filter(isLoose).map(({ index }) => index)]);
  return { gesture: { ...gesture, to } };
}

function aimForm(pointer: Pointer, isDown: boolean): ToolState {
  const { point, snap } = aim(pointer, {});
  if (isDown) useArranging.getState().aim?.(point);
  return { snap, gesture: isDown ? { kind: 'aiming' } : undefined };
}

function move(state: ToolState, pointer: Pointer): ToolState {
  const { gesture, editing } = state;
  // An undo, or another study opened, ends the gesture under our hands.
  if (isEditing(gesture) && !useDocument.getState().beforeGesture) return {};
  if (useArranging.getState().aim) return aimForm(pointer, gesture?.kind === 'aiming');
  switch (gesture?.kind) {
    case 'pressed':
      // A finger trembles more than a mouse.
      if (distance(gesture.from.pixel, pointer.pixel) < Math.max(DRAG_THRESHOLD, 0.6 * pointer.reach)) return state;
      return move({ gesture: dragFrom(gesture.from, gesture.target) }, pointer);
    case 'panning':
      moveView((view) => panned(view, [pointer.pixel[0] - gesture.last[0], pointer.pixel[1] - gesture.last[1]]));
      return { gesture: { kind: 'panning', last: pointer.pixel } };
    case 'enclosing':
      return enclose(gesture, pointer.point);
    case 'placing':
      return placeBackdrop(gesture, pointer);
    case 'moving':
    case 'turning':
    case 'scaling':
      return moveLoad(gesture, pointer);
    case 'resizing':
      return { ...dragHandle(gesture, pointer), gesture };
    default:
      return { editing, hover: targetUnder(pointer) };
  }
}

function click({ target, from, editing }: SelectGesture & { kind: 'pressed' }): ToolState {
  const { outline, edge, isBackdrop = false, turns, corner } = target;
  if (turns || corner !== undefined) return { hover: target };
  const adds = from.shift || useArranging.getState().adding === true;
  useArranging.setState({ backdropChosen: isBackdrop });
  useSelection.setState({ cell: undefined });
  if (adds && editing && edge === undefined && !outline) return { editing };
  // Shift adds a side where sides are being chosen, and else a shape.
  if (adds && outline && !(editing && edge !== undefined)) {
    toggleShape(outline.index);
    return {};
  }
  // Whoever Shift-clicks the outlines of shapes may mean those shapes, so they are selected along with the sides.
  selectShapes([...(adds ? useSelection.getState().shapes : []), ...(outline ? [outline.index] : [])]);
  return { editing: chooseSide(target, from, adds ? editing : undefined) };
}

const HINTS: Partial<Record<string, string>> = {
  moving: 'Shift locks to 15° · Ctrl does not snap · Esc puts it back',
  turning: 'Shift locks to 15° · Esc puts it back',
  scaling: 'Alt scales about the middle · Esc puts it back',
  resizing: 'Esc puts it back',
};

export const select: Tool = {
  label: 'Select',
  key: 'v',
  hint: ({ gesture }) => gesture && HINTS[gesture.kind],
  press({ editing }, pointer) {
    if (useArranging.getState().aim) return aimForm(pointer, true);
    const target = targetUnder(pointer);
    return { gesture: { kind: 'pressed', from: pointer, target, editing }, hover: target };
  },
  move,
  release({ gesture }, pointer) {
    if (gesture?.kind === 'aiming') return {};
    if (gesture && 'pending' in gesture && useDocument.getState().beforeGesture) {
      const held = gesture.pending?.edit();
      if (held) notify('info', held);
    }
    if (isEditing(gesture)) endGesture();
    if (gesture?.kind !== 'pressed') return { hover: targetUnder(pointer) };
    return clickPoints(gesture.target, pointer) ?? click(gesture);
  },
};
