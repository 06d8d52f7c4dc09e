import type { WorkProgress } from '../src/formats/library.ts';
import { Fault, type FaultReport } from '../src/kernel/base/fault.ts';

/** What every job calls back. Faults cross as data, since an error loses its class and fields on the way. */
export interface Listener {
  activity(text: string): void | Promise<void>;
  /** The bytes are moved, not copied. Nothing, where the file may be missing and is. */
  readFile(path: string): Promise<Uint8Array | FaultReport | undefined>;
}

const ACTIVITY_MILLISECONDS = 200;

export async function readThrough(listener: Listener, path: string): Promise<Uint8Array | undefined> {
  const answer = await listener.readFile(path);
  if (answer === undefined || answer instanceof Uint8Array) return answer;
  throw new Fault(answer);
}

/** Passes progress on, a few times a second. */
export function pacedProgress(listener: Pick<Listener, 'activity'>): (progress: WorkProgress) => void | Promise<void> {
  let lastTold = performance.now();
  return ({ activity, share }) => {
    if (performance.now() - lastTold < ACTIVITY_MILLISECONDS) return undefined;
    lastTold = performance.now();
    return listener.activity(`${activity}…${share === undefined ? '' : ` ${Math.floor(100 * share)} %`}`);
  };
}
