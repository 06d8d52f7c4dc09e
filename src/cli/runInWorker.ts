import { MessageChannel, Worker } from 'node:worker_threads';
import { transfer, wrap, type Endpoint, type Remote } from 'comlink';
import type { nodeHost, Outcome } from '../../workers/nodeHost.ts';
import type { Listener } from '../../workers/nodeListener.ts';
import { Fault, reportOf, runFault, type FaultReport } from '../kernel/base/fault.ts';
import { WORKER_FILE } from './installation.ts';
import { clearActivity, showActivity } from './terminal.ts';

function reportOfCrash(error: NodeJS.ErrnoException): FaultReport {
  if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') return reportOf(error);
  const advice = 'Ask for fewer cells or unknowns, or raise the limit, as in NODE_OPTIONS=--max-old-space-size=8192.';
  return runFault("The run ran out of memory: it reached Node's limit on the heap.", {}, advice).report;
}

/** Shows the worker's progress, and moves to it what `readFile` gives, which nothing else may hold. */
export function listenerFor(readFile: (path: string) => Promise<Uint8Array | undefined>): Listener {
  return {
    activity: showActivity,
    readFile: (path) => readFile(path).then((bytes) => bytes && transfer(bytes, [bytes.buffer]), reportOf),
  };
}

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if (outcome.faults) throw new Fault(outcome.faults[0]);
  return outcome.value;
}

/** Runs a job on a thread of its own, which keeps this one free to print and to be interrupted. */
export async function runInWorker<Value>(
  start: (host: Remote<typeof nodeHost>) => Promise<Outcome<Value>>,
): Promise<Outcome<Value>> {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(WORKER_FILE, { workerData: { port: port2 }, transferList: [port2] });
  // A call into a worker that has died never settles, so its end must be watched for beside the call.
  const cutShort = new Promise<Outcome<Value>>((resolve) => {
    worker.on('error', (error) => resolve({ faults: [reportOfCrash(error)] }));
    worker.on('exit', (code) => resolve({ faults: [runFault(`The worker ended early, with status ${code}.`).report] }));
  });
  // Node's ports have the browser's interface too, though their declared types lack it.
  const host = wrap<typeof nodeHost>(port1 as unknown as Endpoint);
  try {
    return await Promise.race([start(host), cutShort]);
  } finally {
    clearActivity();
    await worker.terminate();
  }
}
