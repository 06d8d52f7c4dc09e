import type { CSSProperties } from 'react';
import { reportOf } from '../../kernel/base/fault.ts';
import { evaluateNumber } from '../../kernel/math/expression/compile.ts';
import { resolveParameters } from '../../study/resolveStudy.ts';
import type { Study } from '../../study/schema.ts';
import { Section } from '../controls/Section.tsx';
import { startSliding } from '../controls/sliding.ts';
import { TextInput } from '../controls/TextInput.tsx';
import { FaultText, useFaultsWithin } from '../forms/FaultText.tsx';
import { Field } from '../forms/Field.tsx';
import { NameField } from '../forms/NameField.tsx';
import { numberOfText, textOfNumber } from '../forms/numberText.ts';
import { roundStepBelow } from '../roundSteps.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { uniqueName } from '../store/names.ts';
import { setValueAt } from '../store/paths.ts';
import { removeParameter, renameParameter } from '../store/renames.ts';
import { AddButton } from './AddMenu.tsx';
import { openRow } from './openRow.ts';
import { Row } from './Row.tsx';

type Parameters = NonNullable<Study['parameters']>;
type Spelled = Extract<Parameters[string], object>;

/** A slider has at least this many stops. */
const STOPS = 80;

function add(): void {
  const name = uniqueName('a', Object.keys(useDocument.getState().study.parameters ?? {}));
  editStudy((draft) => ((draft.parameters ??= {})[name] = { value: 1, min: 0, max: 2 }));
  openRow(['parameters', name]);
}

function objection(name: string): string | undefined {
  try {
    resolveParameters({ [name]: 0 });
    return undefined;
  } catch (error) {
    const { reason, advice } = reportOf(error);
    return `${reason} ${advice}`;
  }
}

/** A value that is an expression has no slider, since moving one would overwrite it. */
function spanOf({ value, min, max }: Spelled, parameters: Parameters): [number, number] | undefined {
  if (typeof value !== 'number' || min === undefined || max === undefined) return undefined;
  try {
    const [low, high] = [min, max].map((end) =>
      typeof end === 'number' ? end : evaluateNumber(end, resolveParameters(parameters), {}),
    );
    return low < high ? [low, high] : undefined;
  } catch {
    return undefined;
  }
}

function ParameterRow({ name, parameters }: { readonly name: string; readonly parameters: Parameters }) {
  const path = ['parameters', name];
  const faults = useFaultsWithin(path);
  const names = Object.keys(parameters);
  const given = parameters[name];
  const spelled: Spelled = typeof given === 'object' ? given : { value: given };
  const span = spanOf(spelled, parameters);
  const change = (key: keyof Spelled, to: number | string | undefined): void => {
    if (key === 'value' && to === undefined) return;
    const { value, min, max }: Spelled = { ...spelled, [key]: to };
    setValueAt(path, min === undefined && max === undefined ? value : { value, min, max });
  };
  const rename = (to: string): void => {
    editStudy((draft) => renameParameter(draft, name, to));
    openRow(['parameters', to]);
  };
  const input = (key: keyof Spelled, label: string, id?: string) => (
    <TextInput
      id={id}
      aria-label={label}
      placeholder={key}
      value={textOfNumber(spelled[key])}
      onCommit={(text) => change(key, numberOfText(text))}
    />
  );
  const share = span && (Number(spelled.value) - span[0]) / (span[1] - span[0]);
  const slider = span && (
    <input
      type="range"
      className="slider"
      style={{ '--filled': `${100 * share!}%` } as CSSProperties}
      aria-label={name}
      min={span[0]}
      max={span[1]}
      step={roundStepBelow((span[1] - span[0]) / STOPS)}
      value={spelled.value}
      onPointerDown={startSliding}
      onChange={(event) => change('value', event.target.valueAsNumber)}
    />
  );
  return (
    <Row
      path={path}
      title={name}
      inline={
        <>
          {slider}
          {input('value', `Value of ${name}`)}
        </>
      }
      place={[names.indexOf(name), names.length]}
      remove={(draft) => removeParameter(draft, name)}
    >
      {faults.map((fault, index) => (
        <FaultText key={index} fault={fault} />
      ))}
      <NameField name={name} taken={names} objection={objection} onRename={rename} />
      <Field label="Slider" help="With both ends given, the parameter has a slider.">
        {({ id }) => (
          <span className="inline-controls">
            {input('min', `Least ${name}`, id)}
            {input('max', `Most ${name}`)}
          </span>
        )}
      </Field>
    </Row>
  );
}

export function ParametersSection() {
  const parameters = useDocument(({ study }) => study.parameters) ?? {};
  return (
    <Section title="Parameters" control={<AddButton label="Add a parameter" onClick={add} />}>
      <ul className="rows">
        {Object.keys(parameters).map((name, index) => (
          <ParameterRow key={index} name={name} parameters={parameters} />
        ))}
      </ul>
    </Section>
  );
}
