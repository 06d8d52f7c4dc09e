import { useLayoutEffect, useRef } from 'react';
import type { Point } from '../../kernel/math/plane.ts';
import { keyCaps } from '../actions/keys.ts';
import { moveFocus, placeMenu } from '../controls/Menu.tsx';
import { useSelection } from '../store/selection.ts';
import { arrangingAction } from './actions.ts';
import { useArranging } from './state.ts';

const ON_SHAPES = [
  ['cut', 'copy', 'paste', 'duplicate-shape'],
  ['transform', 'flip-horizontal', 'flip-vertical', 'mirror', 'pattern-linear', 'pattern-circular'],
  ['order-first', 'order-earlier', 'order-later', 'order-last'],
  ['rename', 'hide', 'lock', 'delete-shape'],
];

const ON_GROUND = [
  ['paste', 'paste-in-place', 'select-all'],
  ['clear-hidden', 'clear-locked'],
  ['backdrop', 'backdrop-adjust', 'backdrop-remove'],
];

const close = (): void => useArranging.setState({ menu: undefined });

function OpenMenu({ at: [x, y] }: { readonly at: Point }) {
  const own = useRef<HTMLDivElement>(null);
  const groups = (useSelection(({ shapes }) => shapes.length > 0) ? ON_SHAPES : ON_GROUND).map((ids) =>
    ids.map(arrangingAction).filter((action) => action.enabled?.() !== false),
  );
  useLayoutEffect(() => {
    const [menu, focused] = [own.current!, document.activeElement];
    menu.showPopover();
    placeMenu(menu, new DOMRect(x + 2, y - 4, menu.offsetWidth));
    menu.querySelector('button')?.focus({ preventScroll: true });
    // The browser's own dismissal would take the end of the very press that opened it for a click outside.
    const listening = new AbortController();
    const dismiss = ({ target }: Event): unknown => (target instanceof Node && menu.contains(target)) || close();
    for (const type of ['pointerdown', 'wheel', 'resize'])
      addEventListener(type, dismiss, { signal: listening.signal, capture: true });
    return () => {
      listening.abort();
      if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    };
  }, [x, y]);
  return (
    <div
      ref={own}
      className="menu card placed command-menu"
      popover="manual"
      role="menu"
      aria-label="Commands"
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' && event.key !== 'Tab') return moveFocus(event);
        event.preventDefault();
        close();
      }}
    >
      {groups.flatMap((actions) =>
        actions.map((action, i) => (
          <button
            key={action.id}
            type="button"
            role="menuitem"
            className={i === 0 ? 'first' : undefined}
            tabIndex={-1}
            onClick={() => {
              close();
              action.run();
            }}
          >
            {action.label}
            {action.keys && <small aria-hidden>{keyCaps(action.keys[0]).join('+')}</small>}
          </button>
        )),
      )}
    </div>
  );
}

/** The menu of a right click or a long press. */
export function CommandMenu() {
  const at = useArranging((state) => state.menu);
  return at && <OpenMenu at={at} />;
}
