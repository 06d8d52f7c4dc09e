/** The selected shape's dimensions, and the card of its chosen point. */
export function DrawingLayer() {
  return null;
}

/** What a drawing tool offers under the toolbar. */
export function ToolOptions() {
  return null;
}
