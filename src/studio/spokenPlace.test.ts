import { expect, test } from 'vitest';
import { spokenPlace } from './spokenPlace.ts';

const study = {
  version: 1,
  geometry: [{ type: 'rectangle' }, { name: 'hole', type: 'circle' }],
  physics: {
    type: 'poisson',
    conditions: [
      { on: ['hole', '*'], value: 0 },
      { at: [0, 0], value: 0 },
    ],
  },
  steps: [{ type: 'mesh' }],
};

test.each([
  [{ path: ['steps', 0, 'size'], column: 3 }, 'Mesh › size, column 3'],
  [{ path: ['geometry', 1, 'center', 0] }, 'hole › center[0]'],
  [{ path: ['geometry', 0] }, 'rectangle1'],
  [{ path: ['physics', 'conditions', 0, 'on'] }, 'Condition on hole, whole boundary'],
  [{ path: ['physics', 'conditions', 1, 'at'] }, 'Condition at (0, 0)'],
  [{ path: ['physics', 'source'] }, 'Poisson › source'],
  [{ path: ['steps', 7] }, 'steps[7]'],
  [{ file: 'wing.dat', line: 2 }, 'wing.dat, line 2'],
])('%j reads %s', (place, text) => expect(spokenPlace(study, place)).toBe(text));

test('a point has the digits that the view can tell apart', () => {
  expect(spokenPlace(study, { point: [0.874007123, -0.030943456] }, 0.001)).toBe('near (0.874, -0.031)');
});
