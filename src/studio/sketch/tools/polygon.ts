import { distance, type Point } from '../../../kernel/math/plane.ts';
import { orientation } from '../../../kernel/math/predicates.ts';
import { numberTextTo } from '../../numbers.ts';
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

/** In pixels. Less than for a point, since a whole line attracts. */
const ALIGN_PIXELS = 5;

/** Lines a point up, in x or in y, with earlier points that it nearly lines up with. `guides` are those points. */
function aligned(point: Point, points: readonly Point[], pixelLength: number, axes: readonly number[]) {
  const guides = [0, 1].map((axis) =>
    axes.includes(axis)
      ? points.findLast((other) => Math.abs(other[axis] - point[axis]) <= ALIGN_PIXELS * pixelLength)
      : undefined,
  );
  const next: Point = [(guides[0] ?? point)[0], (guides[1] ?? point)[1]];
  return { next, guides: guides.filter((guide) => guide !== undefined) };
}

function tracing(points: readonly Point[], pointer: Pointer): ToolState & { next: Point } {
  const last = points.at(-1);
  if (!last) return { ...hovering(pointer), next: aim(pointer).point };
  const gesture = { kind: 'tracing', points } as const;
  if (hasArea(points) && isOn(points[0], pointer))
    return { gesture, next: points[0], snap: { point: points[0], kind: 'point' }, readout: 'Close' };
  const step = stepFor(pointer.pixelLength);
  const { point, snap } = pointer.shift
    ? { point: shifted(last, lockedStep(last, pointer.point, step)) }
    : aim(pointer);
  // A locked side may slide only along itself.
  const axes = snap ? [] : pointer.shift ? [0, 1].filter((axis) => point[1 - axis] === last[1 - axis]) : [0, 1];
  const { next, guides } = aligned(point, points, pointer.pixelLength, axes);
  const degrees = (Math.atan2(next[1] - last[1], next[0] - last[0]) * 180) / Math.PI;
  const readout = `${numberTextTo(distance(last, next), step)} at ${numberTextTo(degrees, 1)}°`;
  return isOn(last, pointer) ? { gesture, next } : { gesture, snap, next, guides, readout };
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
