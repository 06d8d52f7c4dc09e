import { create } from 'zustand';
import type { Study } from '../../study/schema.ts';
import { cancelGesture, useDocument } from '../store/document.ts';
import { loadsMesh } from '../store/loading.ts';
import { useSelection } from '../store/selection.ts';
import { setRaised } from '../viewport/camera.ts';
import { isEditing } from './tools/gestures.ts';
import { TOOLS, type ToolName } from './tools/table.ts';
import type { Pointer, ToolState } from './tools/tool.ts';

export const useSketch = create<{ tool: ToolName; state: ToolState }>(() => ({ tool: 'select', state: {} }));

function enter(state: ToolState): void {
  useSketch.setState(state.done ? { tool: 'select', state: {} } : { state });
}

export function sendPointer(event: 'press' | 'move' | 'release', pointer: Pointer): void {
  const { tool, state } = useSketch.getState();
  enter(TOOLS[tool][event]?.(state, pointer) ?? state);
}

export function sendKey(event: 'confirm' | 'back'): void {
  const { tool, state } = useSketch.getState();
  enter(TOOLS[tool][event]?.(state) ?? state);
}

/** Brings the tool to rest, and rolls back what its gesture has changed. */
export function abandonGesture(): void {
  if (isEditing(useSketch.getState().state.gesture)) cancelGesture();
  enter({});
}

/** The pointer has left, or now moves the view: what it pointed at is forgotten, and work under way is kept. */
export function dropHover(): void {
  const { gesture, editing } = useSketch.getState().state;
  if (!gesture || gesture.kind === 'tracing') enter({ gesture, editing });
}

/** A loaded mesh has sides to set conditions on, but no shapes to draw. */
export function suitsStudy(tool: ToolName, study: Study): boolean {
  return !loadsMesh(study) || tool === 'select' || tool === 'hand' || tool === 'condition';
}

export function chooseTool(tool: ToolName): void {
  if (!suitsStudy(tool, useDocument.getState().study)) return;
  abandonGesture();
  useSketch.setState({ tool });
  if (tool === 'select' || tool === 'hand') return;
  useSelection.setState({ shape: undefined });
  setRaised(false);
}

useDocument.subscribe((now, before) => {
  if (now.opened !== before.opened) useSketch.setState({ tool: 'select', state: {} });
});
