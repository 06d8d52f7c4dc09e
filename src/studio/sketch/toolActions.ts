import type { Action } from '../actions/action.ts';
import { useDocument } from '../store/document.ts';
import { pointActions } from './pointActions.ts';
import { abandonGesture, choosePen, chooseTool, sendKey, suitsStudy, useSketch } from './sketch.ts';
import { toggleSnapping } from './snapping.ts';
import { PENS } from './tools/drawingTools.ts';
import { TOOL_NAMES, TOOLS } from './tools/table.ts';
import type { Pen } from './tools/tool.ts';

const isTracing = (): boolean => useSketch.getState().state.gesture?.kind === 'tracing';

const canDraw = (): boolean => suitsStudy('polygon', useDocument.getState().study);

export const toolActions: Action[] = [
  ...pointActions,
  ...(Object.keys(PENS) as Pen[]).map((pen) => ({
    id: `pen-${pen}`,
    label: `Next side: ${PENS[pen].label.toLowerCase()}`,
    keys: pen === 'line' ? [PENS.line.key, TOOLS.polygon.key] : [PENS[pen].key],
    enabled: pen === 'line' ? isTracing : canDraw,
    run: () => choosePen(pen),
  })),
  ...TOOL_NAMES.map((name) => ({
    id: `tool-${name}`,
    label: `${TOOLS[name].label} tool`,
    keys: [TOOLS[name].key],
    run: () => chooseTool(name),
  })),
  {
    id: 'abandon',
    label: 'Cancel the gesture or the tool',
    keys: ['escape'],
    enabled() {
      const { tool, state } = useSketch.getState();
      return tool !== 'select' || Boolean(state.gesture ?? state.editing);
    },
    run() {
      const { gesture, editing } = useSketch.getState().state;
      if (gesture ?? editing) abandonGesture();
      else chooseTool('select');
    },
  },
  {
    id: 'close-polygon',
    label: 'Close the outline, or end the line',
    keys: ['enter'],
    enabled: isTracing,
    run: () => sendKey('confirm'),
  },
  {
    id: 'leave-open',
    label: 'End it as an open line',
    keys: ['shift+enter'],
    enabled: isTracing,
    run: () => sendKey('leaveOpen'),
  },
  { id: 'snapping', label: 'Snapping on or off', keys: ['g'], enabled: canDraw, run: toggleSnapping },
  {
    id: 'take-point-back',
    label: 'Take the last point back',
    keys: ['backspace', 'mod+z'],
    enabled: isTracing,
    run: () => sendKey('back'),
  },
];
