import type { Frame } from '../../frame.ts';
import { runStudy } from '../../runStudy.ts';
import type { Study } from '../../schema.ts';

export type FlowStudy = Partial<Pick<Study, 'geometry' | 'steps' | 'outputs'>>;

/** `file` is the text of any file that the study names. */
export async function framesOfFlow(physics: object, study: FlowStudy, file = ''): Promise<Frame[]> {
  const frames: Frame[] = [];
  await runStudy({ version: 1, physics, ...study } as Study, {
    onFrame: (frame) => void frames.push(frame),
    readFile: () => Promise.resolve(new TextEncoder().encode(file)),
  });
  return frames;
}
