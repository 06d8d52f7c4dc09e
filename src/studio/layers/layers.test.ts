import { expect, test } from 'vitest';
import { lastFrameOf } from '../../../workers/picture.testkit.ts';
import { applyAffine, distance } from '../../kernel/math/plane.ts';
import { runStudy } from '../../study/runStudy.ts';
import { AIR, BOX, grow, hole, WING } from '../../study/steps/layers.testkit.ts';
import { freeSpot } from '../outline/freeSpot.ts';
import { outlineAt } from '../sketch/outlines.ts';
import { open, study } from '../sketch/sketch.testkit.ts';
import { editStudy } from '../store/document.ts';
import { measureOn } from '../viewport/quality.ts';
import { steepestCrossing } from './crossing.ts';
import { impliedWalls } from './impliedWalls.ts';
import { forEachStroke } from './strokes.ts';
import { addWake } from './wake.ts';

const LAYERS = { type: 'layers', firstHeight: 1e-4, growth: 1.6, curvatureAngle: 20 };
const frame = await lastFrameOf({
  version: 1,
  geometry: [AIR, hole('body', [0, 0], 1)],
  steps: [LAYERS, { type: 'curve', order: 3, method: 'boundary' }],
});

test('the walls that go without saying have names', async () => {
  const wallsOf = async (geometry) => impliedWalls((await grow(geometry, { firstHeight: 0.02 })).model);
  expect(await wallsOf([BOX, hole('hole', [1, 0.5], 0.2)])).toEqual(['hole']);
  expect(await wallsOf([BOX])).toEqual(['box']);
});

test.each([0, 1])('a wake stays on the trailing edge of a wing that turns about x = %d', async (x) => {
  open([AIR, { ...WING, rotate: '-angle', about: [x, 0] }], { angle: 4 });
  editStudy((draft) => draft.steps.push({ ...LAYERS, firstHeight: 0.005 }));
  const before = await runStudy(study());
  editStudy((draft) => addWake(draft, 0));
  expect((await runStudy(study())).mesh.points.length).toBeGreaterThan(1.1 * before.mesh.points.length);
  editStudy((draft) => (draft.parameters = { angle: -15 }));
  const [start, end] = outlineAt(2)!.strands[0].points;
  expect(distance(start, applyAffine(outlineAt(1)!.placement, [1, 0]))).toBeLessThan(1e-5);
  expect([end[0] - start[0], end[1] - start[1]]).toEqual([expect.closeTo(3), 0]);
});

test.each([0.01, 2])('a new shape lies within a view that reaches %d', (reach) => {
  const { center, radius } = freeSpot(frame.mesh, [1.5 - reach, -reach, 1.5 + reach, reach]);
  expect(Math.max(Math.abs(center[0] - 1.5), Math.abs(center[1])) + radius).toBeLessThan(reach);
  expect(radius).toBeGreaterThan(reach / 100);
});

test('invalid cells lead the list, and a crossing lies on the wall, near the end of its cell', () => {
  expect(measureOn(frame, undefined)).toBe('jacobianRatio');
  const { point, reach, steepness } = steepestCrossing(frame.mesh, frame.invalid)!;
  expect(Math.hypot(...point)).toBeCloseTo(1, 4);
  expect((reach * steepness) / LAYERS.firstHeight).toBeCloseTo(1, 0);
});

test('springs that are too short for a stroke are specks, so that none is left out', () => {
  const { points, layering } = frame.mesh;
  const counts = { strokes: 0, specks: 0 };
  const view = { center: [0, 0] as const, scale: 10, width: 800, height: 600, tilt: 0, turn: 0 };
  forEachStroke(
    points,
    layering!.springs,
    view,
    2,
    () => counts.strokes++,
    () => counts.specks++,
  );
  expect(counts.specks).toBeGreaterThan(0);
  expect(counts.strokes + counts.specks).toBe(layering!.springs.length / 2);
});
