import type { DrawingToolName } from '../sketch/tools/drawingTools.ts';
import type { Machine } from '../sketch/tools/tool.ts';
import { airfoil, circle, ellipse, point, rectangle } from './spanTools.ts';
import { crack, line, polygon } from './traceTools.ts';

export {
  bendSide,
  chooseNext,
  choosePoint,
  chosenPoint,
  cutCorner,
  hasPoints,
  insertAfter,
  nudgePoint,
  removePoint,
} from './chosenPoint.ts';
export { clickPoints, dragHandle, handleAt } from './dragging.ts';
export { editListed } from './listEdits.ts';
export { followTyping } from './viewing.ts';

export const MACHINES: Record<DrawingToolName, Machine> = {
  rectangle,
  circle,
  ellipse,
  polygon,
  line,
  point,
  airfoil,
  crack,
};
