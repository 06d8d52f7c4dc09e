import type { WrittenCondition } from '../../study/schema.ts';
import { OptionField } from '../forms/OptionField.tsx';
import { useDocument } from '../store/document.ts';
import { conditionsIn, subjectOf } from '../store/physics.ts';
import { conditionOptions } from './conditionEdits.ts';
import { kindOf, type ConditionKey } from './conditionKinds.ts';

interface Props {
  readonly index: number;
  readonly keys: readonly ConditionKey[];
  readonly onChange: (changed: WrittenCondition) => void;
}

/** Fields for some keys of a condition. The amount that makes it what it is goes to 0 when it is cleared. */
export function ConditionFields({ index, keys, onChange }: Props) {
  const study = useDocument((state) => state.study);
  const condition = conditionsIn(study)[index];
  const options = conditionOptions(study, condition.at !== undefined);
  const [main] = kindOf(subjectOf(study), condition).keys;
  const change = (key: ConditionKey, value: unknown): void => {
    const { [key]: _before, ...rest } = condition;
    const written = value ?? (key === main ? 0 : undefined);
    onChange(written === undefined || written === false ? rest : { ...condition, [key]: written });
  };
  return keys.map((key) => (
    <OptionField
      key={key}
      option={options[key]}
      path={['physics', 'conditions', index, key]}
      required={key === 'on' || key === 'at' || (key === main && options[key].type === 'array')}
      onChange={(value) => change(key, value)}
    />
  ));
}
