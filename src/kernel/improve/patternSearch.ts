const HALVINGS = 6;
const MOST_STRIDES = 40;
const HEADINGS = Array.from({ length: 8 }, (_, k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]);

/** Moves a point to where `rate` is highest, by a compass search from a first stride, if that brings it to `wanted`. */
export function searchPosition(
  points: Float64Array,
  point: number,
  firstStride: number,
  rate: () => number,
  wanted: number,
): boolean {
  const [homeX, homeY] = [points[2 * point], points[2 * point + 1]];
  let [x, y, best, stride] = [homeX, homeY, rate(), firstStride];
  for (let halvings = 0, strides = 0; halvings < HALVINGS && strides < MOST_STRIDES; strides++) {
    const before = best;
    for (const heading of HEADINGS) {
      points[2 * point] = x + stride * heading[0];
      points[2 * point + 1] = y + stride * heading[1];
      const rated = rate();
      if (!(rated > best)) continue;
      x = points[2 * point];
      y = points[2 * point + 1];
      best = rated;
    }
    if (best > before) continue;
    stride /= 2;
    halvings++;
  }
  points[2 * point] = best >= wanted ? x : homeX;
  points[2 * point + 1] = best >= wanted ? y : homeY;
  return best >= wanted;
}
