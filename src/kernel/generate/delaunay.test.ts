import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transformFigure } from '../geometry/figure.ts';
import { circle, exactArea, meshArea, meshModel, modelOf, optionsOf, trianglesOf } from '../geometry/models.testkit.ts';
import { closedSpline, nacaSection, polygon, rectangle } from '../geometry/primitives.ts';
import { meshDefects } from '../geometry/validate.ts';
import { cellCount } from '../mesh/mesh.ts';
import { cellSizes, measureCells } from '../quality/measures.ts';
import { meshByDelaunay } from './delaunay.ts';

const square = rectangle([0, 0], [1, 1]);
const plate = modelOf(square, ['subtract', circle(0.5, 0.5, 0.25)]);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const thinCount = (mesh) => measureCells(mesh, 'smallestAngle').filter((angle) => angle < 30).length;

function validMesh(model, options) {
  const result = meshModel(model, options);
  expect(meshDefects(result.mesh, model)).toEqual([]);
  return result;
}

test('an even mesh has the size asked for, and near-equilateral cells', () => {
  const { mesh, remarks } = validMesh(plate, { size: 0.01 });
  expect(Math.abs((cellCount(mesh) * (Math.sqrt(3) / 4) * 1e-4) / exactArea(plate) - 1)).toBeLessThan(0.06);
  expect(mean(measureCells(mesh, 'meanRatio'))).toBeGreaterThan(0.975);
  expect([thinCount(mesh), remarks]).toEqual([0, []]);
});

test('the area nears the true one at second order', () => {
  const miss = (size) => meshArea(meshModel(plate, { size }).mesh) - (1 - Math.PI / 16);
  expect(Math.log2(miss(0.02) / miss(0.01))).toBeCloseTo(2, 1);
});

test('cells follow a size expression', () => {
  const { mesh } = validMesh(modelOf(square), { size: '0.005 + 0.1 * x' });
  const sizes = cellSizes(mesh);
  const ratios = trianglesOf(mesh).map(([a, b, c], cell) => sizes[cell] / (0.005 + (0.1 * (a[0] + b[0] + c[0])) / 3));
  expect(Math.abs(mean(ratios) - 1)).toBeLessThan(0.06);
  expect([Math.min(...ratios) > 0.6, Math.max(...ratios) < 1.4, thinCount(mesh)]).toEqual([true, true, 0]);
});

test.each([
  [1e-9, 0],
  [1e9, 0],
  [1, 4e6],
])('a wing in a far field meshes alike at scale %d and offset %d', (scale, offset) => {
  const cellsAt = (map) => {
    const { mesh } = validMesh(
      modelOf(transformFigure(circle(0, 0, 50), map), ['subtract', transformFigure(nacaSection('2412'), map)]),
    );
    expect(thinCount(mesh)).toBe(0);
    return cellCount(mesh);
  };
  expect(cellsAt([scale, 0, 0, scale, offset, offset]) / cellsAt([1, 0, 0, 1, 0, 0])).toBeCloseTo(1, 1);
});

test.each([25, 10, 1, 0.1])('a wedge of %d° leaves one thin cell, of that angle, and says so', (degrees) => {
  const { mesh, remarks } = validMesh(
    modelOf(
      polygon([
        [0, 0],
        [1, 0],
        [1, Math.tan((degrees * Math.PI) / 180)],
      ]),
    ),
  );
  expect(thinCount(mesh)).toBe(1);
  expect(Math.min(...measureCells(mesh, 'smallestAngle'))).toBeCloseTo(degrees, 6);
  expect(remarks[0].text).toMatch(/^1 cell has an angle under 30°/);
});

test.each([
  [
    'a needle',
    () =>
      modelOf(
        polygon([
          [0, 0],
          [1, 0],
          [1, 1e-7],
        ]),
      ),
  ],
  ['a hair of a strip', () => modelOf(rectangle([0, 0], [1, 1e-8]))],
  ['a hair of a ring', () => modelOf(circle(0, 0, 1), ['subtract', circle(1e-7, 0, 1 - 1e-6)])],
  ['cusps', () => modelOf(square, ['subtract', circle(0.5, 0.5, 0.5)])],
  ['a region that touches', () => modelOf(circle(0, 0, 2), ['region', circle(1, 0, 1)])],
  [
    'a fan of regions',
    () =>
      modelOf(
        square,
        ...[1, 2, 3].map((k) => [
          'region',
          polygon([
            [0, 0],
            [1, 0],
            [1, 10 ** -k],
          ]),
        ]),
      ),
  ],
])('it ends on %s, with a mesh of modest size', (_, build) => {
  const { mesh, remarks } = validMesh(build());
  expect(cellCount(mesh)).toBeLessThan(100_000);
  expect(remarks.at(-1).text).toMatch(/under 30°/);
});

test('random stars with holes keep 30° but for one cell at each sharper corner', () => {
  const radii = fc.array(fc.integer({ min: 30, max: 100 }), { minLength: 5, maxLength: 24 });
  fc.assert(
    fc.property(radii, fc.boolean(), fc.integer({ min: 1, max: 20 }), (lengths, isSmooth, hole) => {
      // A spline through deep notches would cross itself.
      const ring = lengths
        .map((r) => (isSmooth ? r + 200 : r))
        .map((r, i) => [
          r * Math.cos((2 * Math.PI * i) / lengths.length),
          r * Math.sin((2 * Math.PI * i) / lengths.length),
        ]);
      const sharp = ring.filter(([x, y], i) => {
        const [a, b] = [ring.at(i - 1), ring[(i + 1) % ring.length]].map(([px, py]) => Math.atan2(py - y, px - x));
        return (a - b + 2 * Math.PI) % (2 * Math.PI) < Math.PI / 6;
      });
      const { mesh } = validMesh(
        modelOf(isSmooth ? closedSpline(ring) : polygon(ring), ['subtract', circle(1, 0, hole)]),
      );
      expect(thinCount(mesh)).toBe(isSmooth ? 0 : sharp.length);
    }),
    { seed: 2, numRuns: 60 },
  );
});

test('every snapshot is a valid mesh, and watching changes nothing', () => {
  const work = meshByDelaunay(plate, optionsOf({ size: 0.03 }));
  const counts = new Set();
  let next = work.next();
  for (; !next.done; next = work.next()) {
    const snapshot = next.value.snapshot?.();
    if (!snapshot) continue;
    expect(meshDefects(snapshot, plate)).toEqual([]);
    counts.add(cellCount(snapshot));
  }
  expect(counts.size).toBeGreaterThan(8);
  expect(next.value.mesh).toEqual(meshModel(plate, { size: 0.03 }).mesh);
});

test('features that need too many cells stop the run', () => {
  expect(() => meshModel(plate, { curvatureAngle: 0.1, growth: 1.01, maxCells: 20_000 })).toThrow(
    /limit of 20,000 cells/,
  );
});
