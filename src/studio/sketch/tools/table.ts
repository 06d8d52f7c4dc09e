import { condition } from './condition.ts';
import { circle, rectangle } from './drawing.ts';
import { polygon } from './polygon.ts';
import { select } from './select.ts';
import type { Tool } from './tool.ts';

/** It has no transitions: the viewport pans for it, as it does for any tool while Space is held. */
const hand: Tool = { label: 'Hand', key: 'h' };

export const TOOLS = { select, hand, rectangle, circle, polygon, condition };

export type ToolName = keyof typeof TOOLS;
export const TOOL_NAMES = Object.keys(TOOLS) as ToolName[];
