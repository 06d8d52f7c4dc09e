import { RotateCcw } from 'lucide-react';
import { boxAround, type Box, type Point } from '../../kernel/math/plane.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { useSketch } from '../sketch/sketch.ts';
import { strandOf } from '../sketch/strands.ts';
import { pathOf, trace } from '../sketch/trace.ts';
import { useDocument } from '../store/document.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { toPixel, type View } from '../viewport/view.ts';
import { cornersOf, frameOfBackdrop, frameOfShapes, type Frame } from './frame.ts';
import { selectedOutlines } from './load.ts';
import { useArranging } from './state.ts';

/** Path data of straight lines through points of the study. */
export function pathThrough(points: readonly Point[], view: View): string {
  const strands = points.slice(1).map((to, i) => strandOf({ kind: 'line', from: points[i], to }, 0, 1));
  return pathOf(trace(strands, view));
}

function FrameMarks({ frame: { corners, turnHandle }, view }: { readonly frame: Frame; readonly view: View }) {
  const ring = pathThrough([...corners, corners[0]], view);
  const [x, y] = turnHandle ? toPixel(view, turnHandle) : [0, 0];
  return (
    <>
      <path className="halo thin" d={ring} />
      <path className="frame" d={ring} />
      {corners.map((corner, i) => {
        const [left, top] = toPixel(view, corner).map((part) => part - 4.5);
        return <rect key={i} className="handle" data-corner={i} x={left} y={top} width={9} height={9} rx={2} />;
      })}
      {turnHandle && (
        <g className="turn">
          <circle className="handle" data-turn-handle cx={x} cy={y} r={9} />
          <RotateCcw x={x - 6} y={y - 6} size={12} strokeWidth={2.75} />
        </g>
      )}
    </>
  );
}

function Marquee({ box, view }: { readonly box: Box; readonly view: View }) {
  const [[left, bottom], , [right, top]] = cornersOf(box).map((corner) => toPixel(view, corner));
  return ['halo', 'marquee'].map((className) => (
    <rect key={className} className={className} x={left} y={top} width={right - left} height={bottom - top} />
  ));
}

function Ruler({ ends, view }: { readonly ends: readonly [Point, Point]; readonly view: View }) {
  const d = pathThrough(ends, view);
  return (
    <g className="ruler">
      <path className="halo" d={d} />
      <path d={d} />
      {ends.map((end, i) => {
        const [cx, cy] = toPixel(view, end);
        return <circle key={i} cx={cx} cy={cy} r={3} />;
      })}
    </g>
  );
}

function SelectionFrame({ view }: { readonly view: View }) {
  const selected = selectedOutlines(
    useOutlines((state) => state.outlines),
    useSelection((state) => state.shapes),
  );
  const study = useDocument((state) => state.study);
  const { backdropChosen, backdropAspect } = useArranging();
  const frame = backdropChosen ? frameOfBackdrop(study, backdropAspect) : frameOfShapes(selected, 1 / view.scale);
  return frame && <FrameMarks frame={frame} view={view} />;
}

/** The frame round several shapes or the image, the marquee, and the measuring tool's line. */
export function Marks() {
  const view = useCamera((state) => state.view);
  const { tool, state } = useSketch();
  const { gesture, measured } = state;
  const hasForm = useArranging(({ form }) => form !== undefined);
  const isCarried = gesture && (gesture.kind === 'turning' || gesture.kind === 'moving' || 'pending' in gesture);
  const isFramed = useSelection(({ shapes }) => shapes.length > 1);
  const hasImage = useArranging(({ backdropChosen }) => backdropChosen);
  if (!isFramed && !hasImage && !measured && gesture?.kind !== 'enclosing') return null;
  return (
    <svg className="viewport-layer sketch marks" aria-hidden>
      {gesture?.kind === 'enclosing' ? (
        <Marquee box={boxAround([...gesture.from, ...gesture.to])} view={view} />
      ) : (
        tool === 'select' && !isCarried && !hasForm && <SelectionFrame view={view} />
      )}
      {measured && <Ruler ends={measured} view={view} />}
    </svg>
  );
}
