import { boxAround, diagonal, middleOfBox, type Point } from '../../kernel/math/plane.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { boxHolds } from '../sketch/strands.ts';
import type { ToolState } from '../sketch/tools/tool.ts';
import { useSelection } from '../store/selection.ts';
import { fitView, goTo, useCamera } from '../viewport/camera.ts';
import { MARGIN, toPixel } from '../viewport/view.ts';

/** In pixels. A whole drawing that is smaller cannot be worked on. */
const LEAST_EXTENT = 40;

function areOnShow(points: readonly Point[]): boolean {
  const { view, goal = view } = useCamera.getState();
  return points.every((point) => boxHolds([0, MARGIN.top / 2, goal.width, goal.height], toPixel(goal, point)));
}

/** Moves the view to points that were reached by keyboard, if any lies outside it. A lone point keeps the zoom. */
export function bringIntoView(points: readonly Point[]): void {
  if (areOnShow(points)) return;
  const box = boxAround(points.flat());
  goTo(middleOfBox(box), diagonal(box) / 2);
}

/** Typed numbers can be of any size, so the view follows the line under way, or the shape just made. */
export function followTyping({ gesture }: ToolState): void {
  if (gesture?.kind === 'spanning') return bringIntoView([gesture.from.at]);
  if (gesture?.kind === 'tracing') return bringIntoView(gesture.marks.map(({ at }) => at));
  const { outlines } = useOutlines.getState();
  const box = outlines.find(({ index }) => index === useSelection.getState().shape)?.box;
  if (!box) return;
  const isLost = outlines.length === 1 && diagonal(box) * useCamera.getState().view.scale < LEAST_EXTENT;
  if (
    isLost ||
    !areOnShow([
      [box[0], box[1]],
      [box[2], box[3]],
    ])
  )
    fitView();
}
