import { useMemo } from 'react';
import type { Gap } from '../../formats/drawing/gap.ts';
import { distance } from '../../kernel/math/plane.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { useDocument } from '../store/document.ts';
import type { Imported } from './state.ts';

/** Of a gap's width: an end that has moved further has been taken in hand. */
const MOVED = 0.01;

/** The gaps of an import that remain: those whose ends are still where they were, in the shape that holds the open lines. */
export function useOpenGaps({ drawing: { gaps }, shapes }: Imported): readonly Gap[] {
  const open = shapes.at(-1)!;
  const isUntouched = useDocument(({ study }) => study.geometry?.includes(open));
  const strands = useOutlines(({ outlines }) => outlines.find(({ shape }) => shape.name === open.name)?.strands);
  return useMemo(() => {
    const ends = (strands ?? []).flatMap(({ points }) => [points[0], points.at(-1)!]);
    const remains = ({ from, to, width }: Gap): boolean =>
      [from, to].every((point) => ends.some((end) => distance(end, point) <= MOVED * width));
    return isUntouched ? gaps : gaps.filter(remains);
  }, [gaps, isUntouched, strands]);
}
