import type { Point } from '../../kernel/math/plane.ts';
import { toPixel, type View } from '../viewport/view.ts';
import { useOutlines } from './outlines.ts';
import { useSketch } from './sketch.ts';
import type { Snap } from './snapping.ts';
import { boxHolds } from './strands.ts';
import { pathOf, tracedPath } from './trace.ts';

/** From the point snapped to, in pixels. A round angle shows by its guides alone. */
const SNAP_MARKS: Record<Snap['kind'], string> = {
  point: 'm-7 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0',
  midpoint: 'm0 -8l7 12h-14z',
  centre: 'm-7 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0h14m-7 -7v14',
  side: 'm-5 -5l10 10m0 -10l-10 10',
  grid: 'm-4 0h8m-4 -4v8',
  angle: '',
};

/** A faint outline would not tell an embedded point from the mesh's other nodes. */
function EmbeddedPoints({ view }: { readonly view: View }) {
  const d = useOutlines((state) => state.outlines)
    .flatMap(({ figure }) => (figure.strokes.length === 0 ? (figure.points ?? []) : []))
    .map((point) => toPixel(view, point))
    .filter((pixel) => boxHolds([0, 0, view.width, view.height], pixel))
    .map(([x, y]) => `M${x - 1} ${y}a1 1 0 1 0 2 0a1 1 0 1 0 -2 0`)
    .join('');
  return (
    d &&
    ['halo', 'inner'].map((look) => (
      <path key={look} className={look} d={d} style={{ strokeWidth: look === 'halo' ? 6 : 3 }} />
    ))
  );
}

/** Embedded points, the shape under way, and what the pointer has snapped to. */
export function Drawing({ view }: { readonly view: View }) {
  const { gesture, preview, snap } = useSketch((sketch) => sketch.state);
  const tracing = gesture?.kind === 'tracing' ? gesture : undefined;
  const placed = gesture?.kind === 'spanning' ? [gesture.from] : (tracing?.marks ?? []);
  const shown = preview ?? tracing?.drawn;
  const course = shown && tracedPath(shown.strands, view);
  const isArea = shown?.shape.mode === 'add' || shown?.shape.mode === 'subtract';
  const pixel = (point: Point): Point => toPixel(view, point);
  return (
    <>
      <EmbeddedPoints view={view} />
      {shown && <path className="halo" d={course} />}
      {shown && <path className={isArea ? `selected preview ${shown.shape.mode}` : 'selected'} d={course} />}
      {snap?.guides && (
        <path className="guide" d={pathOf(snap.guides.map((guide) => [pixel(guide), pixel(snap.point)]))} />
      )}
      {placed.map(({ at }, index) => {
        const [cx, cy] = pixel(at);
        return <circle key={index} className="handle traced" cx={cx} cy={cy} r={index === 0 ? 5 : 3.5} />;
      })}
      {snap && (
        <path className="snap" data-snap={snap.kind} d={`M${pixel(snap.point).join(' ')}${SNAP_MARKS[snap.kind]}`} />
      )}
    </>
  );
}
