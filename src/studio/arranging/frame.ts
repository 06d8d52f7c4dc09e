import type { Box, Point } from '../../kernel/math/plane.ts';
import type { Outline } from '../sketch/outlines.ts';
import { HANDLE_GAP, isUnderBars } from '../sketch/pose.ts';
import { useDocument } from '../store/document.ts';
import { boxOfOutlines, isLoose } from './load.ts';
import { useArranging } from './state.ts';

/** What stands round several shapes, or round the image, to scale and turn them by. */
export interface Frame {
  readonly box: Box;
  /** A little outside the box, anticlockwise from the bottom left. */
  readonly corners: readonly Point[];
  readonly turnHandle?: Point;
}

/** In pixels. */
const PADDING = 7;

/** Anticlockwise from the bottom left. */
export function cornersOf([left, bottom, right, top]: Box): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function frameOfShapes(selected: readonly Outline[], pixelLength: number): Frame | undefined {
  const loose = selected.filter(isLoose);
  if (loose.length < 2) return undefined;
  const box = boxOfOutlines(loose);
  const pad = PADDING * pixelLength;
  const corners = cornersOf([box[0] - pad, box[1] - pad, box[2] + pad, box[3] + pad]);
  const [above, below] = [box[3] + HANDLE_GAP * pixelLength, box[1] - HANDLE_GAP * pixelLength];
  return { box, corners, turnHandle: [(box[0] + box[2]) / 2, isUnderBars([0, above]) ? below : above] };
}

/** Nothing while the image is locked. */
export function frameOfBackdrop(
  { backdrop } = useDocument.getState().study,
  aspect = useArranging.getState().backdropAspect,
): Frame | undefined {
  if (!backdrop || backdrop.locked || !aspect) return undefined;
  const [x, y] = backdrop.corner;
  const box: Box = [x, y, x + backdrop.width, y + backdrop.width / aspect];
  return { box, corners: cornersOf(box) };
}
