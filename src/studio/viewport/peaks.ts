import { useShallow } from 'zustand/react/shallow';
import { useDocument } from '../store/document.ts';
import { useLook } from './look.ts';
import { isClipped } from './nodeFields.ts';

/** The names of the outputs that are extremes. */
export function usePeaks(): string[] {
  return useDocument(
    useShallow(({ study }) =>
      Object.entries(study.outputs ?? {}).flatMap(([name, output]) => ('max' in output || 'min' in output ? name : [])),
    ),
  );
}

/** Singular points are marked only where they bear on what is shown: a peak, or the range of the colours. */
export function useHasPlacesToMark(): boolean {
  const clips = useLook(({ frame, solution }) => isClipped(frame, solution?.field.name));
  return usePeaks().length > 0 || clips;
}
