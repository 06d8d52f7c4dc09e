/**
 * Returns a function that has a job done once the one under way has ended, unless another is asked for first. A job is
 * skipped if its key is that of the one before. Jobs must not reject.
 */
export function latestOnly(onBusy: (busy: boolean) => void) {
  let known: string | undefined;
  let waiting: (() => Promise<void>) | undefined;
  let busy = false;
  const drain = async (): Promise<void> => {
    onBusy((busy = true));
    for (let job = waiting; job; job = waiting) {
      waiting = undefined;
      await job();
    }
    onBusy((busy = false));
  };
  return (key: unknown, job: () => Promise<void>): void => {
    if (known === JSON.stringify(key)) return;
    known = JSON.stringify(key);
    waiting = job;
    if (!busy) void drain();
  };
}
