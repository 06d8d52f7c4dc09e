import { create } from 'zustand';
import type * as Kit from '../drawing/kit.ts';
import { attempt } from '../store/notices.ts';
import { useSelection } from '../store/selection.ts';

/** The drawing tools and the editing of points. They load when the user first reaches for the drawing. */
export const useKit = create<{ kit?: typeof Kit }>(() => ({}));

export const loadedKit = (): typeof Kit | undefined => useKit.getState().kit;

let loading: Promise<unknown> | undefined;

export function loadKit(): Promise<unknown> {
  const load = async (): Promise<void> => useKit.setState({ kit: await import('../drawing/kit.ts') });
  return (loading ??= attempt('The drawing tools could not be loaded.', load).finally(() => (loading = undefined)));
}

/** Does something with the kit: at once if it is there, and else when it has come, in the order of the calls. */
export function withKit(work: (kit: typeof Kit) => void): void {
  const kit = loadedKit();
  if (kit) work(kit);
  else void loadKit().then(() => loadedKit() && withKit(work));
}

useSelection.subscribe(({ shape }) => shape !== undefined && void loadKit());
