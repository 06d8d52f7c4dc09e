import { describe, expect, test } from 'vitest';
import { finish } from '../../src/kernel/base/work.ts';
import type { Mesh } from '../../src/kernel/mesh/mesh.ts';
import { BINS, rangeOfBins } from '../../src/kernel/quality/histogram.ts';
import { UNMEASURED } from '../pictureShade.ts';
import { placeName } from './cellFacts.ts';
import { faceGrid } from './curvedFace.ts';
import { HeldMesh } from './heldMesh.ts';
import { blockFrom, cubeMesh, WHOLE } from './scene.testkit.ts';
import { FLAGS, type Skin } from './skin.ts';

/** The area of a skin's triangles, the volume that they wrap, and how many of their sides are edges of cells. */
function sizeOf({ points, triangles: { count, corners } }: Skin) {
  const size = { area: 0, volume: 0, edges: 0 };
  for (let piece = 0; piece < count; piece++) {
    const [a, b, c] = [0, 1, 2].map((k) => points.subarray(8 * corners[4 * piece + k]));
    const normal = [1, 2, 0].map((i) => {
      const j = (i + 1) % 3;
      return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
    });
    size.area += Math.hypot(...normal) / 2;
    size.volume += (normal[0] * a[0] + normal[1] * a[1] + normal[2] * a[2]) / 6;
    size.edges += [1, 2, 4].filter((bit) => corners[4 * piece + 3] & bit).length;
  }
  return size;
}

const sized = (area: number, volume: number) => ({ area: expect.closeTo(area, 4), volume: expect.closeTo(volume, 4) });
const skinOfWhole = (mesh: Mesh): Skin => new HeldMesh(mesh, []).body(WHOLE).skin;
const planeCell = (shape: 'polygon' | 'quad', order: number, points: number[]): Mesh => {
  const nodes = Array.from({ length: points.length / 2 }, (_, node) => node);
  return { dimension: 2, points: Float64Array.from(points), blocks: [blockFrom(shape, [nodes], 0, order)], groups: [] };
};

describe('the skin of a solid', () => {
  const cube = new HeldMesh(cubeMesh(4), []);

  test('is its boundary alone, with its sharp edges', () => {
    const { skin } = cube.body(WHOLE);
    expect(sizeOf(skin)).toEqual({ ...sized(96, 64), edges: 4 * 96 });
    expect(skin.segments.count).toBe(12 * 4);
  });

  test('closes over whole cells when it is cut, peeled or shrunk', () => {
    expect(sizeOf(cube.body({ ...WHOLE, cut: { normal: [0, -1, 0], share: 0.1 } }).skin)).toMatchObject(sized(48, 16));
    expect(sizeOf(cube.body({ ...WHOLE, peel: 1 }).skin)).toMatchObject(sized(24, 8));
    expect(cube.body({ ...WHOLE, peel: 2 }).skin.triangles.count).toBe(0);
    expect(sizeOf(cube.body({ ...WHOLE, shrink: 0.5 }).skin)).toMatchObject(sized(96, 8));
  });

  test('opens where named faces are hidden, and keeps them where their cells are', () => {
    const areaWith = (...switches: [string, boolean][]) => sizeOf(cube.body({ ...WHOLE, switches }).skin).area;
    expect(areaWith(['floor', false])).toBeCloseTo(80);
    expect(areaWith(['all', false])).toBeCloseTo(16);
    expect(areaWith(['all', false], ['floor', false], ['left', true])).toBeCloseTo(48 - 4);
  });

  test('gives a face the colour of its smallest group', () => {
    const { corners, count } = cube.body(WHOLE).skin.triangles;
    const names = Array.from(
      { length: count },
      (_, i) => cube.groups.entries[(corners[4 * i + 3] >> FLAGS.groupShift) - 1].name,
    );
    expect(['floor', 'left'].map((name) => names.filter((own) => own === name).length)).toEqual([2 * 16, 2 * 28]);
  });

  test('shows a cell that is there twice, and a polyhedron', () => {
    const { points } = cubeMesh(1);
    const nodes = [0, 1, 3, 2, 4, 5, 7, 6];
    const doubled: Mesh = { dimension: 3, points, groups: [], blocks: [blockFrom('hexahedron', [nodes, nodes])] };
    expect(sizeOf(skinOfWhole(doubled))).toMatchObject(sized(12, 2));
    const faces = {
      cellStarts: Int32Array.of(0, 4),
      faceStarts: Int32Array.of(0, 3, 6, 9, 12),
      nodes: Int32Array.of(0, 2, 1, 0, 1, 4, 0, 4, 2, 1, 2, 4),
    };
    const blocks = [{ ...blockFrom('polyhedron', [[]]), faces }];
    expect(sizeOf(skinOfWhole({ ...doubled, blocks })).volume).toBeCloseTo(1 / 6);
  });
});

