import {
  distance,
  middleOfBox,
  shiftBy,
  turnAbout,
  turnBetween,
  type Affine,
  type Box,
  type Point,
} from '../../../kernel/math/plane.ts';
import type { Study } from '../../../study/schema.ts';
import { copyShapes } from '../../arranging/commands.ts';
import { cornersOf } from '../../arranging/frame.ts';
import { mapLoad, type Load } from '../../arranging/load.ts';
import { withUnit } from '../../arranging/units.ts';
import { numberText } from '../../numbers.ts';
import { rounded, roundedPoint, stepFor, tidySum, twelveDigits } from '../../rounding.ts';
import { editStudy, useDocument } from '../../store/document.ts';
import { selectShapes } from '../../store/selection.ts';
import { heldText } from '../dimensions.ts';
import { pointText } from '../measurements.ts';
import { outlineAt, useOutlines } from '../outlines.ts';
import { poseOf, shiftPose, turnPose, type Pose } from '../pose.ts';
import { LOCK_DEGREES, lockedStep, pointsOf, snapNear, type Snap } from '../snapping.ts';
import type { Carrying, SelectGesture } from './gestures.ts';
import type { Pointer, ToolState } from './tool.ts';

const MOST_GRIPS = 8;

/** The points of a load that snap to others: those nearest to where it was gripped. */
export function gripsOf({ outlines }: Load, at: Point): Point[] {
  const points = outlines.flatMap(pointsOf).map((point) => ({ point, away: distance(point, at) }));
  return points
    .toSorted((a, b) => a.away - b.away)
    .slice(0, MOST_GRIPS)
    .map(({ point }) => point);
}

/**
 * Maps the load, or changes a single shape's pose to the same end. `reached` tells how far that shape got, since the
 * range of a parameter may hold it back.
 */
function carry(
  gesture: Carrying,
  map: Affine,
  asked: string,
  single?: { change(draft: Study, pose: Pose): string | undefined; reached(pose: Pose): string },
): ToolState {
  const { load } = gesture;
  const pose = single && load.pose;
  const copies = gesture.kind === 'moving' && gesture.from.alt;
  const edit = (): string | undefined => {
    let held: string | undefined;
    if (copies)
      selectShapes(
        copyShapes(
          load.outlines.map(({ index }) => index),
          [map],
        ),
      );
    else if (pose) editStudy((draft) => (held = single.change(draft, pose)));
    else mapLoad(load, map);
    return held === undefined ? undefined : heldText(held);
  };
  if (copies || useOutlines.getState().isLarge)
    return { gesture: { ...gesture, pending: { map, edit } }, readout: asked };
  const held = edit();
  const now = pose && poseOf(useDocument.getState().study, outlineAt(pose.outline.index) ?? pose.outline);
  return { gesture, readout: held ?? (now ? single.reached(now) : asked) };
}

function move(gesture: Carrying & { kind: 'moving' }, { point, pixelLength, shift, mod }: Pointer): ToolState {
  const { from, load, grips } = gesture;
  const step = stepFor(pixelLength);
  const raw: Point = [point[0] - from.point[0], point[1] - from.point[1]];
  const own = from.alt ? [] : load.outlines.map(({ index }) => index);
  let by = shift ? lockedStep(from.point, point, step) : roundedPoint(raw, step);
  let snap: Snap | undefined;
  for (const grip of shift || mod ? [] : grips) {
    snap = snapNear([grip[0] + raw[0], grip[1] + raw[1]], pixelLength, own);
    if (!snap) continue;
    by = [tidySum(snap.point[0], -grip[0]), tidySum(snap.point[1], -grip[1])];
    break;
  }
  const asked = `by ${withUnit(pointText(by, step))}`;
  const state = carry(gesture, shiftBy(by), asked, {
    change: (draft, pose) => shiftPose(draft, pose, by),
    reached: ({ outline }) => withUnit(pointText(pointsOf(outline).at(0) ?? middleOfBox(outline.box), step)),
  });
  return { ...state, snap };
}

/** In degrees. */
const TURN_STEP = 0.1;

function turn(gesture: Carrying & { kind: 'turning' }, { point, shift }: Pointer): ToolState {
  const { load, last } = gesture;
  const { pivot = middleOfBox(load.box), rotate = 0 } = load.pose ?? {};
  const lever = ([x, y]: Point): Point => [x - pivot[0], y - pivot[1]];
  const swept = gesture.swept + turnBetween(lever(last), lever(point));
  const free = rotate + (180 * swept) / Math.PI;
  const degrees = rounded(shift ? LOCK_DEGREES * Math.round(free / LOCK_DEGREES) : free, TURN_STEP);
  const text = (value: number): string => `${numberText(value, 4)}°`;
  return carry({ ...gesture, last: point, swept }, turnAbout(pivot, degrees - rotate), text(degrees), {
    change: (draft, pose) => turnPose(draft, pose, degrees),
    reached: (pose) => text(pose.rotate),
  });
}

const LEAST_FACTOR = 0.01;

/** What dragging a corner of a box does. The opposite corner stays, or with Alt the middle; Shift goes by tenths. */
function pull(
  box: Box,
  corner: number,
  from: Pointer,
  { point, alt, shift }: Pointer,
): { still: Point; factor: number } {
  const corners = cornersOf(box);
  const still = alt ? middleOfBox(box) : corners[(corner + 2) % 4];
  const [x, y] = [0, 1].map((axis) => corners[corner][axis] - still[axis]);
  const reached = 1 + ((point[0] - from.point[0]) * x + (point[1] - from.point[1]) * y) / (x * x + y * y);
  return { still, factor: Math.max(LEAST_FACTOR, rounded(reached || 1, shift ? 0.1 : 0.01)) };
}

export function moveLoad(gesture: Carrying, pointer: Pointer): ToolState {
  if (gesture.kind === 'moving') return move(gesture, pointer);
  if (gesture.kind === 'turning') return turn(gesture, pointer);
  const { still, factor } = pull(gesture.load.box, gesture.corner, gesture.from, pointer);
  return carry(gesture, turnAbout(still, 0, factor), `× ${factor}`);
}

export function placeBackdrop(gesture: SelectGesture & { kind: 'placing' }, pointer: Pointer): ToolState {
  const { from, backdrop, target } = gesture;
  const step = stepFor(pointer.pixelLength);
  const scaling = target.corner === undefined ? undefined : pull(target.frame!.box, target.corner, from, pointer);
  const [x, y] = backdrop.corner.map((part, axis) =>
    scaling
      ? scaling.still[axis] + scaling.factor * (part - scaling.still[axis])
      : part + pointer.point[axis] - from.point[axis],
  );
  const corner = roundedPoint([x, y], step / 10);
  const width = twelveDigits((scaling?.factor ?? 1) * backdrop.width);
  editStudy((draft) => (draft.backdrop = { ...backdrop, corner: [...corner], width }));
  return { gesture, readout: scaling ? `${withUnit(numberText(width, 4))} wide` : withUnit(pointText(corner, step)) };
}
