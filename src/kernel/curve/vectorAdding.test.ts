import { describe, expect, test } from 'vitest';
import { finish } from '../base/work.ts';
import { pointAt } from '../geometry/curve.ts';
import { meshDefects } from '../geometry/validate.ts';
import { distance } from '../math/plane.ts';
import { edgesOf } from '../mesh/edges.ts';
import { blockOf, type Curving, type Mesh } from '../mesh/mesh.ts';
import { jacobianRatios } from '../quality/cellJacobians.ts';
import { evenParameters } from './evenParameters.ts';
import { curvedArea, grown, rings, type Rings } from './rings.testkit.ts';
import { withOrder } from './curve.testkit.ts';
import { curveMesh, type Curved } from './curveMesh.ts';

const worstOf = (mesh: Mesh): number => Math.min(...jacobianRatios(mesh));

/** Curves an annulus, and checks that it is sound and that its lines lie on its ellipses. */
function soundly(options: Rings, order: number, keepsPipes = true, curving?: Curving): Curved {
  const { model, mesh } = rings(options);
  const curved = finish(curveMesh(model, keepsPipes ? mesh : { ...mesh, layering: undefined }, order, curving));
  expect(meshDefects(curved.mesh, model)).toEqual([]);
  expect(worstOf(curved.mesh)).toBeGreaterThanOrEqual(0.3);
  const { radii, stretch = 1, center = [0, 0] } = options;
  const { points } = curved.mesh;
  const misses = [...blockOf(curved.mesh, 'line').nodes].map((node) => {
    const radius = Math.hypot((points[2 * node] - center[0]) / stretch, points[2 * node + 1] - center[1]);
    return Math.min(Math.abs(radius - radii[0]), Math.abs(radius - radii.at(-1)!));
  });
  expect(Math.max(...misses)).toBeLessThan(1e-13);
  return curved;
}

describe.each(['triangle', 'quad'] as const)('layers of %ss', (cells) => {
  const THIN: Rings = { cells, radii: grown(1, 4, 1e-7, 1.6), around: 24, stretch: 1.5, center: [100, 100] };

  describe.each([2, 3, 4])('at order %i', (order) => {
    test('follow their wall with nothing to mend', () => {
      const { mesh, mended, remarks, curvedShare } = soundly(THIN, order);
      expect([mended, remarks]).toEqual([0, []]);
      expect(curvedShare).toBeGreaterThan(0.3);
      expect(curvedShare).toBeLessThan(0.6);
      expect(mesh.layering?.wallPipes).toBe(24);
    });

    test('are mended where the pipes are cut short, or unknown', () => {
      const short = soundly({ ...THIN, innerLayers: 4 }, order);
      const unknown = soundly(THIN, order, false);
      expect(short.mended).toBeGreaterThan(24);
      expect(unknown.mended).toBeGreaterThan(short.mended);
      expect(unknown.curvedShare).toBeCloseTo(short.curvedShare, 2);
    });

    test('share out the difference where unlike bends meet in a thin cell', () => {
      const radii = [1, 1.001, 1.01, 1.02, 1.020001, 1.03, 1.039, 1.04];
      const { mended } = soundly({ cells, radii, innerLayers: 3, outerWall: true, stretch: 1.5 }, order);
      expect(mended).toBeGreaterThan(0);
    });

    test('have an area that converges at the rate of their order', () => {
      const miss = (around: number): number => {
        const { mesh } = soundly({ cells, radii: grown(1, 2, 1e-3, 2), around, stretch: 1.5 }, order);
        return Math.abs(curvedArea(mesh) - 4.5 * Math.PI);
      };
      // An even order gains one more, since its leading error is odd about the middle of an edge.
      expect(Math.log2(miss(32) / miss(64))).toBeCloseTo(order === 4 ? 6 : 4, 0);
    });
  });

  test('bend as far as asked, where the cells would be sound without', () => {
    const options = { cells, radii: [1, 1.1, 1.2, 1.3, 1.4, 1.5, 2], around: 48 };
    const edges = edgesOf(rings(options).mesh).count;
    const bent = (minLayers: number): number =>
      Math.round((soundly(options, 3, true, { method: 'vector-adding', minLayers }).curvedShare * edges) / 48);
    expect([0, 1, 4, 99].map(bent)).toEqual(cells === 'quad' ? [2, 3, 6, 7] : [2, 4, 10, 13]);
  });

  test('fold if only the boundary is curved, which is told and remembered', () => {
    const { model, mesh } = rings(THIN);
    const folded = finish(curveMesh(model, mesh, 3, { method: 'boundary', minLayers: 3 }));
    expect(jacobianRatios(folded.mesh).filter((bound) => bound <= 0)).toHaveLength(24);
    expect(folded.shortfall?.text).toContain('24 cells');
    expect(worstOf(withOrder(model, folded.mesh, 2).mesh)).toBeLessThan(0);
    expect(withOrder(model, folded.mesh, 1).mesh).toEqual(mesh);
  });
});

test("a quad's far side is its wall side plus the two vectors between their ends", () => {
  const { mesh } = soundly({ radii: grown(1, 3, 1e-3, 2), stretch: 1.5 }, 3);
  const at = (i: number, axis: number): number => mesh.points[2 * mesh.blocks[0].nodes[i] + axis];
  for (const axis of [0, 1]) {
    const [first, second] = [at(3, axis) - at(0, axis), at(2, axis) - at(1, axis)];
    expect(at(9, axis)).toBeCloseTo(at(4, axis) + (2 * first + second) / 3, 14);
    expect(at(8, axis)).toBeCloseTo(at(5, axis) + (first + 2 * second) / 3, 14);
  }
});

test.each([2, 3, 4])('the %i parts of an edge are equally long, however uneven its parameter', (parts) => {
  const curve = { kind: 'ellipse', center: [0, 0], u: [20, 0], v: [0, 1] } as const;
  const stops = [1.2, ...evenParameters(curve, 1.2, 0, parts), 0].map((t) => pointAt(curve, t));
  const chords = stops.slice(1).map((stop, k) => distance(stop, stops[k]));
  expect(Math.min(...chords) / Math.max(...chords)).toBeCloseTo(1, 7);
});
