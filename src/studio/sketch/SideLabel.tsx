import { toStudy, type View } from '../viewport/view.ts';
import { inDomain } from './domain.ts';
import { labelStation, offset, smallHoleIn } from './glyphs.ts';
import { useOutlines } from './outlines.ts';
import type { Polyline } from './trace.ts';

interface Props {
  readonly lines: readonly Polyline[];
  /** In pixels, from the side. */
  readonly gap: number;
  readonly text: string;
  readonly view: View;
}

/** In pixels, about. */
const LETTER_WIDTH = 6.2;
/** Digits and capitals take up to so much more. */
const WIDEST = 1.25;
/** In pixels. A narrower hole leaves its label to the tip that names the side. */
const LEAST_LABELLED_HOLE = 30;
/** So does a hole whose label would be this many times as wide, and lie over its neighbours. */
const MOST_OVERHANG = 1.6;

/** In pixels: the room that a label needs outside its side, and how far inside it stands without that. */
const LEAST_ROOM = 52;
const INSET = 14;

/** One label for some sides: outside the domain where there is room, else in or above a hole. */
export function SideLabel({ lines, gap, text, view }: Props) {
  const width = LETTER_WIDTH * text.length;
  const label = (x: number, y: number, anchor: 'start' | 'middle' | 'end' = 'middle', turn = 0) => (
    <text textAnchor={anchor} transform={`translate(${x} ${y}) rotate(${turn})`}>
      {text}
    </text>
  );
  const holes = lines.map(smallHoleIn);
  const station = labelStation(lines.filter((_, index) => !holes[index]));
  if (station) {
    // Across a narrow gap the label would lie on the facing side, so it goes over the mesh instead.
    const cramped = inDomain(useOutlines.getState().outlines, toStudy(view, offset(station, 0, LEAST_ROOM)));
    const [x, y] = offset(station, 0, cramped ? -INSET : gap);
    const sideways = (cramped ? 1 : -1) * station.along[1];
    if (Math.abs(sideways) < 0.6) return label(x, y);
    const fits = sideways > 0 ? x + WIDEST * width < view.width : x - WIDEST * width > 0;
    return fits ? label(x - 4 * sideways, y, sideways > 0 ? 'start' : 'end') : label(x, y, 'middle', -90);
  }
  const hole = holes.toSorted((a, b) => (b?.radius ?? 0) - (a?.radius ?? 0))[0];
  if (!hole || hole.box[2] - hole.box[0] < Math.max(LEAST_LABELLED_HOLE, width / MOST_OVERHANG)) return null;
  const [left, top, right, bottom] = hole.box;
  return label((left + right) / 2, 2 * hole.radius > width + 16 ? (top + bottom) / 2 : top - 12);
}
