import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointAt } from '../geometry/curve.ts';
import { areaOfTriangle, circle, meshArea, meshModel, modelOf } from '../geometry/models.testkit.ts';
import { rectangle } from '../geometry/primitives.ts';
import { meshDefects } from '../geometry/validate.ts';
import { triangulateSegments } from './constrained.ts';
import { toMesh, toTriangulation } from './convert.ts';
import { NONE, next, triangleOf } from './triangulation.ts';

test('points of a lattice, with a long segment among them, come out constrained Delaunay', () => {
  const place = fc.tuple(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 0, max: 12 }));
  fc.assert(
    fc.property(fc.uniqueArray(place, { maxLength: 80, selector: String }), (points) => {
      const editor = triangulateSegments(
        [-1, 5.25, 13, 6.3, ...points.flat()],
        [{ start: 0, end: 1, entity: 0, from: 0, to: 1 }],
      );
      const mesh = editor.triangulation;
      expect(mesh.segment[editor.edgeBetween(0, 1)]).toBe(0);
      expect(mesh.triangleCount).toBe(2 * mesh.pointCount - 6);
      for (let edge = 0; edge < 3 * mesh.triangleCount; edge++) {
        const corners = [mesh.origin[edge], mesh.origin[next(edge)], mesh.apex(edge)];
        const isFree = mesh.twin[edge] !== NONE && mesh.segment[edge] === NONE;
        if (mesh.turn(...corners) !== 1 || (isFree && mesh.encircles(...corners, mesh.apex(mesh.twin[edge]))))
          return false;
      }
      return true;
    }),
    { seed: 3, numRuns: 100 },
  );
});

test('segments that cross are refused with the place', () => {
  const segments = [0, 2].map((start) => ({ start, end: start + 1, entity: 0, from: 0, to: 1 }));
  expect(() => triangulateSegments([0, 0, 1, 1, 0, 1, 1, 0], segments)).toThrow(/near \(.*closer here/);
});

test('a mesh stays valid through any splits and flips', () => {
  const model = modelOf(rectangle([0, 0], [2, 1]), ['region', rectangle([1, 0], [2, 0.5])]);
  const { mesh: start } = meshModel(model, { size: 0.5 });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2), fc.nat()), { minLength: 20, maxLength: 40 }), (edits) => {
      const mesh = toTriangulation(start);
      const centre = (...corners) =>
        mesh.addPoint(
          ...[0, 1].map(
            (axis) => corners.reduce((sum, corner) => sum + mesh.points[2 * corner + axis], 0) / corners.length,
          ),
        );
      const areaOf = (...corners) =>
        areaOfTriangle(corners.map((corner) => mesh.points.subarray(2 * corner, 2 * corner + 2)));
      for (const [kind, pick] of edits) {
        const edge = pick % (3 * mesh.triangleCount);
        const [a, b, piece] = [mesh.origin[edge], mesh.origin[next(edge)], mesh.segments[mesh.segment[edge]]];
        // Rounding would turn a sliver over, which is for callers to avoid.
        if (areaOf(a, b, mesh.apex(edge)) < 1e-6) continue;
        const far = mesh.twin[edge] === NONE ? a : mesh.apex(mesh.twin[edge]);
        const isRoomy = Math.min(areaOf(mesh.apex(edge), a, far), areaOf(far, b, mesh.apex(edge))) > 1e-6;
        if (kind === 0) mesh.splitTriangle(triangleOf(edge), centre(a, b, mesh.apex(edge)));
        else if (kind === 1) mesh.splitEdge(edge, centre(a, b), piece && (piece.from + piece.to) / 2);
        else if (isRoomy && mesh.canFlip(edge)) mesh.flip(edge);
      }
      const edited = toMesh(mesh, start.groups);
      expect(meshDefects(edited, model)).toEqual([]);
      expect(meshArea(edited)).toBeCloseTo(2, 12);
      expect(mesh.leaving.subarray(0, mesh.pointCount).every((edge, point) => mesh.origin[edge] === point)).toBe(true);
    }),
    { seed: 5, numRuns: 40 },
  );
});

test('a segment splits at a point off its chord, past an edge that is in the way', () => {
  const editor = triangulateSegments([0, 0, 4, 0, 4.1, 0.05, 2, 5], [{ start: 0, end: 1, entity: 0, from: 0, to: 1 }]);
  const point = editor.triangulation.addPoint(1, 0.03);
  expect(editor.splitSegment(editor.edgeBetween(0, 1), point, 0.25)).toBe(true);
  expect(editor.triangulation.segments.map(({ start, end, to }) => [start, end, to])).toEqual([
    [0, point, 0.25],
    [point, 1, 1],
  ]);
});

test('the validator sees each kind of damage', () => {
  const model = modelOf(circle(0, 0, 1));
  const { mesh } = meshModel(model, { size: 0.5 });
  const [cells, lines] = mesh.blocks;
  const damaged = (change) => meshDefects({ ...mesh, ...change }, model).join();
  expect(damaged({})).toBe('');
  expect(damaged({ points: mesh.points.map((value, i) => (i % 2 ? value : -value)) })).toMatch(/inverted/);
  expect(
    damaged({ blocks: [{ ...cells, nodes: cells.nodes.slice(3), entities: cells.entities.slice(1) }, lines] }),
  ).toMatch(/open side|no cell/);
  expect(damaged({ points: mesh.points.map((value) => 0.999 * value) })).toMatch(/off its curve/);
  expect(Math.hypot(...pointAt(model.edges[0].curve, lines.parameters[3]))).toBeCloseTo(1, 14);
});
