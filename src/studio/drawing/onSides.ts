import { nearestOnPiece, pointAt } from '../../kernel/geometry/curve.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { aim, SNAP_PIXELS, useSnapping, type Aiming } from '../sketch/snapping.ts';
import { boxHolds, distanceToStrand, type Strand } from '../sketch/strands.ts';
import type { Pointer } from '../sketch/tools/tool.ts';

function footOn({ curve, parameters, points }: Strand, point: Point): Point {
  const feet = points
    .slice(1)
    .map((end, i) => pointAt(curve, nearestOnPiece(curve, parameters[i], parameters[i + 1], points[i], end, point)));
  return feet.reduce((best, foot) => (distance(foot, point) < distance(best, point) ? foot : best));
}

/** In pixels. A point this near a side is on it already, and keeps its round numbers. */
const ON_SIDE = 1e-9;

/** As `aim`, but a side within reach takes the point onto itself: a crack that stops just short of one leaves a sliver. */
export function aimAtSides(pointer: Pointer, aiming: Aiming = {}): ReturnType<typeof aim> {
  const aimed = aim(pointer, aiming);
  const isOnPoint = aimed.snap && aimed.snap.kind !== 'grid' && aimed.snap.kind !== 'angle';
  if (isOnPoint || pointer.shift || pointer.mod || !useSnapping.getState()) return aimed;
  let least = SNAP_PIXELS * pointer.pixelLength;
  let nearest: Strand | undefined;
  for (const { index, box, strands } of useOutlines.getState().outlines) {
    if (aiming.except?.includes(index) || !boxHolds(box, pointer.point, least)) continue;
    for (const strand of strands) {
      const away = distanceToStrand(strand, pointer.point, least);
      if (away <= least) [nearest, least] = [strand, away];
    }
  }
  if (!nearest) return aimed;
  const { curve } = nearest;
  const foot = footOn(nearest, aimed.point);
  const level = [0, 1].find((axis) => curve.kind === 'line' && curve.from[axis] === curve.to[axis]);
  const isOn = (axis: number): boolean => Math.abs(foot[axis] - aimed.point[axis]) < ON_SIDE * pointer.pixelLength;
  const [x, y] = [0, 1].map((axis) => (axis !== level && isOn(axis) ? aimed.point : foot)[axis]);
  return { point: [x, y], snap: { point: [x, y], kind: 'side' } };
}
