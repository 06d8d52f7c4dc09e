import { expect, test } from 'vitest';
import { rings } from '../curve/rings.testkit.ts';
import { cellCount } from '../mesh/mesh.ts';
import { measureCells, MEASURES } from './measures.ts';

test.each(['quad', 'triangle'] as const)('the wall measures see each %s on a wall, and no other', (cells) => {
  const { mesh } = rings({ radii: [1, 1.001, 1.1, 2], around: 12, cells });
  for (const [measure, expected] of [
    ['firstHeight', Math.cos(Math.PI / 12)],
    ['wallOrthogonality', 75],
  ] as const) {
    const values = measureCells(mesh, measure);
    expect(values).toHaveLength(cellCount(mesh));
    const known = values.filter((value) => !Number.isNaN(value));
    expect(known).toHaveLength(12);
    for (const value of known) expect(value).toBeCloseTo(expected, 9);
    const plain = { ...mesh, layering: undefined };
    expect([mesh, plain].map(MEASURES[measure].appliesTo)).toEqual([true, false]);
    expect(measureCells(plain, measure).every(Number.isNaN)).toBe(true);
  }
});
