import { useMemo } from 'react';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { quantityText } from '../numbers.ts';
import { useCamera } from './camera.ts';
import { drawnPlace } from './drawnPlace.ts';
import { useLook } from './look.ts';
import { usePeaks } from './peaks.ts';
import { toPixel } from './view.ts';

/** More would only clutter the view. */
const MOST_MARKED = 200;

/** In pixels, at most. */
const LETTER_WIDTH = 7;

interface Mark {
  readonly kind: 'singular' | 'peak';
  readonly point: readonly number[];
  readonly text?: string;
}

function marksOf({ words, report }: DrawnFrame, extremes: readonly string[]): Mark[] {
  const singular = (words?.singularPoints ?? [])
    .slice(0, MOST_MARKED)
    .map((point): Mark => ({ kind: 'singular', point }));
  const peaks = extremes.flatMap((name): Mark | [] => {
    const [wording, value] = [words?.outputs[name], report?.outputs?.[name]];
    if (!wording?.point || value === undefined) return [];
    return { kind: 'peak', point: wording.point, text: `${name} ${quantityText(value, wording.unit, 0, 4)}` };
  });
  return [...singular, ...peaks];
}

/** The singular points of the solution, and the places of the outputs that are extremes. */
export default function SolutionMarks() {
  const { frame, deformation, isDeformed, swings } = useLook();
  const view = useCamera((state) => state.view);
  const extremes = usePeaks();
  const marks = useMemo(() => {
    const look = { deformation, isDeformed };
    return frame
      ? marksOf(frame, extremes).map((mark): Mark & { drawn: Point } => ({
          ...mark,
          drawn: drawnPlace(frame, look, mark.point),
        }))
      : [];
  }, [frame, deformation, isDeformed, extremes]);
  // The places do not swing with a mode.
  if (view.tilt > 0 || (swings && isDeformed)) return null;
  return marks.map(({ kind, text, drawn }, index) => {
    const [left, top] = toPixel(view, drawn);
    if (!(left > 0 && top > 0 && left < view.width && top < view.height)) return null;
    return (
      <span
        key={index}
        className={`solution-mark ${kind}`}
        data-mark={kind}
        style={{ left, top }}
        role="img"
        aria-label={text ?? 'Singular point'}
      >
        {text && (
          <span className={left + LETTER_WIDTH * (text.length + 3) > view.width ? 'before' : undefined}>{text}</span>
        )}
      </span>
    );
  });
}
