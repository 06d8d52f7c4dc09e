import { create } from 'zustand';
import { condition } from './condition.ts';
import { measure } from './measure.ts';
import { select } from './select.ts';
import type { Pen, Tool } from './tool.ts';

/** It has no transitions: the viewport pans for it, as it does for any tool while Space is held. */
const hand: Tool = { label: 'Hand', key: 'h' };

/** The tools that add a shape. Their machines are in the kit, which loads on demand. */
const DRAWING_TOOLS = {
  rectangle: { label: 'Rectangle', key: 'r' },
  circle: { label: 'Circle', key: 'o' },
  ellipse: { label: 'Ellipse', key: 'q' },
  polygon: { label: 'Polygon', key: 'p' },
  line: { label: 'Line', key: 'l' },
  point: { label: 'Point', key: 't' },
  airfoil: { label: 'Airfoil', key: 'j' },
  crack: { label: 'Crack', key: 'z' },
};

export const TOOLS = { select, hand, ...DRAWING_TOOLS, condition, measure };

export type DrawingToolName = keyof typeof DRAWING_TOOLS;
export type ToolName = keyof typeof TOOLS;
export const TOOL_NAMES = Object.keys(TOOLS) as ToolName[];

export const isDrawing = (tool: ToolName): tool is DrawingToolName => tool in DRAWING_TOOLS;
/** Whether the tool draws point by point, with a pen. */
export const traces = (tool: ToolName): boolean => tool === 'polygon' || tool === 'line' || tool === 'crack';

export const PENS: Record<Pen, { readonly label: string; readonly key: string }> = {
  line: { label: 'Straight', key: 'l' },
  arc: { label: 'Arc', key: 'a' },
  through: { label: 'Arc through a point', key: 'shift+a' },
  spline: { label: 'Spline', key: 'w' },
};

export const usePen = create<Pen>(() => 'line');
