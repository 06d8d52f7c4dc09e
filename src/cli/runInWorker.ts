import { MessageChannel, Worker } from 'node:worker_threads';
import { proxy, wrap, type Endpoint } from 'comlink';
import type { Job, JobListener, nodeHost } from '../../workers/nodeHost.ts';
import { reportOf, runFault, type FaultReport } from '../kernel/base/fault.ts';
import { WORKER_FILE } from './installation.ts';

function reportOfCrash(error: NodeJS.ErrnoException): FaultReport {
  if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') return reportOf(error);
  const advice = 'Ask for fewer cells or unknowns, or raise the limit, as in NODE_OPTIONS=--max-old-space-size=8192.';
  return runFault("The run ran out of memory: it reached Node's limit on the heap.", {}, advice).report;
}

/**
 * Runs a job on a thread of its own, which keeps this one free to print and to be interrupted. Resolves to the faults
 * that stopped it; to none where it ended well, or was aborted.
 */
export async function runInWorker(job: Job, listener: JobListener, signal: AbortSignal): Promise<FaultReport[]> {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(WORKER_FILE, { workerData: { port: port2 }, transferList: [port2] });
  // A call into a worker that has died never settles, so its end must be watched for beside the call.
  const cutShort = new Promise<FaultReport[]>((resolve) => {
    worker.on('error', (error) => resolve([reportOfCrash(error)]));
    worker.on('exit', (code) => resolve([runFault(`The worker ended early, with status ${code}.`).report]));
    signal.addEventListener('abort', () => resolve([]));
  });
  // Node's ports have the browser's interface too, though their declared types lack it.
  const host = wrap<typeof nodeHost>(port1 as unknown as Endpoint);
  try {
    return await Promise.race([host.run(job, proxy(listener)), cutShort]);
  } finally {
    await worker.terminate();
  }
}
