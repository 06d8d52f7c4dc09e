import { proxy, wrap } from 'comlink';
import type { StudioWorker } from '../../../workers/studio.ts';
import type { RunEvent, StudioHost } from '../../../workers/studioHost.ts';

/** One life of the worker. Calls return nothing: whatever comes of them arrives as events. */
export interface WorkerLink extends Pick<StudioHost, 'start' | 'cancel' | 'hold' | 'drawn'> {
  close(): void;
}

export type OpenLink = (onEvent: (event: RunEvent) => void, onCrash: () => void) => WorkerLink;

export const openWorkerLink: OpenLink = (onEvent, onCrash) => {
  const worker = new Worker(new URL('../../../workers/studio.ts', import.meta.url), { type: 'module', name: 'kernel' });
  const remote = wrap<StudioWorker>(worker);
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    onCrash();
  };
  void remote.listen(proxy(onEvent));
  return {
    start: (request) => void remote.start(request),
    cancel: () => void remote.cancel(),
    hold: (held) => void remote.hold(held),
    drawn: () => void remote.drawn(),
    close: () => worker.terminate(),
  };
};
