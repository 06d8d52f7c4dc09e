/** The rows of the controls load with the first control, so they may be some frames late. */
const MOST_FRAMES = 60;

/** Selects the size or the count of the open control, to be typed over. */
export function focusAmount(frames = MOST_FRAMES): void {
  const field = document.querySelector<HTMLInputElement>('.control-rows .chosen :is(input, textarea)');
  field?.focus();
  field?.select();
  if (!field && frames > 0) requestAnimationFrame(() => focusAmount(frames - 1));
}
