import { describe, expect, test } from 'vitest';
import { reportOf } from '../../kernel/base/fault.ts';
import { tangentAt } from '../../kernel/geometry/curve.ts';
import { exactArea } from '../../kernel/geometry/models.testkit.ts';
import { figureOfSegments } from '../../kernel/geometry/segments.ts';
import { endOf, startOf } from '../../kernel/geometry/trim.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { distance, length, turnBetween } from '../../kernel/math/plane.ts';
import { runStudy } from '../runStudy.ts';

const run = (shape) => runStudy({ version: 1, geometry: [{ name: 'part', ...shape }], steps: [{ type: 'mesh' }] });
const everyCorner = (cut) =>
  Object.fromEntries(['bottom-left', 'bottom-right', 'top-right', 'top-left'].map((name) => [name, cut]));

test.each([1e-6, 1, 1e6])('cuts take their exact area at a scale of %d, and a slot loses its ends', async (size) => {
  for (const [cut, area, sides] of [
    [{ fillet: 0.25 * size }, 2 - (4 - Math.PI) / 16, 8],
    [{ fillet: 0.5 * size }, 1 + Math.PI / 4, 6],
    [{ chamfer: 0.25 * size }, 2 - 1 / 8, 8],
  ]) {
    const { mesh, model } = await run({ type: 'rectangle', to: [2 * size, size], corners: everyCorner(cut) });
    expect(meshDefects(mesh, model)).toEqual([]);
    expect(exactArea(model) / size ** 2).toBeCloseTo(area, 8);
    expect(model.groups.filter(({ name }) => name.startsWith('part.'))).toHaveLength(sides);
  }
});

test('a fillet between lines and arcs, bent either way, is tangent to both and has its radius', () => {
  const side = (bulge, from, to) => {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const through = [from[0] + dx / 2 - bulge * dy, from[1] + dy / 2 + bulge * dx];
    return bulge === 0 ? { type: 'line', to } : { type: 'arc', through, to };
  };
  for (const first of [-0.15, 0, 0.15])
    for (const second of [-0.1, 0, 0.1])
      for (const end of [
        [1, 2],
        [3, -2],
        [2, -2],
      ]) {
        const segments = [
          { type: 'move', to: [0, 0] },
          { ...side(first, [0, 0], [2, 0]), fillet: 0.1 },
          side(second, [2, 0], end),
        ];
        const { strokes } = figureOfSegments(segments, true);
        expect(strokes.map((stroke) => stroke.side)).toEqual(['0', 'corner1', '1']);
        expect(length(...strokes[1].curve.u)).toBeCloseTo(0.1, 12);
        for (const [before, after] of [strokes, strokes.slice(1)]) {
          expect(distance(endOf(before), startOf(after))).toBeLessThan(1e-12);
          expect(turnBetween(tangentAt(before.curve, before.to), tangentAt(after.curve, after.from))).toBeCloseTo(0, 9);
        }
      }
});

describe('a cut that cannot be made is named with its place', () => {
  const points = [
    [0, 0],
    [1, 0],
    [2, 0],
    [2, 1],
  ];
  test.each([
    ['polygon', { 2: { fillet: 1.5 } }, 'does not fit', ['2', 'fillet']],
    ['polygon', { 1: { chamfer: 0.1 } }, 'tangent', ['1', 'chamfer']],
    ['polygon', { 2: { fillet: 0.1, chamfer: 0.1 } }, 'not both', ['2', 'fillet']],
    ['polygon', { 9: { fillet: 0.1 } }, 'no corner "9"', ['9']],
    ['polyline', { 0: { fillet: 0.1 } }, 'ends here', ['0', 'fillet']],
  ])('%s %j', async (type, corners, reason, path) => {
    expect(await run({ type, points, corners }).catch(reportOf)).toMatchObject({
      reason: expect.stringContaining(reason),
      place: { path: ['geometry', 0, 'corners', ...path] },
    });
  });
});
