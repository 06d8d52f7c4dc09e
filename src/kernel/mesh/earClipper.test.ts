import { expect, test } from 'vitest';
import { clipEars } from './earClipper.ts';

test.each([3, 10, 700])('a star of %i arms is cut into triangles that run as it does and make up its area', (arms) => {
  const corners = Array.from({ length: 2 * arms }, (_, i) => {
    const [radius, angle] = [i % 2 ? 0.3 : 1, (Math.PI * i) / arms];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const areas = clipEars({ dimension: 2, points: Float64Array.from(corners.flat()) }, corners.keys()).map(
    (triangle) => {
      const [a, b, c] = triangle.map((node) => corners[node]);
      return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    },
  );
  expect(areas).toHaveLength(2 * arms - 2);
  expect(Math.min(...areas)).toBeGreaterThan(0);
  expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(0.3 * arms * Math.sin(Math.PI / arms), 12);
});
