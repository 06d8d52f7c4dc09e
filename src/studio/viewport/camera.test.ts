import { describe, expect, test } from 'vitest';
import type { Point } from '../../kernel/math/plane.ts';
import { editStudy, openDocument } from '../store/document.ts';
import { fitView, followOpenedStudies, goTo, isRaised, moveView, resizeView, setRaised, useCamera } from './camera.ts';
import { between, fitted, panned, toPixel, toStudy, zoomed, type View } from './view.ts';

const FLAT: View = { center: [3, -2], scale: 150, width: 800, height: 600, tilt: 0, turn: 0 };
const RAISED: View = { ...FLAT, tilt: 0.9, turn: -0.5 };

function expectNear(actual: Point, expected: Point, digits = 6): void {
  expect(actual[0]).toBeCloseTo(expected[0], digits);
  expect(actual[1]).toBeCloseTo(expected[1], digits);
}

describe.each([FLAT, RAISED])('a view with tilt $tilt', (view) => {
  const held = toStudy(view, [120, 470]);

  test('maps a pixel to the study and back', () => expectNear(toPixel(view, held), [120, 470]));
  test('pans with the pointer', () => expectNear(toPixel(panned(view, [30, -20]), held), [150, 450]));

  test('zooms at the pointer, as deep as the digits of its coordinates allow', () => {
    expectNear(toPixel(zoomed(view, 1e7, [120, 470]), held), [120, 470], 3);
    expectNear(toPixel(zoomed(view, 1e30, [120, 470]), held), [120, 470], 1);
  });

  test('glides about the point that a zoom holds still', () => {
    expectNear(toPixel(between(view, zoomed(view, 1e5, [120, 470]), 0.4), held), [120, 470], 3);
  });
});

test.each([1e-9, 1, 1e9])('a fit at size %s leaves room for the cards', (size) => {
  const view = fitted(FLAT, [5 * size, 0, 6 * size, size]);
  const [top, bottom] = [toPixel(view, [5 * size, size])[1], toPixel(view, [5 * size, 0])[1]];
  expect(top).toBeGreaterThan(90);
  expect(bottom).toBeLessThan(600 - 110);
  expect(bottom - top).toBeGreaterThan(300);
});

test('the camera fits an opened study, and keeps it fitted until the user moves the view', () => {
  const view = (): View => useCamera.getState().view;
  resizeView(800, 600);
  const stop = followOpenedStudies();
  setRaised(true);
  openDocument({ version: 1, steps: [], geometry: [{ type: 'circle', center: [100, 50], radius: 4 }] });
  expect(isRaised()).toBe(false);
  expect(toPixel(view(), [100, 50])[0]).toBeCloseTo(400);

  const small = view().scale;
  resizeView(1600, 1200);
  const large = view().scale;
  expect(large).toBeGreaterThan(2 * small);
  moveView((each) => panned(each, [5, 5]));
  resizeView(800, 600);
  expect(view().scale).toBe(large);

  goTo([101, 50], 0);
  expect([view().scale, view().center[0]]).toEqual([large, 101]);
  goTo([NaN, 0], 1);
  fitView();
  expect(view().scale).toBeCloseTo(small);
  stop();
});

test('the blank sheet gives way to a drawing that it cannot show, and to no other', () => {
  const stop = followOpenedStudies();
  const middles = [1.5, 100].map((x) => {
    openDocument({ version: 1, steps: [] });
    editStudy((draft) => (draft.geometry = [{ type: 'circle', center: [x, 1], radius: 0.3 }]));
    return useCamera.getState().view.center[0];
  });
  expect(middles).toEqual([1, 100]);
  stop();
});
