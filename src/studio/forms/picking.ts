import { create } from 'zustand';
import type { Option } from './option.ts';

/** A field of names that waits for a click on the drawing. */
export interface Picking {
  /** Tells the field from others. */
  readonly id: string;
  readonly option: Option;
  /** With `adds`, the name joins the others or leaves them; else it replaces them. */
  readonly onPick: (name: string, adds: boolean) => void;
}

export const usePicking = create<{ picking?: Picking }>(() => ({}));

export function stopPicking(): void {
  usePicking.setState({ picking: undefined });
}
