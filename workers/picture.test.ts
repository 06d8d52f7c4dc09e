import { describe, expect, test } from 'vitest';
import type { Field } from '../src/kernel/mesh/mesh.ts';
import { curvedTriangle, gridMesh } from './picture.testkit.ts';
import { INVALID_FLAG, pictureOf } from './picture.ts';
import { CURVE_TOLERANCE, LONGEST_ON_GPU } from './pictureBends.ts';
import { buffersOf } from './drawnFrame.ts';
import { shadeOf, TEXTURE_WIDTH } from './pictureShade.ts';

describe('a picture', () => {
  test.each([
    ['a 1e-7 cell in a 100-unit domain', [0, 37.3, 37.3 + 1e-7, 100], 1e-7],
    ['a millimetre in map coordinates', [5_400_000, 5_400_123.4, 5_400_123.401, 5_401_000], 1e-3],
  ])('keeps %s in its two-part positions', (_, lines, cell) => {
    const mesh = gridMesh(lines);
    const { points, origin } = pictureOf({ mesh, fields: [] });
    mesh.points.forEach((exact, i) => {
      const at = 4 * (i >> 1) + (i & 1);
      expect(Math.abs(points[at] + points[at + 2] - (exact - origin[i & 1]))).toBeLessThan(1e-5 * cell);
    });
  });

  test('fills whole rows of its textures, and shares no buffer with its frame', () => {
    const mesh = gridMesh(Array.from({ length: 50 }, (_, i) => i));
    const fields: Field[] = [{ name: 'u', location: 'node', order: 1, values: new Float64Array(2500).fill(1) }];
    const frame = { mesh, fields, marks: new Uint8Array(4802).fill(2) };
    const picture = pictureOf(frame);
    for (const texels of [picture.points.length / 4, picture.corners.length / 4, picture.size.texels.length]) {
      expect(texels % TEXTURE_WIDTH).toBe(0);
    }
    expect(picture.flags[4801]).toBe(2);
    expect([...buffersOf(picture)].filter((buffer) => buffersOf(frame).has(buffer))).toEqual([]);
  });

  test('leaves a cell to the close-up once its curve shows, or else once it is very long', () => {
    const scaleOf = (middle?: number) => pictureOf({ mesh: curvedTriangle(middle), fields: [] }).closeUpScales[0];
    expect(scaleOf() * (1 - Math.SQRT1_2)).toBeCloseTo(CURVE_TOLERANCE);
    expect(scaleOf(0.5)).toBe(LONGEST_ON_GPU);
  });

  test('flags an invalid cell beside its mark', () => {
    const { flags } = pictureOf({
      mesh: curvedTriangle(),
      fields: [],
      marks: Uint8Array.of(1),
      invalid: Int32Array.of(0),
    });
    expect(flags[0]).toBe(INVALID_FLAG + 1);
  });

  test('of a mesh without cells is empty', () => {
    expect(pictureOf({ mesh: gridMesh([]), fields: [] })).toMatchObject({ cellCount: 0, box: [0, 0, 0, 0] });
  });
});

describe('a shade', () => {
  test('resolves a small change in a large value', () => {
    const { texels, offset } = shadeOf(Float64Array.of(1e6, 1e6 + 1e-4), 'linear');
    expect(offset).toBe(1e6);
    expect(texels[1]).toBeCloseTo(1e-4, 8);
  });

  test('knows its extremes, and keeps a stray zero out of its floor', () => {
    const shade = shadeOf(Float64Array.of(NaN, 0.1, 0, 10), 'log');
    expect(shade).toMatchObject({ least: { value: 0, index: 2 }, most: { value: 10, index: 3 }, floor: 0.1 });
    expect(shade.texels.every(Number.isFinite)).toBe(true);
  });
});
