import { expect, test } from 'vitest';
import { finish } from '../base/work.ts';
import { seededRandom } from '../linear/matrices.testkit.ts';
import type { CellShape } from '../mesh/mesh.ts';
import { latticeOf } from '../mesh/topology.ts';
import { asPolyhedra, cellOf, gridOf, mappedCell, meshOf } from './cells.testkit.ts';
import { rangeOfBins } from './histogram.ts';
import { inspectMesh } from './inspect.ts';
import { measureCells, type MeasureName } from './measures.ts';

const cornersOf = (shape: CellShape): number[][] => latticeOf({ shape, order: 1, nodesPerCell: 8 });
/** A rotation and a shift. */
const askew = ([x, y, z = 0]: number[]): number[] =>
  [2 * x - y + 2 * z, 2 * x + 2 * y - z, -x + 2 * y + 2 * z].map((at) => 7 + at / 3);

// prettier-ignore
const VERDICT: [CellShape, number[][], Partial<Record<MeasureName, number>>][] = [
  ['triangle', cornersOf('triangle'), { aspectRatio: 1.393847, radiusRatio: 1.207107, condition: 1.154701, scaledJacobian: 0.816497, equiangleSkew: 0.25 }],
  ['quad', cornersOf('quad').map(([x, y]) => [2 * x + y, y]), { aspectRatio: 1.707107, scaledJacobian: 0.707107, meanRatio: 0.666667, equiangleSkew: 0.5, warpage: 0 }],
  ['tetra', cornersOf('tetra'), { aspectRatio: 1.366025, radiusRatio: 1.366025, scaledJacobian: 0.707107, meanRatio: 0.839947, condition: 1.224745, smallestAngle: 54.73561, largestAngle: 90, equiangleSkew: 0.25 }],
  ['hexahedron', cornersOf('hexahedron').map(([x, y, z]) => [x + z, y, z]), { scaledJacobian: 0.707107, meanRatio: 0.75, condition: 1.333333, equiangleSkew: 0.5, smallestAngle: 45, edgeRatio: 1.414214, size: 1 }],
  ['wedge', cornersOf('wedge'), { scaledJacobian: 0.816497, meanRatio: 0.825482, equiangleSkew: 0.25, volume: 0.5 }],
  ['pyramid', cornersOf('pyramid').map(([x, y, z]) => [x + z / 2, y + z / 2, z]), { scaledJacobian: 0.911338, meanRatio: 0.866025, equiangleSkew: 0.196839 }],
];

test.each(VERDICT)("a %s has Verdict's values wherever it lies in space", (shape, points, values) => {
  for (const [name, value] of Object.entries(values))
    expect(measureCells(cellOf(shape, points.map(askew)), name as MeasureName)[0], name).toBeCloseTo(value, 5);
});

const HEIGHT = Math.sqrt(3) / 2;
test.each<[CellShape, (point: number[]) => number[]]>([
  ['tetra', ([x, y, z]) => [x + y / 2 + z / 2, HEIGHT * (y + z / 3), Math.sqrt(2 / 3) * z]],
  ['wedge', ([x, y, z]) => [x + y / 2, HEIGHT * y, z]],
  ['pyramid', ([x, y, z]) => [x + z / 2, y + z / 2, Math.SQRT1_2 * z]],
  ['hexahedron', (point) => point],
])('the regular %s scores 1, and only the signed measures see it mirrored', (shape, map) => {
  const points = cornersOf(shape).map(map);
  const mirrored = cellOf(
    shape,
    points.map(([x, y, z]) => [-x, y, z]),
  );
  for (const name of [
    'size',
    'meanRatio',
    'aspectRatio',
    'edgeRatio',
    'condition',
    'scaledJacobian',
    'jacobianRatio',
  ] as const) {
    expect(measureCells(cellOf(shape, points), name)[0], name).toBeCloseTo(1, 12);
    expect(measureCells(mirrored, name)[0], name).toBeCloseTo(/jacobian/i.test(name) ? -1 : 1, 12);
  }
});

test('a quad folded along a diagonal has the warpage of that angle, and a triangle none', () => {
  const fold = Math.PI / 3;
  // prettier-ignore
  const quad = cellOf('quad', [[0, -9, 0], [1, 0, 0], [0, 9, 0], [-Math.cos(fold), 0, Math.sin(fold)]]);
  expect(measureCells(quad, 'warpage')[0]).toBeCloseTo(1 - 1 / 8, 12);
  expect(measureCells(cellOf('triangle', cornersOf('triangle')), 'warpage')[0]).toBeNaN();
});

