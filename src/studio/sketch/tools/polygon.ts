import { distance, type Point } from '../../../kernel/math/plane.ts';
import { orientation } from '../../../kernel/math/predicates.ts';
import { numberTextTo } from '../../viewport/numbers.ts';
import { lockedStep, shifted, SNAP_PIXELS, stepFor } from '../snapping.ts';
import { aim, commit, hovering, previewOf } from './drawing.ts';
import type { Pointer, Tool, ToolState } from './tool.ts';

function pointsSoFar({ gesture }: ToolState): readonly Point[] {
  return gesture?.kind === 'tracing' ? gesture.points : [];
}

function hasArea(points: readonly Point[]): boolean {
  return points.slice(2).some((point) => orientation(...points[0], ...points[1], ...point) !== 0);
}

function isOn(point: Point, pointer: Pointer): boolean {
  return distance(point, pointer.point) <= Math.max(SNAP_PIXELS, pointer.reach) * pointer.pixelLength;
}

function tracing(points: readonly Point[], pointer: Pointer): ToolState & { next: Point } {
  const last = points.at(-1);
  if (!last) return { ...hovering(pointer), next: aim(pointer).point };
  const gesture = { kind: 'tracing', points } as const;
  if (hasArea(points) && isOn(points[0], pointer))
    return { gesture, next: points[0], snap: points[0], readout: 'Close' };
  const step = stepFor(pointer.pixelLength);
  const { point, snap } = pointer.shift
    ? { point: shifted(last, lockedStep(last, pointer.point, step)) }
    : aim(pointer);
  const degrees = (Math.atan2(point[1] - last[1], point[0] - last[0]) * 180) / Math.PI;
  const readout = `${numberTextTo(distance(last, point), step)} at ${numberTextTo(degrees, 1)}°`;
  return { gesture, snap, next: point, readout: isOn(last, pointer) ? undefined : readout };
}

function close(state: ToolState): ToolState {
  const points = pointsSoFar(state);
  const drawn = hasArea(points) && previewOf({ type: 'polygon', points: points.map((point) => [...point]) });
  return drawn ? commit(drawn) : state;
}

export const polygon: Tool = {
  label: 'Polygon',
  key: 'p',
  hint(state) {
    const points = pointsSoFar(state);
    if (points.length === 0) return 'Click each corner';
    return `${hasArea(points) ? 'Click the first point or press Enter to close' : 'Shift locks to 15°'} · Backspace takes a point back`;
  },
  move: (state, pointer) => tracing(pointsSoFar(state), pointer),
  release(state, pointer) {
    const points = pointsSoFar(state);
    const last = points.at(-1);
    const { next } = tracing(points, pointer);
    // A second click in the same place is a double click, however slow.
    if (last && (next === points[0] || isOn(last, pointer) || distance(last, next) === 0)) return close(state);
    return tracing([...points, next], { ...pointer, point: next });
  },
  confirm: close,
  back(state) {
    const points = pointsSoFar(state).slice(0, -1);
    return points.length > 0 ? { gesture: { kind: 'tracing', points }, next: state.next } : {};
  },
};
