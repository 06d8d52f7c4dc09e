import type { Action } from '../actions/action.ts';
import { abandonGesture, chooseTool, sendKey, useSketch } from './sketch.ts';
import { TOOL_NAMES, TOOLS } from './tools/table.ts';

const isTracing = (): boolean => useSketch.getState().state.gesture?.kind === 'tracing';

export const toolActions: Action[] = [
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
    label: 'Close the polygon',
    keys: ['enter'],
    enabled: isTracing,
    run: () => sendKey('confirm'),
  },
  {
    id: 'take-point-back',
    label: 'Take the last point back',
    keys: ['backspace', 'mod+z'],
    enabled: isTracing,
    run: () => sendKey('back'),
  },
];
