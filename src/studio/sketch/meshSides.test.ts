import { expect, test } from 'vitest';
import { runStudy } from '../../study/runStudy.ts';
import { meshSidesOf } from './meshSides.ts';
import { trace } from './trace.ts';

test('the side of a refined mesh is one line, so that glyphs on it are evenly spaced', async () => {
  const { mesh } = await runStudy({
    version: 1,
    geometry: [{ type: 'circle', center: [0, 0], radius: 1 }],
    physics: { type: 'poisson', conditions: [{ on: '*', value: 'exp(4 * x)' }] },
    steps: [
      { type: 'mesh', size: 0.5 },
      { type: 'adapt', maxIterations: 3 },
    ],
  });
  const view = { center: [0, 0], scale: 100, width: 400, height: 400, tilt: 0, turn: 0 } as const;
  for (const strands of meshSidesOf(mesh).values()) expect(trace(strands, view)).toHaveLength(1);
});
