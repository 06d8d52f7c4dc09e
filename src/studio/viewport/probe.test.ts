import { expect, test } from 'vitest';
import { drawFrame } from '../../../workers/drawFrame.ts';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { curvedTriangle, fieldOn, gridMesh, wordsFor } from '../../../workers/picture.testkit.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import { deformationOf } from './deformation.ts';
import { drawnPlace } from './drawnPlace.ts';
import { probe } from './probe.ts';
import { fieldPaint } from './solutionLook.ts';
import { fitted, project, reliefOf, toPixel, type View } from './view.ts';

const FLAT: View = { center: [0, 0], scale: 1, width: 800, height: 600, tilt: 0, turn: 0 };

function frameOf(mesh: Mesh, u: (x: number, y: number) => number): DrawnFrame {
  return drawFrame({ run: 0, step: 0, notes: [], mesh, fields: [fieldOn(mesh, 'u', u)] });
}

const lookOf = (frame: DrawnFrame) => ({ solution: fieldPaint(frame, [frame], frame.fields[0]) });

test('the probe reads a curved cell beyond its chord, and nothing beyond its curve', () => {
  const frame = frameOf(curvedTriangle(), (x, y) => 2 * x - y);
  const view = fitted(FLAT, frame.picture.box);
  expect(probe(frame, view, toPixel(view, [0.75, 0.6]), lookOf(frame))?.solution).toBeCloseTo(0.9, 9);
  expect(probe(frame, view, toPixel(view, [0.72, 0.72]))).toBeUndefined();
});

test('the probe is quadratic within a quadratic cell', () => {
  const frame = frameOf(curvedTriangle(0.5), (x, y) => x * x + x * y);
  const view = fitted(FLAT, frame.picture.box);
  expect(probe(frame, view, toPixel(view, [0.3, 0.2]), lookOf(frame))?.solution).toBeCloseTo(0.15, 9);
});

test('the probe finds every point of a steeply graded mesh, but no hidden cell', () => {
  const frame = frameOf(gridMesh(Array.from({ length: 90 }, (_, i) => 7 + 100 * 0.8 ** (89 - i))), (x) => x);
  for (const size of [1e-6, 1e-3, 1, 90]) {
    const view = fitted(FLAT, [7, 7, 7 + size, 7 + size]);
    const pixel = toPixel(view, [7 + 0.7 * size, 7 + 0.45 * size]);
    expect((probe(frame, view, pixel, lookOf(frame))!.solution! - 7) / size).toBeCloseTo(0.7, 5);
    expect(
      probe(frame, view, pixel, { isolate: true, selected: new Uint8Array(frame.picture.cellCount) }),
    ).toBeUndefined();
  }
});

test('in the raised view the probe reads the slope that faces the eye', () => {
  const ridge = (_: number, y: number): number => Math.max(0, 1 - 10 * Math.abs(y - 0.5));
  const frame = frameOf(gridMesh(Array.from({ length: 41 }, (_, i) => i / 40)), ridge);
  const view = fitted({ ...FLAT, tilt: 1.1, turn: 0.2 }, frame.picture.box);
  const [x, y] = project(view, 0.41, 0.46, (0.6 - 0.5) * reliefOf(frame.picture.box));
  const hit = probe(frame, view, [x, y], lookOf(frame))!;
  expect(hit.point[1]).toBeCloseTo(0.46, 6);
  expect(hit.solution).toBeCloseTo(0.6, 6);
});

test('on a deformed shape the probe reads the point that has moved there', () => {
  const mesh = gridMesh(Array.from({ length: 41 }, (_, i) => i / 40));
  const fields = [fieldOn(mesh, 'ux', (x) => 1e-6 * x), fieldOn(mesh, 'uy', (x) => -2e-6 * x)];
  const frame = drawFrame({
    run: 0,
    step: 0,
    notes: [],
    mesh,
    fields,
    words: wordsFor(fields, { displacement: ['ux', 'uy'] }),
  });
  const look = { ...lookOf(frame), deformation: deformationOf(frame, [frame], fields[0]), isDeformed: true };
  expect(look.deformation?.factor).toBe(20_000);
  const place = drawnPlace(frame, look, [0.975, 0.025]);
  expect(place).toEqual([expect.closeTo(0.975 * 1.02), expect.closeTo(0.025 - 0.039)]);
  const view = fitted(FLAT, frame.picture.box);
  expect(probe(frame, view, toPixel(view, place), look)?.point).toEqual([
    expect.closeTo(0.975, 5),
    expect.closeTo(0.025, 5),
  ]);
});
