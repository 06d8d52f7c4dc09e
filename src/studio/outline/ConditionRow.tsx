import { useState } from 'react';
import { Select } from '../controls/Select.tsx';
import { useFaultsWithin } from '../forms/FaultText.tsx';
import { Field } from '../forms/Field.tsx';
import { textOfNumber } from '../forms/numberText.ts';
import { StrayFaults } from '../forms/StrayFaults.tsx';
import { asKind, conditionOptions } from '../setup/conditionEdits.ts';
import { ConditionFields } from '../setup/ConditionFields.tsx';
import { CONDITION_KINDS, kindOf, kindsFor, toneOf, type ConditionKey } from '../setup/conditionKinds.ts';
import { amountText } from '../setup/conditionText.ts';
import { useDocument } from '../store/document.ts';
import { listOfNames, spokenName } from '../store/names.ts';
import { setValueAt } from '../store/paths.ts';
import { conditionsIn, physicsIn, subjectOf } from '../store/physics.ts';
import { Row } from './Row.tsx';

function ConditionForm({ index }: { readonly index: number }) {
  const study = useDocument((state) => state.study);
  const path = ['physics', 'conditions', index];
  const faulty = useFaultsWithin(path).map(({ place }) => place.path?.[path.length]);
  const [wantsMore, setWantsMore] = useState(false);
  const [subject, condition] = [subjectOf(study), conditionsIn(study)[index]];
  const { on, at } = condition;
  const kind = kindOf(subject, condition);
  const kinds = [...new Set([...kindsFor(subject, at !== undefined), kind])];
  const known = Object.keys(conditionOptions(study, at !== undefined)) as ConditionKey[];
  const implied = kind.implies ?? Object.keys(kind.neutral ?? {});
  const given = known.filter((key) => faulty.includes(key) || (key in condition && !implied.includes(key)));
  const shown = [...new Set<ConditionKey>([on === undefined && at ? 'at' : 'on', ...kind.keys, ...given])];
  // One side has one condition, so a roller that is also pushed needs both in it.
  const further = (kind.mayAdd ?? []).filter((key) => !at && known.includes(key) && !shown.includes(key));
  return (
    <>
      <Field label="Kind">
        {(wiring) => (
          <Select
            {...wiring}
            value={kind.name}
            choices={kinds.map(({ name, label, title = label, help }) => ({ value: name, label: title, help }))}
            onChange={(chosen) =>
              setValueAt(
                path,
                asKind(
                  study,
                  condition,
                  CONDITION_KINDS[subject].find(({ name }) => name === chosen)!,
                ),
              )
            }
          />
        )}
      </Field>
      <div className="form">
        <ConditionFields
          index={index}
          keys={wantsMore ? [...shown, ...further] : shown}
          onChange={(changed) => setValueAt(path, changed)}
        />
        <StrayFaults path={path} known={known} />
        {further.length > 0 && (
          <button
            type="button"
            className="link more"
            aria-expanded={wantsMore}
            onClick={() => setWantsMore(!wantsMore)}
          >
            {wantsMore ? 'Fewer options' : 'More options'}
          </button>
        )}
      </div>
    </>
  );
}

export function ConditionRow({ index }: { readonly index: number }) {
  const study = useDocument((state) => state.study);
  const conditions = conditionsIn(study);
  const condition = conditions[index];
  const kind = kindOf(subjectOf(study), condition);
  const [own, partners] = [listOfNames(condition.on), listOfNames(condition.periodic)];
  const where = condition.at
    ? `(${condition.at.map((part) => textOfNumber(part)).join(', ')})`
    : own.map(spokenName).join(', ');
  const amount = amountText(study, condition);
  return (
    <Row
      path={['physics', 'conditions', index]}
      title={condition.anti ? 'Antiperiodic' : (kind.title ?? kind.label)}
      detail={
        partners.length > 0
          ? `${where} to ${partners.map(spokenName).join(', ')}`
          : amount
            ? `${where} · ${amount}`
            : where
      }
      dot={toneOf(kind)}
      place={[index, conditions.length]}
      sides={[...own, ...partners]}
      remove={(draft) => physicsIn(draft)?.conditions?.splice(index, 1)}
    >
      <ConditionForm index={index} />
    </Row>
  );
}
