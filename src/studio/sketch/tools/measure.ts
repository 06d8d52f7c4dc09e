import { distance, type Point } from '../../../kernel/math/plane.ts';
import { withUnit } from '../../arranging/units.ts';
import { numberText } from '../../numbers.ts';
import { aim } from '../snapping.ts';
import { sideUnder } from './condition.ts';
import { DRAG_THRESHOLD, type Pointer, type Tool, type ToolState } from './tool.ts';

function reach(start: Point, pointer: Pointer): ToolState {
  const { point, snap } = aim(pointer, { from: start });
  return { measured: [start, point], snap, readout: withUnit(numberText(distance(start, point), 5)) };
}

/** A drag, or a click on each end. The card that tells the result also reads the side under the pointer. */
export const measure: Tool = {
  label: 'Measure',
  key: 'm',
  press({ gesture }, pointer) {
    if (gesture?.kind === 'measuring') return { measured: reach(gesture.start, pointer).measured };
    const { point, snap } = aim(pointer, {});
    return { gesture: { kind: 'measuring', from: pointer, start: point }, snap, measured: [point, point] };
  },
  move({ gesture, measured }, pointer) {
    if (gesture?.kind === 'measuring') return { ...reach(gesture.start, pointer), gesture };
    return { measured, snap: aim(pointer, {}).snap, hover: { edge: sideUnder(pointer)?.edge } };
  },
  release(state, pointer) {
    const { gesture } = state;
    if (gesture?.kind !== 'measuring') return state;
    if (distance(gesture.from.pixel, pointer.pixel) < DRAG_THRESHOLD) return state;
    return { measured: reach(gesture.start, pointer).measured };
  },
};
