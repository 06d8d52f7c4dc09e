import { create } from 'zustand';
import type { Thumbnail } from '../../../workers/smallPicture.ts';
import { decodeText } from '../../formats/text.ts';
import type { Study } from '../../study/schema.ts';
import { errand } from '../files/errand.ts';
import { fetchOwn } from '../files/opening.ts';
import { EXAMPLES, exampleAddress } from './catalog.ts';

interface Preview {
  readonly study: Study;
  readonly picture?: Thumbnail;
}

export const usePreviews = create<Record<string, Preview | undefined>>(() => ({}));

/** Fetches the examples that are missing. */
export async function loadExamples(): Promise<void> {
  const missing = EXAMPLES.filter((name) => !usePreviews.getState()[name]);
  // A card whose file or picture fails keeps its bare name; opening it then tells the cause.
  await Promise.allSettled(
    missing.map(async (name) => {
      const study = JSON.parse(decodeText(await fetchOwn(exampleAddress(name)))) as Study;
      usePreviews.setState({ [name]: { study } });
    }),
  );
}

/** Has the kernel run each example for its picture, those in view first, until `signal` ends it. */
export async function loadPreviews(signal: AbortSignal, isInView: (name: string) => boolean): Promise<void> {
  await loadExamples();
  const waiting = [...EXAMPLES];
  while (waiting.length > 0 && !signal.aborted) {
    const [name] = waiting.splice(Math.max(0, waiting.findIndex(isInView)), 1);
    const preview = usePreviews.getState()[name];
    if (!preview || preview.picture) continue;
    const picture = await errand((worker) => worker.thumbnail(preview.study)).catch(() => undefined);
    usePreviews.setState({ [name]: { ...preview, picture } });
  }
}
