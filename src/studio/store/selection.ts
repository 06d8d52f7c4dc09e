import { create } from 'zustand';
import type { MeasureName } from '../../kernel/quality/measures.ts';

/** The one selection that the panels and the viewport share. Change it with `useSelection.setState`. */
export interface Selection {
  /** Index into the study's geometry. */
  readonly shape?: number;
  /** Names of shapes, sides or groups to highlight. */
  readonly sides?: string[];
  readonly measure: MeasureName;
  /** The cells whose measure lies in it are selected. An end may be infinite. */
  readonly range?: [number, number];
  /** One triangle of the frame on show. */
  readonly cell?: number;
  /** Whether the cells outside `range` are hidden. */
  readonly isolate: boolean;
}

export const useSelection = create<Selection>(() => ({ measure: 'smallestAngle', isolate: false }));

export function clearSelection(): void {
  useSelection.setState({ shape: undefined, sides: undefined, range: undefined, cell: undefined, isolate: false });
}
