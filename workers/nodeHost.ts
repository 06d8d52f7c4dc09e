import { describeFault, Fault, reportOf, type FaultReport } from '../src/kernel/base/fault.ts';
import type { Field, Mesh } from '../src/kernel/mesh/mesh.ts';
import type { Note, Report } from '../src/study/frame.ts';
import { checkStudy, type Overrides } from '../src/study/resolveStudy.ts';
import { runStudy } from '../src/study/runStudy.ts';
import type { Study } from '../src/study/schema.ts';

export interface Job {
  readonly study: Study;
  readonly parameters: Overrides;
  /** Sends each frame's mesh out of the worker, so that the last outlives even a worker that runs out of memory. */
  readonly sendsMeshes: boolean;
}

export interface Result {
  readonly mesh: Mesh;
  readonly fields: readonly Field[];
}

export interface SentFrame {
  readonly report: Report;
  readonly notes: readonly Note[];
  readonly result?: Result;
}

/** What the worker calls back. Faults cross as data, since an error loses its class and fields on the way. */
export interface JobListener {
  frame(frame: SentFrame): void | Promise<void>;
  activity(step: number, activity: string): void | Promise<void>;
  readFile(path: string): Promise<Uint8Array | FaultReport>;
}

const ACTIVITY_MILLISECONDS = 200;

/** A run stops at a study's first fault. Listing those beside it saves the user a run for each. */
function faultsOf(error: unknown, study: Study): FaultReport[] {
  const first = reportOf(error);
  const all = first.kind === 'input' ? checkStudy(study) : [];
  return all.length > 0 && describeFault(all[0]) === describeFault(first) ? all : [first];
}

export const nodeHost = {
  /** Resolves to the faults that stopped the run; none where it ended well. */
  async run({ study, parameters, sendsMeshes }: Job, listener: JobListener): Promise<FaultReport[]> {
    let lastTold = performance.now();
    try {
      await runStudy(study, {
        parameters,
        async readFile(path) {
          const answer = await listener.readFile(path);
          if (answer instanceof Uint8Array) return answer;
          throw new Fault(answer);
        },
        onFrame: ({ report, notes, mesh, fields }) =>
          listener.frame({ report, notes, result: sendsMeshes ? { mesh, fields } : undefined }),
        onProgress({ step, activity }) {
          if (performance.now() - lastTold < ACTIVITY_MILLISECONDS) return undefined;
          lastTold = performance.now();
          return listener.activity(step, activity);
        },
      });
      return [];
    } catch (error) {
      return faultsOf(error, study);
    }
  },
};
