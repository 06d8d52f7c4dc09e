import { Layers, MousePointerClick, X } from 'lucide-react';
import { useEffect, useId } from 'react';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { valueAt } from '../../study/valueAt.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Select } from '../controls/Select.tsx';
import { aimMotion } from '../sketch/pivots.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { listOfNames, spokenName, takenNames, writtenNames, type WrittenNames } from '../store/names.ts';
import { useRun } from '../store/run.ts';
import { setRaised } from '../viewport/camera.ts';
import { useIsScene } from '../viewport/stage.ts';
import type { ControlProps } from './control.ts';
import { useFaultsWithin } from './FaultText.tsx';
import { isRecord } from './option.ts';
import { stopPicking, usePicking, type Picking } from './picking.ts';
import { TensorControl } from './TensorControl.tsx';

/** The names that stand for something in the model: points in dimension 0, sides in 1, and parts of the domain in 2. */
function useModelNames(dimension: 0 | 1 | 2): string[] {
  const groups = useRun((state) => state.model?.groups);
  const study = useDocument((state) => state.study);
  // A study that was opened with a fault has no model yet.
  if (!groups) return takenNames(study);
  const present = groups.filter((group) => group.dimension === dimension && group.entities.length > 0);
  return [...new Set(present.map((group) => group.name).filter((name) => name !== WHOLE_BOUNDARY))];
}

function PickButton({ option, onPick }: Omit<Picking, 'id'>) {
  const id = useId();
  const isPicking = usePicking(({ picking }) => picking?.id === id);
  useEffect(
    () => () => {
      if (usePicking.getState().picking?.id === id) stopPicking();
    },
    [id],
  );
  const start = (): void => {
    setRaised(false);
    usePicking.setState({ picking: { id, option, onPick } });
  };
  if (useIsScene()) return null;
  const label = `Pick on the drawing: ${option.title ?? 'sides'}`;
  return (
    <IconButton
      small
      icon={MousePointerClick}
      label={label}
      title="Pick on the drawing"
      aria-pressed={isPicking}
      onClick={isPicking ? stopPicking : start}
    />
  );
}

export function NamesControl({ option, path, value, required, wiring, onChange }: ControlProps) {
  const names = listOfNames(value as WrittenNames | undefined);
  const ownName = path[0] === 'groups' ? path[1] : undefined;
  const shapes = useDocument(({ study }) => (option.guides ? study.geometry : undefined)) ?? [];
  const [points, own, regions] = [useModelNames(0), useModelNames(option.dimension ?? 1), useModelNames(2)];
  const [noun, whole] = option.dimension === 2 ? ['region', []] : ['side', [WHOLE_BOUNDARY]];
  const guides = shapes.flatMap((shape, index) => (shape.mode === 'guide' ? shapeName(shape, index) : []));
  // Only an option that says what it means when blank may be left so.
  const fewest = option.placeholder && !required ? 0 : 1;
  const offered = [
    ...new Set([...whole, ...guides, ...(option.points ? points : []), ...(option.regions ? regions : []), ...own]),
  ].filter((name) => !names.includes(name) && name !== ownName);
  const choices = (first: string, label: string) => [
    { value: first, label },
    ...offered.map((name) => ({ value: name, label: spokenName(name) })),
  ];
  const change = (changed: string[]): void => {
    if (path.at(-3) === 'motions') editStudy((draft) => aimMotion(draft, path.slice(0, -1), changed));
    else onChange(changed.length > 0 ? writtenNames(changed) : undefined);
  };
  const pick = (name: string, adds: boolean): void => {
    const now = listOfNames(valueAt(useDocument.getState().study, path) as WrittenNames | undefined);
    const others = adds ? now.filter((other) => other !== name && other !== WHOLE_BOUNDARY) : [];
    if (name !== ownName) change(now.includes(name) && others.length > 0 ? others : [...others, name]);
  };
  return (
    <div className="list-control">
      {names.length === 0 && option.placeholder && <p className="derived">{option.placeholder}</p>}
      {names.map((name, index) => (
        <div className="inline-controls" key={index}>
          <Select
            {...(index === 0 ? wiring : { 'aria-label': `Name ${index + 1}` })}
            value={name}
            choices={choices(name, spokenName(name))}
            onChange={(chosen) => change(names.with(index, chosen))}
          />
          {names.length > fewest && (
            <IconButton small icon={X} label={`Remove ${name}`} onClick={() => change(names.toSpliced(index, 1))} />
          )}
        </div>
      ))}
      <div className="inline-controls adding-names">
        {offered.length > 0 && !names.includes(WHOLE_BOUNDARY) && (
          <Select
            quiet
            id={names.length === 0 ? wiring.id : undefined}
            aria-label={`Add a ${noun}`}
            value=""
            choices={choices('', `Add a ${noun}`)}
            onChange={(chosen) =>
              change([...new Set([...(names.length > 0 ? names : (option.implied ?? [])), chosen])])
            }
          />
        )}
        <PickButton option={option} onPick={pick} />
      </div>
    </div>
  );
}

/** One formula for the whole domain, or one for each of its named parts. */
export function MaterialControl(props: ControlProps) {
  const { option, path, value, wiring, onChange } = props;
  const faults = useFaultsWithin(path);
  const parts = useModelNames(2);
  if (!isRecord(value)) {
    const split = (): void => onChange(Object.fromEntries(parts.map((part) => [part, value ?? 0])));
    return (
      <span className="inline-controls">
        <TensorControl {...props} />
        {parts.length > 1 && <IconButton small icon={Layers} label={`${option.title} by region`} onClick={split} />}
      </span>
    );
  }
  const entries = Object.entries(value);
  const missing = parts.filter((part) => !Object.hasOwn(value, part));
  const remove = (name: string): void =>
    onChange(entries.length > 1 ? Object.fromEntries(entries.filter(([other]) => other !== name)) : entries[0][1]);
  return (
    <div className="list-control">
      {entries.map(([name, formula], index) => (
        <div className="inline-controls" key={name}>
          <span className="item-name">{name}</span>
          <TensorControl
            option={option}
            path={[...path, name]}
            value={formula}
            wiring={{
              ...(index === 0 && { id: wiring.id }),
              'aria-label': `${option.title} in ${name}`,
              'aria-invalid': faults.some(({ place }) => place.path?.[path.length] === name),
            }}
            onChange={(changed) => (changed === undefined ? remove(name) : onChange({ ...value, [name]: changed }))}
          />
          <IconButton small icon={X} label={`Remove ${name}`} onClick={() => remove(name)} />
        </div>
      ))}
      {missing.length > 0 && (
        <Select
          quiet
          aria-label="Add a region"
          value=""
          choices={[{ value: '', label: 'Add a region' }, ...missing.map((name) => ({ value: name, label: name }))]}
          onChange={(name) => onChange({ ...value, [name]: entries[0]?.[1] ?? 0 })}
        />
      )}
    </div>
  );
}
