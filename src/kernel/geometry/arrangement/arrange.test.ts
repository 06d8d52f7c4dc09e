import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entitiesNamed } from '../../mesh/groups.ts';
import { transformFigure } from '../figure.ts';
import { NO_FACE } from '../model.ts';
import { circle, exactArea, modelOf } from '../models.testkit.ts';
import { bezier } from '../nurbs.ts';
import { closedFigure, closedSpline, ellipse, lineStroke, polygon, polyline, rectangle } from '../primitives.ts';
import { nearestEdge, smoothSide } from '../smoothSide.ts';
import { arrange } from './arrange.ts';

const square = rectangle([0, 0], [2, 2]);
const lens = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;
const curveStroke = (...points) => ({ curve: bezier(points), from: 0, to: 1 });

describe.each([
  ['as given', [1, 0, 0, 1, 0, 0], 1e-9],
  ['in nanometres, turned', [6e-10, 8e-10, -8e-10, 6e-10, 0, 0], 1e-9],
  ['a billion across, mirrored', [-1e9, 0, 0, 1e9, 0, 0], 1e-9],
  ['at map coordinates', [0.6, 0.8, -0.8, 0.6, 5e5, 4e6], 1e-7],
])('%s', (_, map, accuracy) => {
  const factor = Math.abs(map[0] * map[3] - map[1] * map[2]);
  test.each([
    [
      'crossing circles',
      [
        ['add', circle(0, 0, 1)],
        ['add', circle(1, 0, 1)],
      ],
      2 * Math.PI - lens,
      2,
      1,
    ],
    [
      'their lens',
      [
        ['add', circle(0, 0, 1)],
        ['intersect', circle(1, 0, 1)],
      ],
      lens,
      2,
      1,
    ],
    [
      'a shared side',
      [
        ['add', square],
        ['add', rectangle([2, 0], [3, 1])],
      ],
      5,
      7,
      1,
    ],
    [
      'a bite from a corner',
      [
        ['add', square],
        ['subtract', circle(0, 0, 1)],
      ],
      4 - Math.PI / 4,
      5,
      1,
    ],
    [
      'a hole that touches all sides',
      [
        ['add', square],
        ['subtract', circle(1, 1, 1)],
      ],
      4 - Math.PI,
      12,
      4,
    ],
    [
      'circles that touch inside',
      [
        ['add', circle(0, 0, 2)],
        ['subtract', circle(0, 1, 1)],
      ],
      3 * Math.PI,
      2,
      1,
    ],
    [
      'one circle twice',
      [
        ['add', circle(0, 0, 1)],
        ['add', transformFigure(circle(0, 0, 1), [0.6, 0.8, -0.8, 0.6, 0, 0])],
      ],
      Math.PI,
      1,
      1,
    ],
    [
      'a region that sticks out',
      [
        ['add', square],
        ['region', circle(2, 1, 0.5)],
      ],
      4,
      7,
      2,
    ],
    [
      'a bow tie',
      [
        [
          'add',
          polygon([
            [0, 0],
            [2, 2],
            [2, 0],
            [0, 2],
          ]),
        ],
      ],
      2,
      6,
      2,
    ],
    [
      'a hole filled again',
      [
        ['add', square],
        ['subtract', circle(1, 1, 0.5)],
        ['add', circle(1, 1, 0.7)],
      ],
      4,
      4,
      1,
    ],
    [
      'a line across',
      [
        ['add', square],
        [
          'region',
          polyline([
            [-1, 1],
            [3, 1],
          ]),
        ],
      ],
      4,
      7,
      2,
    ],
  ])('%s', (_name, shapes, area, edges, faces) => {
    const model = modelOf(...shapes.map(([mode, figure]) => [mode, transformFigure(figure, map)]));
    expect(Math.abs(exactArea(model) / factor / area - 1)).toBeLessThan(accuracy);
    expect([model.edges.length, model.faces.length]).toEqual([edges, faces]);
  });
});

test('a touch is one corner, at the point of tangency', () => {
  const { corners } = modelOf(square, ['subtract', circle(0.7, 0.5, 0.5)]);
  expect(corners).toHaveLength(5);
  expect(corners.some(([x, y]) => Math.abs(x - 0.7) < 1e-12 && y === 0)).toBe(true);
});

test('a ring far thinner than its chords bulge keeps its area', () => {
  const model = modelOf(circle(0, 0, 1), [
    'subtract',
    transformFigure(circle(0, 0, 1 - 1e-6), [0.6, 0.8, -0.8, 0.6, 0, 0]),
  ]);
  expect(exactArea(model) / (2e-6 * Math.PI)).toBeCloseTo(1, 4);
  expect(model.faces).toHaveLength(1);
});

test('curves that are straight, double back or have a cusp are taken for what they are', () => {
  const straight = closedFigure([
    curveStroke([0, 0], [0, 0], [2, 0], [2, 0]),
    curveStroke([2, 0], [2, 6], [2, 2]),
    lineStroke([2, 2], [0, 0]),
  ]);
  expect(modelOf(straight).edges.map((edge) => edge.curve.kind)).toEqual(['line', 'line', 'line']);
  const cusp = modelOf(closedFigure([curveStroke([0, 0], [1, 1], [0, 1], [1, 0]), lineStroke([1, 0], [0, 0])]));
  // Over their last millionth the two branches lie within the tolerance of each other, and merge.
  expect(cusp.corners.some(([x, y]) => Math.hypot(x - 0.5, y - 0.75) < 2e-6)).toBe(true);
  expect(exactArea(cusp)).toBeCloseTo(0.3, 8);
});

