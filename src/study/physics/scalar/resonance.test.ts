import { expect, test } from 'vitest';
import { runStudy } from '../../runStudy.ts';

test.each([
  [-2 * Math.PI ** 2, true],
  [1, false],
])('a reaction of %d is told of resonance: %s', async (reaction, isTold) => {
  const { notes } = await runStudy({
    version: 1,
    geometry: [{ type: 'rectangle', from: [0, 0], to: [1, 1] }],
    physics: { type: 'convection', velocity: [0, 0], reaction, source: 1, conditions: [{ on: '*', value: 0 }] },
    steps: [{ type: 'mesh', size: 0.4 }, { type: 'solve' }],
  });
  expect(notes.some(({ text }) => text.includes('resonance'))).toBe(isTold);
});
