import { useRun } from '../store/run.ts';
import { isAtEnd, isSlow, pause, play, playFromStart } from './playback.ts';
import { Runner } from './runner.ts';
import { openWorkerLink } from './workerLink.ts';

export const runner = new Runner({
  openLink: openWorkerLink,
  afterPaint: (callback) => requestAnimationFrame(() => requestAnimationFrame(callback)),
  prefersStillness: () => matchMedia('(prefers-reduced-motion: reduce)').matches,
});

/** Slow playback needs the mesher's snapshots, which a run that followed an edit has not taken. */
export function replay(): void {
  const { frames, status, speed } = useRun.getState();
  if (status !== 'done' || (isSlow(speed) && frames[0]?.report)) runner.runAgain();
  else playFromStart(false);
}

export function togglePlayback(): void {
  const state = useRun.getState();
  if (state.playing) pause();
  else if (isAtEnd(state)) replay();
  else play();
}
