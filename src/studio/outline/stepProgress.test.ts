import { expect, test } from 'vitest';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { useRun, type RunStatus } from '../store/run.ts';
import { progressOf } from './stepProgress.ts';

function progressAfter(steps: readonly number[], status: RunStatus): string[] {
  const frames = steps.map((step) => ({ run: 1, step, report: {}, notes: [] }) as unknown as DrawnFrame);
  const state = { ...useRun.getState(), frames, shown: frames.at(-1), status, completedRun: status === 'done' ? 1 : 0 };
  return [0, 1].map((index) => progressOf({ ...state, stepTypes: ['mesh', 'adapt'] }, index));
}

test('a step that fails before its first frame is the one that stopped short', () => {
  expect(progressAfter([0], 'failed')).toEqual(['done', 'short']);
  expect(progressAfter([0], 'running')).toEqual(['done', 'running']);
  expect(progressAfter([0, 1], 'cancelled')).toEqual(['done', 'short']);
  expect(progressAfter([0, 1], 'done')).toEqual(['done', 'done']);
});
