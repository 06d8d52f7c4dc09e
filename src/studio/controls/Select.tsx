import { ChevronDown } from 'lucide-react';
import type { AriaAttributes } from 'react';
import './inputs.css';

interface Props<Value extends string> extends AriaAttributes {
  readonly id?: string;
  readonly value: Value;
  readonly choices: readonly { readonly value: Value; readonly label: string; readonly help?: string }[];
  /** Without a border, for a heading. */
  readonly quiet?: boolean;
  readonly onChange: (value: Value) => void;
}

export function Select<Value extends string>({ choices, quiet, onChange, ...rest }: Props<Value>) {
  return (
    <span className={quiet ? 'select quiet' : 'select'}>
      <select
        {...rest}
        title={choices.find((choice) => choice.value === rest.value)?.help}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {choices.map(({ value, label, help }) => (
          <option key={value} value={value} title={help}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown size={13} />
    </span>
  );
}
