import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { drawFrame } from '../../../workers/drawFrame.ts';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { gridMesh } from '../../../workers/picture.testkit.ts';
import { runStudy } from '../../study/runStudy.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { buttonsAmong, useDisplay, useLook } from './look.ts';

const frames: DrawnFrame[] = [];

beforeAll(() =>
  runStudy(
    {
      version: 1,
      geometry: [{ type: 'rectangle' }],
      physics: { type: 'poisson', source: 1, conditions: [{ on: '*', value: 0 }] },
      steps: [
        { type: 'mesh', size: 0.3 },
        { type: 'adapt', tolerance: 0.1 },
      ],
    },
    { onFrame: (frame) => void frames.push(drawFrame({ ...frame, run: 1, step: frame.report.step })) },
  ),
);

beforeEach(() => {
  useRun.setState({ frames, shown: frames[1], phase: undefined, next: undefined, status: 'done' });
  useSelection.setState({ range: undefined });
});

test.each(['solution', 'estimate', 'size'] as const)('the scale of the %s holds still through a run', (colouring) => {
  useDisplay.setState({ colouring });
  const first = useLook.getState().paint!.scale;
  useRun.setState({ shown: frames.at(-1) });
  expect(useLook.getState().paint!.scale).toEqual(first);
});

test("the phases of playback overrule the user's colouring", () => {
  useDisplay.setState({ colouring: 'size' });
  const looks = (['solve', 'estimate', 'mark', 'refine', undefined] as const).map((phase) => {
    useRun.setState({ phase, next: frames[2] });
    const { paint, marks, refined } = useLook.getState();
    return paint?.title ?? (refined ? 'new edges' : marks && 'marks');
  });
  expect(looks).toEqual(['Solution', 'Estimated error', 'marks', 'new edges', 'Cell size']);
});

test('a run without a solution offers none', () => {
  useDisplay.setState({ colouring: 'solution' });
  useRun.setState({ frames: [frames[0]], shown: frames[0] });
  expect(buttonsAmong(useLook.getState().offered)).toEqual(['plain', 'size', 'quality']);
  expect(useLook.getState().paint).toBeUndefined();
});

test('the selection on a large mesh arrives once all its cells are measured', async () => {
  const large = drawFrame({ ...frames[0], mesh: gridMesh(Array.from({ length: 201 }, (_, i) => i)) });
  useRun.setState({ frames: [large], shown: large });
  useSelection.setState({ range: [44, 46] });
  await vi.waitUntil(() => useLook.getState().selected, { timeout: 60_000 });
  expect(useLook.getState().selected!.reduce((sum, texel) => sum + texel, 0)).toBe(80_000);
});