test('a hexahedron that stands for a wedge is measured as one', () => {
  const wedge = cellOf('wedge', cornersOf('wedge'));
  // prettier-ignore
  for (const nodes of [[0, 1, 2, 2, 3, 4, 5, 5], [0, 3, 4, 1, 2, 5, 5, 2]]) {
    for (const name of ['scaledJacobian', 'jacobianRatio', 'edgeRatio', 'smallestAngle'] as const)
      expect(measureCells(meshOf(cornersOf('wedge'), { hexahedron: [nodes] }), name)[0]).toBeCloseTo(measureCells(wedge, name)[0], 12);
  }
});

test.each(['quad', 'hexahedron'] as const)('a sheared grid of the shape %s is non-orthogonal by its shear', (shape) => {
  const sheared = gridOf(shape, 3, ([x, y, ...z]) => [x + y * Math.tan(Math.PI / 6), y, ...z]);
  for (const value of measureCells(sheared, 'nonOrthogonality')) expect(value).toBeCloseTo(30, 9);
  const skewness = measureCells(sheared, 'skewness');
  expect(skewness[shape === 'quad' ? 4 : 13]).toBeCloseTo(0, 9);
  expect(skewness[1]).toBeCloseTo(Math.tan(Math.PI / 6), 9);
  const graded = gridOf(shape, 2, ([x, ...rest]) => [x * x, ...rest]);
  for (const value of measureCells(graded, 'sizeJump')) expect(value).toBeCloseTo(3, 12);
});

test('solids measure the same when given as polyhedra', () => {
  const random = seededRandom(3);
  const mesh = gridOf('wedge', 2, (point) => point.map((at) => at + 0.15 * random()));
  for (const name of [
    'volume',
    'nonOrthogonality',
    'skewness',
    'largestAngle',
    'equiangleSkew',
    'warpage',
    'edgeRatio',
  ] as const)
    expect([...measureCells(asPolyhedra(mesh), name)]).toEqual(
      [...measureCells(mesh, name)].map((value) => expect.closeTo(value, 9)),
    );
  expect(measureCells(asPolyhedra(mesh), 'scaledJacobian')[0]).toBeNaN();
});

// prettier-ignore
const CURVED: [CellShape, number][] = [
  ['quad', 8], ['tetra', 10], ['pyramid', 13], ['pyramid', 14], ['wedge', 15], ['wedge', 18], ['hexahedron', 20], ['hexahedron', 27],
];

test.each(CURVED)('a curved %s of %i nodes has the ratio of its exact Jacobians', (shape, nodesPerCell) => {
  // The Jacobian is 1 + bend · x.
  const bent = (bend: number) =>
    mappedCell({ shape, order: 2, nodesPerCell }, (x, y, z) =>
      [x + (bend * x * x) / 2, y + 0.3 * x * x, z + 0.2 * x * y].slice(0, shape === 'quad' ? 2 : 3),
    );
  expect(measureCells(bent(3), 'jacobianRatio')[0]).toBeCloseTo(0.25, 9);
  expect(measureCells(bent(3), 'scaledJacobian')[0]).toBeGreaterThan(0);
  expect(measureCells(bent(-1.2), 'jacobianRatio')[0]).toBeCloseTo(-0.2, 9);
  expect(measureCells(bent(-1.2), 'scaledJacobian')[0]).toBeLessThan(0);
});

test.each<[CellShape, number]>([
  ['tetra', 20],
  ['pyramid', 30],
  ['wedge', 40],
  ['hexahedron', 32],
  ['hexahedron', 64],
])('a cubic %s of %i nodes shows a fold that lies between its nodes', (shape, nodesPerCell) => {
  const pinched = (least: number) =>
    mappedCell({ shape, order: 3, nodesPerCell }, (x, y, z) => [(x - 0.46) ** 3 / 3 + least * x, y, z]);
  expect(measureCells(pinched(-1e-4), 'jacobianRatio')[0]).toBeLessThan(0);
  expect(measureCells(pinched(1e-2), 'jacobianRatio')[0]).toBeCloseTo(1e-2 / (0.54 ** 2 + 1e-2), 2);
});

test('wall cells get a logarithmic histogram, whose bins hold what a brush selects', () => {
  const mesh = gridOf('quad', 10, ([x, y]) => [x, 1e-6 * 10 ** (6 * y)]);
  const summary = finish(inspectMesh(mesh, { measures: ['edgeRatio'] })).measures.edgeRatio!;
  expect([summary.logarithmic, summary.edges.at(-1)]).toEqual([true, 1e5]);
  const values = measureCells(mesh, 'edgeRatio');
  summary.counts.forEach((count, bin) => {
    const [from, to] = rangeOfBins(summary, bin, bin);
    expect(values.filter((value) => value >= from && value < to)).toHaveLength(count);
  });
  expect(summary.worst[0].value).toBe(Math.max(...values));
});
