import { useState } from 'react';
import { inputFault, type FaultReport } from '../../kernel/base/fault.ts';
import { TextInput } from '../controls/TextInput.tsx';
import { Field } from './Field.tsx';

interface Props {
  readonly name: string;
  readonly taken: readonly string[];
  /** Why a name will not do, if it will not. */
  readonly objection?: (name: string) => string | undefined;
  readonly fault?: FaultReport;
  readonly onRename: (name: string) => void;
}

/** A refused name never reaches the study, where references to two things would merge for good. */
export function NameField({ name, taken, objection, fault, onRename }: Props) {
  const [refusal, setRefusal] = useState<string>();
  const commit = (typed: string): void => {
    const wanted = typed.trim();
    if (wanted === '' || wanted === name) return setRefusal(undefined);
    const reason = taken.includes(wanted) || wanted in Object.prototype ? `"${wanted}" is taken.` : objection?.(wanted);
    setRefusal(reason);
    if (reason === undefined) onRename(wanted);
  };
  return (
    <Field label="Name" help="References follow a new name." fault={refusal ? inputFault(refusal).report : fault}>
      {(wiring) => <TextInput {...wiring} value={name} onCommit={commit} />}
    </Field>
  );
}

export function objectionToSideName(name: string): string | undefined {
  return /[.*]/.test(name) ? 'A name may hold no "." or "*": they stand for sides.' : undefined;
}
