import { create } from 'zustand';
import { useRun } from '../store/run.ts';
import { buildName } from './build.ts';

/** The rest of the site is fetched this long after the first run has ended, or after `LATEST_MS` in any case. */
const PAUSE_MS = 1000;
const LATEST_MS = 8000;

export const useOffline = create(() => ({ isKept: false }));

async function register(): Promise<void> {
  await navigator.serviceWorker.register('sw.js');
  await navigator.serviceWorker.ready;
  useOffline.setState({ isKept: true });
}

/** Has the browser keep the whole site, once that no longer competes with the first load. */
export function keepForOffline(): void {
  // The development server has no worker, and a page served over plain HTTP may have none.
  if (!buildName() || !('serviceWorker' in navigator)) return;
  const start = (): void => {
    stop();
    // Where the browser refuses, the studio works online as ever, and the next visit tries again.
    register().catch(() => undefined);
  };
  let timer = setTimeout(start, LATEST_MS);
  const stop = useRun.subscribe(({ status }) => {
    if (status !== 'done') return;
    stop();
    clearTimeout(timer);
    timer = setTimeout(start, PAUSE_MS);
  });
}
