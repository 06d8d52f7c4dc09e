import { showDialog, useDialog } from '../store/dialog.ts';
import type { Action } from './action.ts';

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const NAMES: Record<string, string | undefined> = {
  escape: 'Esc',
  arrowleft: '←',
  arrowright: '→',
  arrowup: '↑',
  arrowdown: '↓',
};

/** The spellings that a press may go by, best first. Layouts differ in which symbols need Shift. */
export function spellingsOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string[] {
  const held = `${ctrlKey || metaKey ? 'mod+' : ''}${altKey ? 'alt+' : ''}`;
  const name = key === ' ' ? 'space' : key.toLowerCase();
  const isSymbol = /^[^\p{L}\d]$/u.test(name);
  const spellings = [`${held}${shiftKey && !isSymbol ? 'shift+' : ''}${name}`];
  // Digits go by their place, and so do the letters of a layout that is not Latin.
  const place = /^Digit(\d)$/.exec(code) ?? (/^[ -~]+$/.test(name) ? null : /^Key([A-Z])$/.exec(code));
  if (place) spellings.push(`${held}${shiftKey ? 'shift+' : ''}${place[1].toLowerCase()}`);
  return spellings;
}

/** The parts of `mod+z` as they stand on the keyboard. */
export function keyCaps(keys: string): string[] {
  const mod = /Mac|iPad|iPhone/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
  return keys
    .split(/\+(?=.)/)
    .map((key) => (key === 'mod' ? mod : (NAMES[key] ?? key[0].toUpperCase() + key.slice(1))));
}

/** Whether the focused element has its own use for the press. */
function isTaken(event: KeyboardEvent): boolean {
  const { target, key, ctrlKey, metaKey } = event;
  if (event.defaultPrevented || document.querySelector('dialog[open], :popover-open')) return true;
  if (!(target instanceof Element)) return false;
  const holdsText = target.matches('textarea, input:not([type=range], [type=checkbox])');
  if (ctrlKey || metaKey)
    return /^[zy]$/i.test(key) ? target.matches('[data-typing]') : holdsText && /^[acxv]$/i.test(key);
  if (holdsText) return true;
  if (target.matches('select')) return key !== 'Escape';
  if (target.matches('input')) return /^(Arrow|Home|End|Page| )/.test(key);
  return target.matches('button, a') && (key === 'Enter' || key === ' ');
}

/** Quick fingers are ahead of a palette that is still loading. Their letters are its search, and no shortcuts. */
function holdsForPalette(event: KeyboardEvent): boolean {
  const { dialog } = useDialog.getState();
  const { key, ctrlKey, metaKey } = event;
  if (dialog?.name !== 'palette' || ctrlKey || metaKey || document.querySelector('dialog[open]')) return false;
  const { typed = '' } = dialog;
  if (key === 'Escape') showDialog(undefined);
  else if (key === 'Backspace') showDialog({ ...dialog, typed: typed.slice(0, -1) });
  else if (key.length === 1) showDialog({ ...dialog, typed: typed + key });
  if (!/^(?:Tab|F\d+)$/.test(key)) event.preventDefault();
  return true;
}

/** The page's one key handler. */
export function listenForKeys(actions: () => readonly Action[]): void {
  addEventListener('keydown', (event) => {
    if (holdsForPalette(event) || isTaken(event)) return;
    const action = spellingsOf(event)
      .flatMap((spelling) => actions().filter(({ keys }) => keys?.includes(spelling)))
      .find((candidate) => candidate.enabled?.() ?? true);
    if (!action || action.native) return;
    event.preventDefault();
    // Text that is still being typed belongs in what is about to be saved.
    if (event.target instanceof HTMLElement && event.target.matches('[data-typing]')) event.target.blur();
    action.run();
  });
}
