import { expect, test } from 'vitest';
import { DISK, faultOf, manufactured, solved, type Problem } from '../physics/problems.testkit.ts';

const RING = manufactured([DISK, { ...DISK, name: 'hole', radius: 0.5, mode: 'subtract' }], '2 * x + y');
const ANGLES = Array.from({ length: 20 }, (_, i) => 0.1 + 0.31 * i);

function onCircle(radius: number, angles = ANGLES): Problem['outputs'] {
  return Object.fromEntries(
    angles.map((angle, i) => [`p${i}`, { value: 'u', at: [radius * Math.cos(angle), radius * Math.sin(angle)] }]),
  );
}

test.each([
  [1, 0.7, 1e-12],
  [2, 0.501, 1e-9],
  [2, 0.999, 1e-9],
  [1, 0.999, 0.02],
  [1, 1, 0.02],
  [2, 1, 1e-4],
  [1, 0.5, 1e-12],
  [2, 0.5, 1e-4],
])('order %i reads a linear field at radius %f', async (order, radius, tolerance) => {
  const { report } = await solved({ ...RING, order, outputs: onCircle(radius) });
  for (const [i, angle] of ANGLES.entries()) {
    expect(Math.abs(report.outputs![`p${i}`] - radius * (2 * Math.cos(angle) + Math.sin(angle)))).toBeLessThan(
      tolerance,
    );
  }
});

test.each([0.1, 0.499, 1.001, 5])('a point at radius %f is outside, even where a chord takes it in', async (radius) => {
  for (const angle of ANGLES.slice(0, 4)) {
    const fault = await faultOf({ ...RING, outputs: onCircle(radius, [angle]) });
    expect(fault?.place).toEqual({ path: ['outputs', 'p0', 'at'], point: expect.any(Array) });
  }
});

test('reads cell fields, and refuses a field that is not there', async () => {
  const reading = (value: string): Problem => ({ ...RING, outputs: { tip: { value, at: [0.7, 0] } } });
  expect((await solved(reading('estimate'))).report.outputs!.tip).toBeLessThan(1e-12);
  expect(await faultOf(reading('estimat'))).toMatchObject({
    place: { path: ['outputs', 'tip', 'value'] },
    advice: expect.stringContaining('estimate'),
  });
});

test('a study without outputs reports none', async () => {
  expect((await solved(RING)).report).not.toHaveProperty('outputs');
});
