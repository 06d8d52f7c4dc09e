import { inputFault } from '../../kernel/base/fault.ts';
import { distance, length } from '../../kernel/math/plane.ts';
import { numberText } from '../numbers.ts';
import { stepFor } from '../rounding.ts';
import { stepText } from '../sketch/measurements.ts';
import type { Outline } from '../sketch/outlines.ts';
import { aim, SNAP_PIXELS } from '../sketch/snapping.ts';
import { usePen } from '../sketch/tools/drawingTools.ts';
import type { Machine, Mark, Placed, Pointer, ToolState, Tracing } from '../sketch/tools/tool.ts';
import { awaitsEnd, closedShape, hasArea, markAfter, openShape } from './marks.ts';
import { commit, hovering, previewOf } from './newShape.ts';
import { aimAtSides } from './onSides.ts';
import { placedAt, typedPoint } from './typed.ts';

const NOTHING: Tracing = { kind: 'tracing', marks: [] };

const tracingOf = ({ gesture }: ToolState): Tracing => (gesture?.kind === 'tracing' ? gesture : NOTHING);

function isOn({ at }: Placed, pointer: Pointer): boolean {
  return distance(at, pointer.point) <= Math.max(SNAP_PIXELS, pointer.reach) * pointer.pixelLength;
}

/** Of the sizes involved. Typed steps that come back this near to the first point have closed the shape. */
const CLOSING_ROUNDING = 1e-10;

/** The machine of a line that is drawn point by point, with whichever pen is chosen. A crack never closes, and a line only on its first point. */
function tracing(kind: 'polygon' | 'line' | 'crack'): Machine {
  const mode = kind === 'crack' ? kind : 'region';
  const outlineThrough = (marks: readonly Mark[]): Outline | undefined =>
    marks.length > 1 ? previewOf(openShape(marks, mode)) : undefined;
  const traced = (marks: readonly Mark[]): Tracing => ({ kind: 'tracing', marks, drawn: outlineThrough(marks) });
  const extended = ({ marks, drawn }: Tracing, placed: Placed): Mark[] => [
    ...marks,
    markAfter(marks, drawn, usePen.getState(), placed),
  ];
  const closing = (gesture: Tracing): Outline | undefined => {
    if (mode === 'crack' || gesture.marks.length < 2) return undefined;
    const marks = extended(gesture, gesture.marks[0]);
    return hasArea(marks) && !awaitsEnd(marks) ? previewOf(closedShape(marks)) : undefined;
  };

  const leaveOpen = (state: ToolState): ToolState => {
    const { drawn } = tracingOf(state);
    return drawn ? commit(drawn.written) : state;
  };
  const confirm = (state: ToolState): ToolState => {
    if (kind !== 'polygon') return leaveOpen(state);
    const closed = closing(tracingOf(state));
    return closed ? commit(closed.written) : state;
  };

  /** Nothing if no arc leads there. */
  const add = (gesture: Tracing, placed: Placed): ToolState | undefined => {
    const next = traced(extended(gesture, placed));
    if (next.marks.length > 1 && !next.drawn) return undefined;
    if (next.marks.at(-1)!.by === 'arc') usePen.setState('line', true);
    return { gesture: next };
  };

  const move = (state: ToolState, pointer: Pointer): ToolState => {
    const gesture = tracingOf(state);
    const { marks } = gesture;
    const last = marks.at(-1);
    const aimed = (kind === 'polygon' ? aim : aimAtSides)(pointer, {
      from: last?.at,
      guides: marks.map(({ at }) => at),
    });
    if (!last) return { ...hovering(aimed, pointer), next: aimed.point };
    const closed = isOn(marks[0], pointer) && closing(gesture);
    if (closed)
      return {
        gesture,
        preview: closed,
        next: marks[0].at,
        snap: { point: marks[0].at, kind: 'point' },
        readout: 'Close',
      };
    if (isOn(last, pointer) || distance(last.at, aimed.point) === 0) return { gesture };
    const preview = outlineThrough(extended(gesture, placedAt(aimed.point)));
    const curve = preview?.figure.strokes.at(-1)?.curve;
    const radius = curve?.kind === 'ellipse' ? ` · R ${numberText(length(...curve.u), 4)}` : '';
    const readout = stepText(last.at, aimed.point, stepFor(pointer.pixelLength)) + radius;
    return { gesture, preview, snap: aimed.snap, next: aimed.point, readout };
  };

  return {
    hint(state) {
      const gesture = tracingOf(state);
      const pen = usePen.getState();
      if (gesture.marks.length === 0)
        return `Click ${mode === 'crack' ? 'where the crack starts' : 'the first point'}, or type x, y`;
      if (awaitsEnd(gesture.marks)) return 'Click the end of the arc';
      if (pen === 'through' || (pen === 'arc' && !gesture.drawn)) return 'Click a point on the arc, then its end';
      if (pen === 'arc') return 'Click the end of the arc, which goes on from the last side';
      const ending =
        kind === 'polygon' ? 'Click the first point or press Enter to close' : 'Enter or a double click ends it';
      return `${gesture.marks.length > (kind === 'polygon' ? 2 : 1) ? ending : 'Shift locks to 15°'} · Backspace takes a point back`;
    },
    press(state, pointer) {
      const moved = move(state, pointer);
      return moved.gesture
        ? moved
        : { gesture: { ...traced(extended(NOTHING, placedAt(moved.next!))), isBegun: true } };
    },
    move,
    release(state, pointer) {
      const { isBegun, ...gesture } = tracingOf(state);
      if (gesture.marks.length === 0) return state;
      const { next, preview } = move({ gesture }, pointer);
      // A second click in the same place is a double click, however slow.
      if (!next) return confirm({ gesture });
      if (preview && next === gesture.marks[0].at) return commit(preview.written);
      const added = add(gesture, placedAt(next)) ?? { gesture };
      return isBegun && kind !== 'polygon' && !awaitsEnd(tracingOf(added).marks) ? leaveOpen(added) : added;
    },
    confirm,
    leaveOpen,
    back(state) {
      const marks = tracingOf(state).marks.slice(0, -1);
      return marks.length > 0 ? { gesture: traced(marks) } : {};
    },
    enter(state, text) {
      const gesture = tracingOf(state);
      const [first, last] = [gesture.marks.at(0), gesture.marks.at(-1)];
      const typed = typedPoint(text, last, state.next);
      if (first && last) {
        if (distance(last.at, typed.at) === 0) throw inputFault('That is where the last point is.');
        const closed =
          distance(first.at, typed.at) <= CLOSING_ROUNDING * distance(first.at, last.at) && closing(gesture);
        if (closed) return commit(closed.written);
      }
      const added = add(gesture, typed);
      if (!added) throw inputFault('No arc leads to that point.');
      return added;
    },
  };
}

export const polygon = tracing('polygon');
export const line = tracing('line');
export const crack = tracing('crack');
