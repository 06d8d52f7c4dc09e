import { expect, test } from 'vitest';
import { areaOf } from '../../../bench/nasty/area.mjs';
import { nastyDrawing } from '../../../bench/nasty/drawings.mjs';
import { arc, ring } from '../../../bench/nasty/pieces.mjs';
import { verdictOn } from '../../../bench/nasty/verdict.mjs';

const MESHED = { outcome: 'meshed' };

test('the oracle finds the areas of a lens, and of a bow tie less that', () => {
  const disk = (mode, x) => ({ mode, pieces: [arc([x, 0], [0.2, 0.2], 0, 2 * Math.PI)] });
  const lens = 0.04 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2);
  expect(areaOf([disk('add', 0), disk('intersect', 0.2)])).toBeCloseTo(lens, 9);
  const tie = {
    mode: 'add',
    pieces: ring([
      [-1, -1],
      [1, 1],
      [1, -1],
      [-1, 1],
    ]),
  };
  expect(areaOf([tie, disk('subtract', 0), disk('region', 0.2)])).toBeCloseTo(2 - 0.02 * Math.PI, 9);
});

test('a wrong area is told', async () => {
  const drawing = nastyDrawing(2);
  const geometry = drawing.study.geometry.map((shape) => ({ ...shape, scale: 1.0001 * (shape.scale ?? 1) }));
  expect(await verdictOn({ ...drawing, study: { ...drawing.study, geometry } })).toMatchObject({
    outcome: 'wrong area',
  });
});

// The benchmark runs a thousand, among them those with hairline gaps, which take seconds.
test.each([4, 10, 12, 13, 14, 16, 17, 18, 20, 21, 22, 24, 26, 28, 29])(
  'nasty drawing %d meshes, with the right area',
  async (seed) => {
    expect(await verdictOn(nastyDrawing(seed))).toMatchObject(MESHED);
  },
);

test.each([
  ['a cusp whose curves merging has left off their corner', 84],
  ['a cusp at the rounding of far coordinates', 458],
  ['an ellipse thinner than the tolerance', 193],
  ['a crack that is such an ellipse', 449],
])('%s meshes', async (_, seed) => {
  expect(await verdictOn(nastyDrawing(seed))).toMatchObject(MESHED);
});
