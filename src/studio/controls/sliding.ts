import { beginGesture, endGesture } from '../store/document.ts';

/** As a slider's `onPointerDown`, makes all that it changes until it is let go one undo step. */
export function startSliding(): void {
  beginGesture();
  const stop = new AbortController();
  for (const type of ['pointerup', 'pointercancel', 'blur']) addEventListener(type, () => stop.abort(), stop);
  stop.signal.onabort = endGesture;
}
