import { RotateCcw } from 'lucide-react';
import { useDocument } from '../store/document.ts';
import { toPixel, type View } from '../viewport/view.ts';
import type { Outline } from './outlines.ts';
import { poseOf, turnHandleOf } from './pose.ts';
import { boxHolds, strandOf } from './strands.ts';
import { pathOf, trace } from './trace.ts';

const RADIUS = 9;
const ICON = 12;

/** The grip that turns a body, on a lever from the point that it turns about. */
export function TurnHandle({ outline, view }: { readonly outline: Outline; readonly view: View }) {
  const study = useDocument((state) => state.study);
  const pose = poseOf(study, outline);
  const grip = turnHandleOf(pose, 1 / view.scale);
  if (!grip) return null;
  const [[x, y], pivot] = [toPixel(view, grip), toPixel(view, pose.pivot)];
  const shows = (pixel: readonly [number, number]): boolean => boxHolds([0, 0, view.width, view.height], pixel, RADIUS);
  if (!shows([x, y])) return null;
  return (
    <g className="turn">
      <path className="frame" d={pathOf(trace([strandOf({ kind: 'line', from: pose.pivot, to: grip }, 0, 1)], view))} />
      {shows(pivot) && <circle cx={pivot[0]} cy={pivot[1]} r={2.5} />}
      <circle className="handle" data-turn-handle cx={x} cy={y} r={RADIUS} />
      <RotateCcw x={x - ICON / 2} y={y - ICON / 2} size={ICON} strokeWidth={2.75} />
    </g>
  );
}
