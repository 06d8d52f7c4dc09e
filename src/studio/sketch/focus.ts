/** Gives the keys back to the drawing, from a button or a field that would take Enter and the letters. */
export function focusDrawing(): void {
  document.querySelector<HTMLElement>('.viewport-surface')?.focus({ preventScroll: true });
}