describe('a face', () => {
  test.each([0, 1, 2, 3, 4, 5])('that is concave is covered once, from its corner %i', (start) => {
    const rim = [0, 0, 3, 0, 3, 1, 1, 1, 1, 3, 0, 3];
    const skin = skinOfWhole(planeCell('polygon', 1, [...rim.slice(2 * start), ...rim.slice(0, 2 * start)]));
    expect(sizeOf(skin)).toMatchObject({ area: expect.closeTo(5), edges: 6 });
  });

  test('of eight nodes follows its curved side', () => {
    const skin = skinOfWhole(planeCell('quad', 2, [0, 0, 1, 0, 1, 1, 0, 1, 0.5, 0, 1, 0.5, 0.5, 1.3, 0, 0.5]));
    expect(sizeOf(skin).area).toBeCloseTo(1 + (2 / 3) * 0.3, 2);
    expect(skin.nodeNumbers.filter((number) => number > 0)).toHaveLength(8);
  });

  test('of a quadratic triangle holds any quadratic exactly', () => {
    const quadratic = (u: number, v: number): number => 1 + u - 2 * v + 3 * u * u - u * v + 5 * v * v;
    const rim = [
      [0, 0],
      [0.5, 0],
      [1, 0],
      [0.5, 0.5],
      [0, 1],
      [0, 0.5],
    ];
    for (const weights of faceGrid(3, 2, 6).weights) {
      const blend = (of: (u: number, v: number) => number) =>
        rim.reduce((sum, [u, v], i) => sum + weights[i] * of(u, v), 0);
      expect(blend(quadratic)).toBeCloseTo(
        quadratic(
          blend((u) => u),
          blend((_, v) => v),
        ),
        12,
      );
    }
  });
});

test('each bar of a histogram lights the cells that it counts', () => {
  const mesh = cubeMesh(4);
  const own = new HeldMesh({ ...mesh, points: mesh.points.map((at, i) => at + 0.2 * Math.sin(i * i)) }, []);
  const summary = finish(own.inspect()).measures.smallestAngle!;
  const lit = Array.from({ length: BINS }, (_, bin) => {
    const choice = { measure: 'smallestAngle', range: rangeOfBins(summary, bin, bin) } as const;
    return own.lit({ choice, shrink: 0, withNeighbours: false }).skin.cellCount;
  });
  expect(lit).toEqual(summary.counts);
  expect(own.lit({ choice: { cells: [21] }, shrink: 0, withNeighbours: true }).around?.cellCount).toBe(27);
});

test('a field is shown by component or magnitude, and a missing value as unmeasured', () => {
  const values = Float64Array.of(3, 4, NaN, 0, 0, 1, 0, 2, 0, 1, 0, 1, 0, 1, 0, 1);
  const own = new HeldMesh(cubeMesh(2), [{ name: 'v', location: 'cell', order: 0, components: 2, values }]);
  const { skin, spread } = own.body({ ...WHOLE, source: { field: 0 } });
  expect(spread).toMatchObject({ least: { value: 1 }, most: { value: 5, index: 0 } });
  expect(skin.triangles.values[skin.triangles.cells.indexOf(1)]).toBe(Math.fround(UNMEASURED));
  expect(own.body({ ...WHOLE, source: { field: 0, component: 1 } }).spread?.most.value).toBe(4);
});

test.each([
  [{ cells: [], nodes: [4] }, 'node 5'],
  [{ cells: [0, 1], nodes: [1, 4] }, 'hexahedron 1, hexahedron 2; nodes 2, 5'],
  [{ cells: [2], nodes: [0, 1, 3, 4] }, 'hexahedron 3'],
  [{ cells: [], nodes: [0, 1, 3, 4], element: 70 }, 'element 70'],
])('the place %j is named by the numbers of the file', (spot, name) => {
  expect(placeName(cubeMesh(2), { center: [0, 0, 0], radius: 1, ...spot })).toBe(name);
});
