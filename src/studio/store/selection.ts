import { create } from 'zustand';
import type { MeasureName } from '../../kernel/quality/measures.ts';

/** The one selection that the panels and the viewport share. Change it with `useSelection.setState`. */
export interface Selection {
  /** Index into the study's geometry. */
  readonly shape?: number;
  /** Names of shapes, sides or groups to highlight. */
  readonly sides?: string[];
  /** The user's choice. Without one, or where it does not apply, the frame on show decides. */
  readonly measure?: MeasureName;
  /** The cells whose measure lies in it are selected. An end may be infinite. */
  readonly range?: [number, number];
  /** A kind of flaw, whose cells are selected in place of a range's. */
  readonly flaw?: string;
  /** One cell of the frame on show. */
  readonly cell?: number;
  /** Whether the cells outside `range` are hidden. */
  readonly isolate: boolean;
}

export const useSelection = create<Selection>(() => ({ isolate: false }));

export function clearSelection(): void {
  useSelection.setState({
    shape: undefined,
    sides: undefined,
    range: undefined,
    flaw: undefined,
    cell: undefined,
    isolate: false,
  });
}
