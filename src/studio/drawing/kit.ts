import type { DrawingToolName } from '../sketch/tools/table.ts';
import type { Machine } from '../sketch/tools/tool.ts';
import { airfoil, circle, ellipse, point, rectangle } from './spanTools.ts';
import { crack, line, polygon } from './traceTools.ts';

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
