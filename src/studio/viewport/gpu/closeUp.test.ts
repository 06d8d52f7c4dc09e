import { describe, expect, test } from 'vitest';
import type { DrawnFrame } from '../../../../workers/drawnFrame.ts';
import { lastFrameOf, layeredStudy } from '../../../../workers/picture.testkit.ts';
import { CURVE_TOLERANCE } from '../../../../workers/pictureBends.ts';
import { pointAt } from '../../../kernel/geometry/curve.ts';
import { distanceToSegment, type Point } from '../../../kernel/math/plane.ts';
import { nodesOfCell } from '../../../kernel/mesh/cellNodes.ts';
import { meshSidesOf } from '../../sketch/meshSides.ts';
import { probe } from '../probe.ts';
import { toPixel, type View } from '../view.ts';
import { closeUpOf } from './closeUp.ts';

/** A point on the wall, between two of its nodes. */
function wallPoint({ mesh }: DrawnFrame): Point {
  const strands = [...meshSidesOf(mesh).values()].flat().filter(({ box }) => Math.hypot(box[0], box[1]) < 5);
  return pointAt(strands[3].curve, 0.37);
}

function piecesIn(frame: DrawnFrame, view: View) {
  const { texels, vertexCount } = closeUpOf(frame, view);
  return Array.from({ length: vertexCount / 3 }, (_, piece) => ({
    cell: texels[24 * piece + 2],
    corners: [0, 8, 16].map((at): Point => [texels[24 * piece + at], texels[24 * piece + at + 1]]),
  }));
}

function holds(corners: readonly Point[], [x, y]: Point): boolean {
  return corners.every(([ax, ay], k) => {
    const [bx, by] = corners[(k + 1) % 3];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax) > 0;
  });
}

describe.each([
  [1, 'mixed'],
  [2, 'triangle'],
  [3, 'mixed'],
  [3, 'triangle'],
  [4, 'mixed'],
  [4, 'triangle'],
] as const)('a close-up of %i-order %s layers 1e-7 high', async (order, cells) => {
  const frame = await lastFrameOf(layeredStudy(order, cells));
  const viewAt = (scale: number): View => ({
    center: wallPoint(frame),
    scale,
    width: 800,
    height: 600,
    tilt: 0,
    turn: 0,
  });

  test.each([1e6, 3e8, 1e11])('has the wall where the sketch has it, at %d pixels a unit', (scale) => {
    const pieces = piecesIn(frame, viewAt(scale));
    const toWall = pieces
      .filter(({ cell }) => nodesOfCell(frame.mesh, cell).nodes.some((node) => frame.mesh.layering!.levels[node] === 0))
      .flatMap(({ corners }) => corners.map((from, k) => distanceToSegment(0, 0, ...from, ...corners[(k + 1) % 3])));
    expect(Math.min(...toWall)).toBeLessThan(CURVE_TOLERANCE);
    expect(pieces.flatMap(({ corners }) => corners.flat()).filter((pixels) => !(Math.abs(pixels) < 500))).toEqual([]);
  });

  test('covers each pixel of the mesh once, with the cell that the probe finds there', () => {
    const view = viewAt(3e8);
    const pieces = piecesIn(frame, view);
    const found = new Set<number>();
    let misses = 0;
    for (let i = 0; i < 200; i++) {
      const at: Point = [390 * Math.sin(7.3 * i + 1), 290 * Math.sin(3.1 * i + 2)];
      const pixel = toPixel(view, [view.center[0] + at[0] / view.scale, view.center[1] + at[1] / view.scale]);
      const drawn = pieces.filter(({ corners }) => holds(corners, at)).map(({ cell }) => cell);
      expect(drawn.length).toBeLessThan(2);
      if (drawn[0] !== probe(frame, view, pixel)?.cell) misses++;
      found.add(drawn[0]);
    }
    expect(found.size).toBeGreaterThan(4);
    // Those within the tolerance of an edge may fall on either side of it.
    expect(misses).toBeLessThan(4);
  });
});

test('straight cells of an ordinary size on the screen are left to the GPU', async () => {
  const frame = await lastFrameOf(layeredStudy());
  expect(piecesIn(frame, { center: [0, 0], scale: 100, width: 800, height: 600, tilt: 0, turn: 0 })).toEqual([]);
});
