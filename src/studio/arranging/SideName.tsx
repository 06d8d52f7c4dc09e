import { useId, useState } from 'react';
import { TextInput } from '../controls/TextInput.tsx';
import { objectionToSideName } from '../forms/NameField.tsx';
import type { Sides } from '../sketch/sides.ts';
import { abandonGesture } from '../sketch/sketch.ts';
import type { SideChoice } from '../sketch/tools/gestures.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { takenNames } from '../store/names.ts';
import { tellLosses } from './losses.ts';
import { groupOfChoice, groupsHolding, meanName, nameSides, takeOutOfGroup } from './sideNames.ts';

/** Gives the chosen sides a name of the user's own, which makes them a group. */
export function SideName({ sides, choice }: { readonly sides: Sides; readonly choice: SideChoice }) {
  const id = useId();
  const study = useDocument((state) => state.study);
  const [refusal, setRefusal] = useState<string>();
  const own = groupOfChoice(study, sides, choice);
  const wider = groupsHolding(study, sides, choice).findLast(({ isExact }) => !isExact)?.name;

  const leave = (group: string): void => {
    editStudy((draft) => takeOutOfGroup(draft, sides, choice, group));
    tellLosses(study, useDocument.getState().study);
    abandonGesture();
  };
  const commit = (typed: string): void => {
    const name = typed.trim();
    if (name === '') return own === undefined ? setRefusal(undefined) : leave(own);
    const isGroup = Object.hasOwn(study.groups ?? {}, name);
    const isTaken =
      !isGroup && (takenNames(study).includes(name) || sides.edgesByName.has(name) || name in Object.prototype);
    const reason = objectionToSideName(name) ?? (isTaken ? `“${name}” is taken.` : undefined);
    setRefusal(reason);
    if (reason !== undefined) return;
    editStudy((draft) => nameSides(draft, sides, choice, name));
    meanName(choice, name, own);
  };

  return (
    <>
      <div className="condition-field">
        <label htmlFor={id} title="The name of a group that exists adds these sides to it.">
          Name
        </label>
        <TextInput
          id={id}
          aria-label="Name of the sides"
          value={own ?? ''}
          placeholder="optional"
          aria-invalid={refusal !== undefined}
          onCommit={commit}
        />
      </div>
      {refusal && <p className="fault-text">{refusal}</p>}
      {wider !== undefined && own === undefined && (
        <button type="button" className="link" onClick={() => leave(wider)}>
          Take out of {wider}
        </button>
      )}
    </>
  );
}
