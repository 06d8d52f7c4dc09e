import { X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { showDialog } from '../store/dialog.ts';
import './Dialog.css';

interface Props {
  readonly title: string;
  readonly className: string;
  /** Whether it holds work that a stray click beside it would lose. */
  readonly holdsWork?: boolean;
  readonly children: ReactNode;
}

/** The browser's own modal dialog, which traps the focus, closes on Escape and hands the focus back. */
export function Dialog({ title, className, holdsWork, children }: Props) {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={element}
      className={`dialog card ${className}`}
      aria-labelledby={id}
      // `close` comes a frame later, by when the next key may have asked for another dialog.
      onCancel={() => showDialog(undefined)}
      onClose={({ currentTarget }) => currentTarget.open || showDialog(undefined)}
      onPointerDown={({ target, currentTarget }) => target === currentTarget && !holdsWork && showDialog(undefined)}
    >
      <div className="dialog-heading">
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={() => showDialog(undefined)} />
      </div>
      <div className="dialog-body">{children}</div>
    </dialog>
  );
}
