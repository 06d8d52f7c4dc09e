import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { Select } from '../controls/Select.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import { MakeParameter } from '../drawing/MakeParameter.tsx';
import { loadedKit } from '../sketch/kit.ts';
import { useDocument } from '../store/document.ts';
import type { ControlProps } from './control.ts';
import { useFaultsWithin } from './FaultText.tsx';
import { numberOfText, textOfNumber } from './numberText.ts';
import { takesNull } from './option.ts';

type Pair = readonly [number | string, number | string];

/** A whole number with at most this many values is picked from a list. */
const MOST_LISTED_VALUES = 4;
const POINTS_AT_A_TIME = 12;
/** The parts of a vector, and the pressure that goes with a velocity. */
const UNTITLED = ['x', 'y', 'p'];

export function NumberControl({
  option,
  path,
  value,
  wiring,
  onChange,
}: Omit<ControlProps, 'path'> & Partial<ControlProps>) {
  const units = useDocument(({ study }) => study.units);
  const { unit, range: { whole, least = -Infinity, most = Infinity } = {} } = option;
  if (whole && most - least < MOST_LISTED_VALUES) {
    const values = Array.from({ length: most - least + 1 }, (_, i) => least + i);
    if (values.includes(value as number) || (value === undefined && option.valueLabels)) {
      const choices = values.map((choice, i) => ({
        value: String(choice),
        label: option.valueLabels?.[i] ?? String(choice),
      }));
      return (
        <Select
          {...wiring}
          value={textOfNumber(value)}
          choices={option.valueLabels ? [{ value: '', label: option.placeholder ?? '' }, ...choices] : choices}
          onChange={(text) => onChange(numberOfText(text))}
        />
      );
    }
  }
  const input = (
    <TextInput
      {...wiring}
      value={textOfNumber(value, unit)}
      placeholder={option.placeholder}
      suffix={
        typeof value === 'number'
          ? (option.suffix ?? (unit && { percent: '%', degrees: '°', length: units }[unit]))
          : undefined
      }
      wraps={option.widget === 'formula' || option.widget === 'material'}
      onCommit={(text) => onChange(numberOfText(text, unit))}
    />
  );
  if (!path) return input;
  return (
    <span className="with-parameter">
      {input}
      <MakeParameter path={path} value={value} label={option.title ?? ''} range={option.range} />
    </span>
  );
}

export function PointControl({ option, path, value, required, wiring, onChange }: ControlProps) {
  const faults = useFaultsWithin(path);
  const pair = value as Pair | undefined;
  const change = (axis: number, text: string): void => {
    const coordinate = numberOfText(text);
    onChange(coordinate === undefined && !required ? undefined : (pair ?? [0, 0]).with(axis, coordinate ?? 0));
  };
  return (
    <span className="inline-controls">
      {['x', 'y'].map((name, axis) => (
        <span key={name} className="with-parameter">
          <TextInput
            {...wiring}
            id={axis === 0 ? wiring.id : undefined}
            aria-label={`${option.title} ${name}`}
            aria-invalid={faults.some(({ place }) => (place.path?.[path.length] ?? axis) === axis)}
            placeholder={name}
            value={textOfNumber(pair?.[axis])}
            onCommit={(text) => change(axis, text)}
          />
          <MakeParameter path={[...path, axis]} value={pair?.[axis]} label={`${option.title} ${name}`} whole={pair} />
        </span>
      ))}
    </span>
  );
}

/** A few formulas that are given together, each under its own name. One left blank is free if it may be, and else 0. */
export function TupleControl({ option, path, value, required, wiring, onChange }: ControlProps) {
  const faults = useFaultsWithin(path);
  const parts = (option.prefixItems ?? []).map((part, index) => ({ title: UNTITLED[index], ...part }));
  const blanks = parts.map((part) => (takesNull(part) ? null : 0));
  const given = parts.map((_, index): unknown => (value as unknown[] | undefined)?.[index] ?? blanks[index]);
  const change = (changed: unknown[]): void =>
    onChange(required || changed.some((part, index) => part !== blanks[index]) ? changed : undefined);
  return (
    <div className="list-control">
      {parts.map(({ title, ...part }, index) => (
        <div className="inline-controls" key={index}>
          <span className={title.length > 2 ? 'item-name' : 'item-name short'}>{title}</span>
          <NumberControl
            option={{ widget: 'formula', ...part, title: `${option.title} ${title}`, suffix: option.suffix }}
            path={value ? [...path, index] : undefined}
            value={value && given[index]}
            wiring={{
              ...wiring,
              id: index === 0 ? wiring.id : undefined,
              'aria-label': `${option.title} ${title.toLowerCase()}`,
              'aria-invalid': faults.some(({ place }) => (place.path?.[path.length] ?? index) === index),
            }}
            onChange={(changed) => change(given.with(index, changed ?? blanks[index]))}
          />
        </div>
      ))}
    </div>
  );
}

/** Halfway along the closing side, so that a polygon keeps its outline. */
function pointAfter(points: readonly Pair[]): Pair {
  const halfway = (a: number | string, b: number | string): number | string =>
    typeof a === 'number' && typeof b === 'number' ? (a + b) / 2 : `(${a} + ${b}) / 2`;
  const [first, last] = [points[0], points.at(-1)!];
  return [halfway(first[0], last[0]), halfway(first[1], last[1])];
}

export function PointsControl({ option, path, value, wiring, onChange }: ControlProps) {
  const [listed, setListed] = useState(POINTS_AT_A_TIME);
  const points = value as readonly Pair[];
  const add = (): void => {
    if (!loadedKit()?.editListed(path)) onChange([...points, pointAfter(points)]);
    setListed(listed + 1);
  };
  return (
    <div className="list-control">
      {points.slice(0, listed).map((point, index) => (
        <div className="inline-controls" key={index}>
          <span className="item-number">{index}</span>
          <PointControl
            option={{ title: `Point ${index}` }}
            path={[...path, index]}
            value={point}
            wiring={index === 0 ? wiring : {}}
            onChange={(changed) => changed && onChange(points.with(index, changed as Pair))}
          />
          <IconButton
            small
            icon={X}
            label={`Remove point ${index}`}
            disabled={points.length <= (option.minItems ?? 1)}
            onClick={() => loadedKit()?.editListed(path, index) || onChange(points.toSpliced(index, 1))}
          />
        </div>
      ))}
      {points.length > listed ? (
        <button type="button" className="link" onClick={() => setListed(4 * listed)}>
          Show more of the {points.length} points
        </button>
      ) : (
        <button type="button" className="link" onClick={add}>
          <Plus size={13} /> Add a point
        </button>
      )}
    </div>
  );
}

/** A short list of numbers, such as a spline's knots, typed with commas between them. */
export function NumbersControl({ value, wiring, onChange }: ControlProps) {
  const change = (text: string): void => {
    const numbers = text.split(/,(?![^(]*\))/).flatMap((part) => numberOfText(part) ?? []);
    onChange(numbers.length > 0 ? numbers : undefined);
  };
  const text = ((value ?? []) as unknown[]).map((item) => textOfNumber(item)).join(', ');
  return <TextInput {...wiring} wraps value={text} onCommit={change} />;
}
