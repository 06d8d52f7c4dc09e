import { useId } from 'react';
import type { WrittenCondition } from '../../study/schema.ts';
import { Select } from '../controls/Select.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import { numberOfText, textOfNumber } from '../forms/numberText.ts';
import { listOfNames } from '../store/names.ts';
import { setValueAt } from '../store/paths.ts';
import { partnersOf } from './partners.ts';
import { edgesNamed, type Sides } from './sides.ts';

interface Props {
  readonly sides: Sides;
  /** Those that were chosen, which may be the condition's second side. */
  readonly edges: readonly number[];
  readonly condition: WrittenCondition;
  /** Among the study's conditions. */
  readonly index: number;
}

/** A drawing may have thousands of sides, and those that fit come first. */
const MOST_PARTNERS = 30;

/** The other side of a periodic condition, its sign and its jump. */
export function PeriodicFields({ sides, edges, condition, index }: Props) {
  const id = useId();
  const set = (key: keyof WrittenCondition, value: unknown): void =>
    setValueAt(['physics', 'conditions', index, key], value);
  const isFirst = edgesNamed(sides, listOfNames(condition.on)).includes(edges[0]);
  const [own, other] = isFirst ? (['on', 'periodic'] as const) : (['periodic', 'on'] as const);
  const partner = listOfNames(condition[other]).join(', ');
  const likely = partnersOf(sides, edgesNamed(sides, listOfNames(condition[own]))).slice(0, MOST_PARTNERS);
  const choices = (likely.includes(partner) ? likely : [partner, ...likely]).map((name) => ({
    value: name,
    label: name,
  }));
  return (
    <>
      <div className="condition-field">
        <label htmlFor={`${id}with`}>With</label>
        <Select id={`${id}with`} value={partner} choices={choices} onChange={(name) => set(other, name)} />
      </div>
      <div className="condition-field">
        <label
          htmlFor={`${id}jump`}
          title={`What the solution gains from ${listOfNames(condition.on).join(', ')} to ${listOfNames(condition.periodic).join(', ')}.`}
        >
          Jump
        </label>
        <TextInput
          id={`${id}jump`}
          value={textOfNumber(condition.jump ?? 0)}
          onCommit={(text) => set('jump', numberOfText(text) || undefined)}
        />
        <label className="condition-check" title="The solution repeats with the opposite sign.">
          <input
            type="checkbox"
            checked={condition.anti === true}
            onChange={({ target }) => set('anti', target.checked || undefined)}
          />
          Antiperiodic
        </label>
      </div>
    </>
  );
}
