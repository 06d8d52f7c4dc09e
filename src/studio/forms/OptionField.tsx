import type { ComponentType } from 'react';
import type { StudyPath } from '../../kernel/base/fault.ts';
import type { Widget } from '../../study/values.ts';
import { Select } from '../controls/Select.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import { setValueAt, useValueAt } from '../store/paths.ts';
import type { ControlProps } from './control.ts';
import { useFaultsWithin } from './FaultText.tsx';
import { Field } from './Field.tsx';
import { MaterialControl, NamesControl } from './nameControls.tsx';
import { NumberControl, NumbersControl, PointControl, PointsControl, TupleControl } from './numberControls.tsx';
import { branchFor, isRecord, type Option } from './option.ts';
import { SliderControl } from './SliderControl.tsx';

/** Text longer than this gets the panel's full width. */
const LONGEST_BESIDE_LABEL = 22;

function ChoiceControl({ option, value, wiring, onChange }: ControlProps) {
  return <Select {...wiring} value={String(value)} choices={option.choices ?? []} onChange={onChange} />;
}

function TextControl({ option, value, wiring, onChange }: ControlProps) {
  const text = typeof value === 'string' ? value : Array.isArray(value) ? value.join(', ') : '';
  const commit = (typed: string): void => onChange(typed.trim() || undefined);
  return <TextInput {...wiring} wraps value={text} placeholder={option.placeholder} onCommit={commit} />;
}

function SwitchControl({ value, wiring, onChange }: ControlProps) {
  return <input {...wiring} type="checkbox" checked={value === true} onChange={(e) => onChange(e.target.checked)} />;
}

const CONTROLS: Record<Widget, ComponentType<ControlProps>> = {
  number: NumberControl,
  formula: NumberControl,
  point: PointControl,
  points: PointsControl,
  names: NamesControl,
  material: MaterialControl,
  choice: ChoiceControl,
  text: TextControl,
  file: TextControl,
  switch: SwitchControl,
};

interface Props {
  readonly option: Option;
  readonly path: StudyPath;
  /** A required option keeps its value when its field is cleared. */
  readonly required?: boolean;
  /** A key beside this one, which goes when this one is given. */
  readonly rival?: string;
}

/** Edits one value of the study, with the control that its schema asks for. */
export function OptionField({ option, path, required, rival }: Props) {
  const value = useValueAt(path) ?? option.default;
  const [fault] = useFaultsWithin(path);
  const widget = branchFor(option, value).widget ?? option.widget;
  const Control = option.slider
    ? SliderControl
    : widget
      ? CONTROLS[widget]
      : option.prefixItems
        ? TupleControl
        : NumbersControl;
  const isLong = typeof value === 'string' && widget !== 'names' && value.length > LONGEST_BESIDE_LABEL;
  const onChange = (changed: unknown): void => {
    if (changed !== undefined || !required) setValueAt(path, changed, rival);
  };
  return (
    <Field
      label={option.title ?? String(path.at(-1))}
      help={option.description}
      fault={fault}
      stacked={widget === 'points' || Control === TupleControl || isRecord(value) || isLong}
    >
      {(wiring) => (
        <Control option={option} path={path} value={value} required={required} wiring={wiring} onChange={onChange} />
      )}
    </Field>
  );
}
