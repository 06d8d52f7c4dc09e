import { useId, useRef, useState, type KeyboardEvent, type ReactNode, type ToggleEvent } from 'react';
import './Menu.css';

export interface MenuItem {
  readonly label: string;
  readonly help?: string;
  /** One of many: it takes half a line, and its help is a tooltip. */
  readonly terse?: boolean;
  readonly run: () => void;
}

interface Props {
  readonly label: string;
  readonly className: string;
  readonly disabled?: boolean;
  readonly items: readonly MenuItem[];
  /** The face of the button. */
  readonly children: ReactNode;
}

const GAP = 6;

/** Under its button and towards the middle of the window, as far as the window allows. */
export function placeMenu(menu: HTMLElement, button: DOMRect): void {
  const left = button.left < innerWidth / 2 ? button.left : button.right - menu.offsetWidth;
  menu.style.left = `${Math.max(GAP, Math.min(left, innerWidth - menu.offsetWidth - GAP))}px`;
  menu.style.top = `${Math.max(GAP, Math.min(button.bottom + GAP, innerHeight - menu.offsetHeight - GAP))}px`;
}

export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll('button')];
  const at = items.findIndex((item) => item === document.activeElement);
  const targets: Record<string, number | undefined> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 };
  const target = targets[event.key];
  if (event.key === 'Tab') event.currentTarget.hidePopover();
  if (target === undefined) return;
  event.preventDefault();
  items.at(target % items.length)?.focus();
}

/** A button that opens a list of commands. The browser's popover closes it and returns the focus. */
export function Menu({ label, className, disabled, items, children }: Props) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);
  const onToggle = ({ currentTarget: menu, newState }: ToggleEvent<HTMLElement>): void => {
    setOpen(newState === 'open');
    if (newState !== 'open' || !button.current) return;
    placeMenu(menu, button.current.getBoundingClientRect());
    menu.querySelector('button')?.focus({ preventScroll: true });
  };
  return (
    <>
      <button
        ref={button}
        type="button"
        className={className}
        aria-label={label}
        title={label}
        aria-haspopup="menu"
        disabled={disabled}
        popoverTarget={id}
      >
        {children}
      </button>
      <div
        id={id}
        className={`menu card${isOpen ? ' placed' : ''}`}
        popover="auto"
        role="menu"
        aria-label={label}
        onToggle={onToggle}
        onKeyDown={moveFocus}
      >
        {items.map((item) => (
          <button
            key={item.label}
            type="button"
            role="menuitem"
            className={item.terse ? 'terse' : undefined}
            title={item.terse ? item.help : undefined}
            tabIndex={-1}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={item.run}
          >
            {item.label}
            {item.help && !item.terse && <small>{item.help}</small>}
          </button>
        ))}
      </div>
    </>
  );
}
