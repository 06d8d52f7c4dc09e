import { distance } from '../../../kernel/math/plane.ts';
import { shapeName } from '../../../study/geometry/figures.ts';
import { frameOfBackdrop, frameOfShapes, type Frame } from '../../arranging/frame.ts';
import { isLoose, selectedOutlines } from '../../arranging/load.ts';
import { useArranging } from '../../arranging/state.ts';
import { useDocument } from '../../store/document.ts';
import { boxOfBodies } from '../../viewport/camera.ts';
import { useDeformedSides } from '../deformedSides.ts';
import { canBeGripped, encloses, rimAt, shapeAt } from '../domain.ts';
import { useOutlines, type Outline } from '../outlines.ts';
import { poseOf, turnHandleOf } from '../pose.ts';
import { handleAt } from '../reshaping.ts';
import { boxHolds } from '../strands.ts';
import { sideUnder } from './condition.ts';
import type { Target } from './gestures.ts';
import type { Pointer } from './pointer.ts';

function cornerAt(frame: Frame | undefined, { point, reach, pixelLength }: Pointer): number | undefined {
  const corner = frame?.corners.findIndex((each) => distance(each, point) <= 1.4 * reach * pixelLength);
  return corner === -1 ? undefined : corner;
}

/** The image lies under the shapes, unless it is the thing selected. */
function backdropUnder(pointer: Pointer, isCovered: boolean): Target | undefined {
  const frame = frameOfBackdrop();
  const { backdropChosen } = useArranging.getState();
  const corner = backdropChosen ? cornerAt(frame, pointer) : undefined;
  const isInside = frame && (backdropChosen || !isCovered) && boxHolds(frame.box, pointer.point);
  return isInside || corner !== undefined ? { frame, corner, isBackdrop: true } : undefined;
}

/** The middle of a small shape must mean the shape, though its sides are within a finger's reach from there. */
function within({ box }: Outline, pointer: Pointer): Pointer {
  const pixels = Math.min(box[2] - box[0], box[3] - box[1]) / pointer.pixelLength;
  return { ...pointer, reach: Math.min(pointer.reach, Math.max(2, pixels / 4)) };
}

/** Handles come first, then rims, then the smallest shape that holds the point. */
export function targetUnder(pointer: Pointer): Target {
  const { point, pixelLength } = pointer;
  const reach = pointer.reach * pixelLength;
  const selected = selectedOutlines();
  const only = selected.length === 1 && isLoose(selected[0]) ? selected[0] : undefined;
  const frame = frameOfShapes(selected, pixelLength);
  const grip = only ? turnHandleOf(poseOf(useDocument.getState().study, only), pixelLength) : frame?.turnHandle;
  if (grip && distance(grip, point) <= 2 * reach) return { outline: only, turns: true };
  const corner = cornerAt(frame, pointer);
  if (corner !== undefined) return { frame, corner };
  const handle = only && handleAt(only, pointer);
  if (handle) return { outline: only, handle, ...sideUnder(pointer) };

  const near = useOutlines.getState().outlines.filter(({ box }) => boxHolds(box, point, 2 * reach));
  const outlines = near.filter((outline) => canBeGripped(outline, pixelLength));
  const under = shapeAt(outlines, point, reach);
  const isFarField = under?.shape.mode === 'add' && boxOfBodies() !== undefined;
  const outline = isFarField ? rimAt(outlines, point, reach) : under;
  const pans = !outline && near.some((each) => each.shape.mode === 'add' && encloses(each, point));
  const isFramed = frame && boxHolds(frame.box, point, reach);
  const side = sideUnder(outline && encloses(outline, point) ? within(outline, pointer) : pointer);
  // A deformed side lies away from its shape, perhaps within another.
  const owner =
    useDeformedSides.getState() &&
    useOutlines.getState().outlines.find(({ shape, index }) => side?.side?.includes(shapeName(shape, index)));
  return (
    backdropUnder(pointer, Boolean(outline ?? side) || Boolean(isFramed)) ?? {
      outline: owner ?? outline,
      pans,
      ...side,
      ...(isFramed && { frame }),
    }
  );
}