test('curves that retrace themselves enclose nothing', () => {
  const retraced = closedSpline([
    [2, 8],
    [8, 6],
    [0, 2],
    [8, 6],
  ]);
  expect(() => modelOf(retraced)).toThrow(/encloses no area/);
  const overshoot = closedFigure([
    curveStroke([2, 6], [8, 6], [6, 6]),
    lineStroke([6, 6], [2, 0]),
    lineStroke([2, 0], [2, 6]),
  ]);
  expect(exactArea(modelOf(overshoot))).toBeCloseTo(12, 12);
});

test('union and intersection of random shapes on a lattice add up to the shapes', () => {
  const place = fc.tuple(fc.integer({ min: 0, max: 4 }), fc.integer({ min: 0, max: 4 }));
  const extent = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 }));
  const ring = fc.uniqueArray(place, { minLength: 3, maxLength: 6, selector: String });
  const shape = fc.oneof(
    fc.tuple(place, extent).map(([[x, y], [width, height]]) => rectangle([x, y], [x + width, y + height])),
    fc.tuple(place, extent).map(([center, radii]) => ellipse(center, radii)),
    ring.map(polygon),
    ring.map(closedSpline),
  );
  const areaOf = (...shapes) => {
    try {
      return exactArea(modelOf(...shapes));
    } catch (error) {
      if (error.message.includes('Nothing is')) return 0;
      throw error;
    }
  };
  fc.assert(
    fc.property(shape, shape, (a, b) => {
      expect(areaOf(a, b) + areaOf(a, ['intersect', b])).toBeCloseTo(areaOf(a) + areaOf(b), 6);
      expect(areaOf(a, ['subtract', b]) + areaOf(b)).toBeCloseTo(areaOf(a, b), 6);
    }),
    { seed: 7, numRuns: 80 },
  );
});

describe('names', () => {
  test('a side keeps its name in pieces, and one that is covered is gone', () => {
    const { groups } = modelOf(square, ['subtract', circle(0, 1, 0.5)], rectangle([1, -1], [3, 3]));
    expect(entitiesNamed(groups, 'a.left', 1, {})).toHaveLength(2);
    expect(() => entitiesNamed(groups, 'a.right', 1, {})).toThrow(/"a.right" is gone/);
    expect(() => entitiesNamed(groups, 'a.lft', 1, {})).toThrow(/Did you mean "a.left"/);
  });

  test('the whole boundary leaves out the outline of a region', () => {
    const { groups, edges } = modelOf(square, ['region', circle(1, 1, 0.5)]);
    expect(entitiesNamed(groups, '*', 1, {}).map((edge) => edges[edge].right)).toEqual(Array(4).fill(NO_FACE));
    expect([entitiesNamed(groups, 'a', 2, {}).length, entitiesNamed(groups, 'b', 2, {}).length]).toEqual([2, 1]);
  });

  test('an added shape with a material of its own keeps its border', () => {
    const parts = [square, rectangle([2, 0], [3, 2])].map((figure, i) => ({
      name: `p${i}`,
      figure,
      mode: 'add',
      isDistinct: true,
    }));
    expect(
      arrange(parts)
        .faces.map((face) => face.area)
        .sort((a, b) => a - b),
    ).toEqual([2, 4]);
  });

  test('the smooth side near a point goes on past a region that meets it', () => {
    const model = modelOf(square, ['region', circle(2, 1, 0.5)]);
    expect(smoothSide(model, nearestEdge(model, [2.1, 0.2]))).toEqual(entitiesNamed(model.groups, 'a.right', 1, {}));
  });

  test('the smooth side near a point is all of a spline, but one side of a rectangle', () => {
    const model = modelOf(square, [
      'subtract',
      closedSpline([
        [0.5, 0.5],
        [1.5, 0.6],
        [1, 1.5],
        [0.6, 1.2],
      ]),
    ]);
    expect(smoothSide(model, nearestEdge(model, [1, 1]))).toHaveLength(4);
    expect(smoothSide(model, nearestEdge(model, [2.1, 1]))).toEqual(entitiesNamed(model.groups, 'a.right', 1, {}));
  });
});

test('seeds empty their enclosures, and loose lines and points stay', () => {
  const strokes = [...square.strokes, ...rectangle([0.2, 0.2], [0.7, 0.7]).strokes, lineStroke([1, 1], [1.5, 1.5])];
  const model = modelOf({
    strokes,
    fill: { rule: 'seeds', holes: [[0.5, 0.5]], regions: [] },
    points: [
      [1.5, 0.5],
      [9, 9],
    ],
  });
  expect(exactArea(model)).toBeCloseTo(3.75, 12);
  expect(model.edges).toHaveLength(9);
  expect(model.looseCorners.map((corner) => model.corners[corner])).toEqual([[1.5, 0.5]]);
});

test('an empty domain names the shape that emptied it', () => {
  expect(() => modelOf(square, ['subtract', circle(1, 1, 5)])).toThrow(/geometry\[1\].*"b" cuts away all/);
  expect(() => modelOf(square, ['intersect', circle(9, 9, 1)])).toThrow(/"b" overlaps nothing/);
  expect(() =>
    modelOf(
      polygon([
        [0, 0],
        [1, 1],
        [2, 2],
      ]),
    ),
  ).toThrow(/"a" encloses no area/);
});
