import type { Point } from '../../kernel/math/plane.ts';
import { clipped } from '../sketch/trace.ts';
import type { View } from '../viewport/view.ts';

/** In pixels: how far strokes reach beyond the viewport. */
const OVERHANG = 8;

/**
 * Passes on what shows, in pixels, of each segment between two nodes that is at least `shortest` pixels long. A canvas
 * computes in single precision, so they are cut to the viewport here. A shorter segment goes to `speck`.
 */
export function forEachStroke(
  points: Float64Array,
  pairs: Int32Array,
  view: View,
  shortest: number,
  stroke: (from: Point, to: Point, index: number) => void,
  speck?: (x: number, y: number, index: number) => void,
): void {
  const { center, scale, width, height } = view;
  for (let at = 0; at < pairs.length; at += 2) {
    const ax = width / 2 + (points[2 * pairs[at]] - center[0]) * scale;
    const bx = width / 2 + (points[2 * pairs[at + 1]] - center[0]) * scale;
    const ay = height / 2 - (points[2 * pairs[at] + 1] - center[1]) * scale;
    const by = height / 2 - (points[2 * pairs[at + 1] + 1] - center[1]) * scale;
    const isOff =
      Math.max(ax, bx, 0) === 0 || Math.max(ay, by, 0) === 0 || Math.min(ax, bx) > width || Math.min(ay, by) > height;
    if (isOff) continue;
    if (Math.abs(bx - ax) + Math.abs(by - ay) < shortest) {
      speck?.(ax, ay, at / 2);
      continue;
    }
    const part = clipped([ax, ay], [bx, by], view, OVERHANG);
    if (part) stroke(part[0], part[1], at / 2);
  }
}
