import { SlidersHorizontal } from 'lucide-react';
import type { StudyPath } from '../../kernel/base/fault.ts';
import { valueAt } from '../../study/valueAt.ts';
import type { Range } from '../../study/values.ts';
import { editStudy } from '../store/document.ts';
import { addParameter } from './parameters.ts';
import './MakeParameter.css';

interface Props {
  readonly path: StudyPath;
  readonly value: unknown;
  /** The parameter is named after it. */
  readonly label?: string;
  readonly range?: Range;
  /** The pair that the number is a part of, which the study may so far have left to its default. */
  readonly whole?: readonly unknown[];
}

/** A button that puts a new parameter, with a slider, in the place of a number of the study. */
export function MakeParameter({ path, value, label = 'value', range, whole }: Props) {
  if (typeof value !== 'number') return null;
  const make = (): void =>
    editStudy((draft) => {
      const holder = valueAt(draft, path.slice(0, whole ? -2 : -1));
      if (typeof holder !== 'object' || holder === null) return;
      const name = addParameter(draft, label, value, range);
      // A slider's stops lie between the whole numbers too.
      const written = range?.whole ? `round(${name})` : name;
      Reflect.set(holder, path.at(whole ? -2 : -1)!, whole?.with(Number(path.at(-1)), written) ?? written);
    });
  return (
    <button
      type="button"
      className="make-parameter"
      aria-label={`Make a parameter of ${label}`}
      title="Make a parameter"
      onClick={make}
    >
      <SlidersHorizontal size={13} />
    </button>
  );
}
