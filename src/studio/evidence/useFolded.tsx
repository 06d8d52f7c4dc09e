import { useState } from 'react';

/** So many rows are on show, and the rest behind a link. */
const ON_SHOW = 3;

/** Shows the first few of some rows, with a button for all. One row more would take no more room than the button. */
export function useFolded<Row>(rows: readonly Row[], noun: string, isPinned?: (row: Row) => boolean) {
  const [isOpen, setOpen] = useState(false);
  const first = rows.filter((row, index) => index < ON_SHOW || isPinned?.(row));
  const hidden = rows.length - first.length;
  const button = hidden > 1 && (
    <button type="button" className="link unfold" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
      {isOpen ? `Fewer ${noun}` : `${hidden} more ${noun}`}
    </button>
  );
  return [isOpen || !button ? rows : first, button] as const;
}
