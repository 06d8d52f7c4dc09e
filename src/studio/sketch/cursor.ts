import { applyLinear } from '../../kernel/math/plane.ts';
import { useArranging } from '../arranging/state.ts';
import type { ToolName } from './tools/table.ts';
import type { ToolState } from './tools/tool.ts';

const RESIZE_CURSORS = ['ew-resize', 'nesw-resize', 'ns-resize', 'nwse-resize'];

/** The CSS cursor that says what a press would do. */
export function cursorFor(tool: ToolName, { gesture, hover }: ToolState, selected: number | undefined): string {
  if (tool === 'hand') return 'grab';
  if (tool === 'condition') return hover?.side ? 'pointer' : 'default';
  if (tool !== 'select') return 'crosshair';
  if (gesture?.kind === 'panning' || gesture?.kind === 'turning') return 'grabbing';
  if (hover?.turns) return 'grab';
  if (gesture?.kind === 'moving') return 'move';
  if (gesture?.kind === 'enclosing' || useArranging.getState().aim) return 'crosshair';
  if (hover?.corner !== undefined) return hover.corner % 2 === 0 ? 'nesw-resize' : 'nwse-resize';
  if (hover?.frame && !hover.side) return 'move';
  if (hover?.outline?.shape.locked && !hover.side) return 'default';
  if (!hover?.outline) return 'default';
  const { outline, handle, side } = hover;
  if (handle?.way) {
    const [x, y] = applyLinear(outline.placement, handle.way);
    return RESIZE_CURSORS[(Math.round((4 * Math.atan2(y, x)) / Math.PI) + 4) % 4];
  }
  if (handle) return 'crosshair';
  if (side) return 'pointer';
  // Over the body of the mesh the arrow stays, since it also points the probe.
  return outline.index === selected || outline.shape.mode === 'subtract' ? 'move' : 'default';
}
