import type { Pieces, Skin, Vector } from '../../../workers/scene/skin.ts';
import { axesOf, pixelOf, type Orbit } from './orbit.ts';

/** For each vertex of a skin: its pixel, and its nearness to the eye. */
export function projected({ points, origin, nodeNumbers }: Skin, view: Orbit): Float64Array {
  const [right, up, toEye] = axesOf(view);
  const [left, top, nearness] = pixelOf(view, origin);
  const pixels = new Float64Array(3 * nodeNumbers.length);
  for (let vertex = 0; vertex < nodeNumbers.length; vertex++) {
    const x = view.scale * (points[8 * vertex] + points[8 * vertex + 4]);
    const y = view.scale * (points[8 * vertex + 1] + points[8 * vertex + 5]);
    const z = view.scale * (points[8 * vertex + 2] + points[8 * vertex + 6]);
    pixels[3 * vertex] = left + x * right[0] + y * right[1] + z * right[2];
    pixels[3 * vertex + 1] = top - x * up[0] - y * up[1] - z * up[2];
    pixels[3 * vertex + 2] = nearness + x * toEye[0] + y * toEye[1] + z * toEye[2];
  }
  return pixels;
}

/** A bit for each side of the viewport that a piece lies wholly beyond. */
export function sidesOut(pixels: Float64Array, corners: Int32Array, piece: number, { width, height }: Orbit): number {
  let sides = 15;
  for (let corner = 0; corner < 3; corner++) {
    const x = pixels[3 * corners[4 * piece + corner]];
    const y = pixels[3 * corners[4 * piece + corner] + 1];
    sides &= Number(x < 0) | (Number(x > width) << 1) | (Number(y < 0) << 2) | (Number(y > height) << 3);
  }
  return sides;
}

/** The nearness of a triangle at a pixel; −∞ where it does not cover it. */
export function nearnessAt(pixels: Float64Array, corners: Int32Array, piece: number, x: number, y: number): number {
  const a = 3 * corners[4 * piece];
  const b = 3 * corners[4 * piece + 1];
  const c = 3 * corners[4 * piece + 2];
  const ofA = (pixels[b] - x) * (pixels[c + 1] - y) - (pixels[c] - x) * (pixels[b + 1] - y);
  const ofB = (pixels[c] - x) * (pixels[a + 1] - y) - (pixels[a] - x) * (pixels[c + 1] - y);
  const ofC = (pixels[a] - x) * (pixels[b + 1] - y) - (pixels[b] - x) * (pixels[a + 1] - y);
  const area = ofA + ofB + ofC;
  if (area === 0 || ofA * area < 0 || ofB * area < 0 || ofC * area < 0) return -Infinity;
  return (ofA * pixels[a + 2] + ofB * pixels[b + 2] + ofC * pixels[c + 2]) / area;
}

/** In pixels. */
const LINE_REACH = 5;

function nearnessBeside(pixels: Float64Array, corners: Int32Array, piece: number, x: number, y: number): number {
  const a = 3 * corners[4 * piece];
  const b = 3 * corners[4 * piece + 1];
  const dx = pixels[b] - pixels[a];
  const dy = pixels[b + 1] - pixels[a + 1];
  const share = Math.max(0, Math.min(1, ((x - pixels[a]) * dx + (y - pixels[a + 1]) * dy) / (dx * dx + dy * dy || 1)));
  if (Math.hypot(pixels[a] + share * dx - x, pixels[a + 1] + share * dy - y) > LINE_REACH) return -Infinity;
  return pixels[a + 2] + share * (pixels[b + 2] - pixels[a + 2]);
}

/** The nearest cell of a skin under a pixel, and that pixel with the nearness there. */
export function pick(skin: Skin, view: Orbit, [x, y]: readonly number[]): { cell: number; at: Vector } | undefined {
  const pixels = projected(skin, view);
  let [cell, nearest] = [-1, -Infinity];
  const search = ({ count, corners, cells }: Pieces, nearnessOf: typeof nearnessAt): void => {
    for (let piece = 0; piece < count; piece++) {
      const nearness = cells[piece] < 0 ? -Infinity : nearnessOf(pixels, corners, piece, x, y);
      if (nearness === -Infinity || nearness < nearest) continue;
      nearest = nearness;
      cell = cells[piece];
    }
  };
  search(skin.triangles, nearnessAt);
  search(skin.segments, nearnessBeside);
  return cell < 0 ? undefined : { cell, at: [x, y, nearest] };
}
