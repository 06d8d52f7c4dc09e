import { useState, type AriaAttributes, type ChangeEvent, type KeyboardEvent } from 'react';
import './inputs.css';

interface Props extends AriaAttributes {
  readonly id?: string;
  readonly value: string;
  readonly placeholder?: string;
  /** A unit, shown after the text. */
  readonly suffix?: string;
  /** Grows to show long text, such as a formula. */
  readonly wraps?: boolean;
  readonly onCommit: (text: string) => void;
}

/** Text that takes effect on Enter or on leaving the field, so that half a formula is never run. Escape restores it. */
export function TextInput({ value, suffix, wraps, onCommit, ...rest }: Props) {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    if (typed !== undefined && typed !== value) onCommit(typed);
    setTyped(undefined);
  };
  const control = {
    ...rest,
    value: typed ?? value,
    spellCheck: false,
    autoComplete: 'off',
    autoCapitalize: 'off',
    'data-typing': typed !== undefined || undefined,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => setTyped(event.target.value),
    onBlur: commit,
    onKeyDown: (event: KeyboardEvent<HTMLElement>) => {
      if (event.key === 'Enter' && !event.nativeEvent.isComposing) {
        event.preventDefault();
        commit();
      } else if (event.key === 'Escape') {
        if (typed === undefined) event.currentTarget.blur();
        else event.stopPropagation();
        setTyped(undefined);
      }
    },
  };
  return (
    <span className="text-input">
      {wraps ? <textarea rows={1} {...control} /> : <input size={1} {...control} />}
      {suffix && <span className="muted">{suffix}</span>}
    </span>
  );
}
