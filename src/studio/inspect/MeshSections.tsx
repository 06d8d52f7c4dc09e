import { ArrowLeftRight, Scan } from 'lucide-react';
import type { CSSProperties } from 'react';
import type { Subject } from '../../../workers/scene/requests.ts';
import { countText } from '../../kernel/base/wording.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { Figure } from '../evidence/Headline.tsx';
import { numberText } from '../numbers.ts';
import { askWorker } from '../run/workerLink.ts';
import { extentOfBox } from '../scene/extent.ts';
import { fitExtent } from '../scene/eye.ts';
import { along } from '../scene/orbit.ts';
import { GROUP_COLOURS } from '../scene/shaders.ts';
import { cutAlong, switchGroups, useWishes } from '../scene/wishes.ts';
import { attempt } from '../store/notices.ts';
import { useRun } from '../store/run.ts';
import './inspect.css';

const MOST_GROUPS_LISTED = 300;
const MOST_PEELED = 12;
const MOST_SHRINK = 0.6;
const CELL_WORDS = ['points', 'lines', 'faces', 'cells'];

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly most: number;
  readonly step: number;
  readonly text: string;
  readonly onChange: (value: number) => void;
}

function Slider({ label, value, most, step, text, onChange }: SliderProps) {
  return (
    <div className="view-row">
      <span>{label}</span>
      <input
        type="range"
        className="slider"
        style={{ '--filled': `${(100 * value) / most}%` } as CSSProperties}
        aria-label={label}
        aria-valuetext={text}
        {...{ value, step, max: most }}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <span className="view-value">{text}</span>
    </div>
  );
}

const percent = (share: number): string => `${Math.round(100 * share)} %`;

function Inside({ isPlane }: Pick<Subject, 'isPlane'>) {
  const { cut, peel, shrink } = useWishes();
  const axes = isPlane ? (['x', 'y'] as const) : (['x', 'y', 'z', 'view'] as const);
  const choices = axes.map((value) => ({ value, label: value === 'view' ? 'facing the view' : `across ${value}` }));
  const flip = (): void =>
    useWishes.setState({ cut: cut && { ...cut, normal: along([0, 0, 0], cut.normal, -1), share: 1 - cut.share } });
  return (
    <Section title="Look inside">
      <div className="view-row">
        <span>Cut</span>
        <Select
          aria-label="Cut plane"
          value={cut?.axis ?? 'none'}
          choices={[{ value: 'none' as const, label: 'none' }, ...choices]}
          onChange={(axis) => (axis === 'none' ? useWishes.setState({ cut: undefined }) : cutAlong(axis))}
        />
        <IconButton small icon={ArrowLeftRight} label="Keep the other side" disabled={!cut} onClick={flip} />
      </div>
      {cut && (
        <Slider
          label="Kept"
          value={cut.share}
          most={1}
          step={0.005}
          text={percent(cut.share)}
          onChange={(share) => useWishes.setState({ cut: { ...cut, share } })}
        />
      )}
      <Slider
        label="Peel"
        value={peel}
        most={MOST_PEELED}
        step={1}
        text={String(peel)}
        onChange={(own) => useWishes.setState({ peel: own })}
      />
      <Slider
        label="Shrink"
        value={shrink}
        most={MOST_SHRINK}
        step={0.05}
        text={percent(shrink)}
        onChange={(own) => useWishes.setState({ shrink: own })}
      />
    </Section>
  );
}

function zoomToGroup(id: number, name: string): void {
  void attempt('Could not find the group.', async () =>
    fitExtent(extentOfBox(await askWorker('boxOfGroup', id, name))),
  );
}

function Groups({ id, groups, inspection }: Subject) {
  const off = new Set(useWishes((wishes) => wishes.switches).flatMap(([name, on]) => (on ? [] : name)));
  const switchAll = (): void =>
    switchGroups(
      groups.map(({ name }) => name),
      off.size > 0,
    );
  const control = (
    <button type="button" className="link heading-link" onClick={switchAll}>
      {off.size > 0 ? 'Show all' : 'Hide all'}
    </button>
  );
  return (
    <Section title="Groups in the mesh" control={control}>
      <ul className="mesh-groups">
        {groups.slice(0, MOST_GROUPS_LISTED).map(({ name, dimension, count }, index) => (
          <li key={name}>
            <label title={name}>
              <input
                type="checkbox"
                checked={!off.has(name)}
                style={{ accentColor: GROUP_COLOURS[index % GROUP_COLOURS.length] }}
                onChange={({ target }) => switchGroups([name], target.checked)}
              />
              <span className="row-name">{name}</span>
              <span className="row-detail">
                {countText(count)}{' '}
                {CELL_WORDS[dimension === inspection.dimension ? 3 : dimension].slice(0, count === 1 ? -1 : undefined)}
              </span>
            </label>
            <IconButton small icon={Scan} label={`Zoom to ${name}`} onClick={() => zoomToGroup(id, name)} />
          </li>
        ))}
      </ul>
      {groups.length > MOST_GROUPS_LISTED && (
        <p className="panel-hint">and {countText(groups.length - MOST_GROUPS_LISTED)} more</p>
      )}
    </Section>
  );
}

function Contents({ inspection, box, isPlane }: Subject) {
  const extent = along(box[1], box[0], -1).slice(0, isPlane ? 2 : 3);
  return (
    <Section title="Contents">
      <dl className="figures">
        {Object.entries(inspection.cells).map(([type, count]) => (
          <Figure key={type} label={type} value={count} text={countText} />
        ))}
        <Figure
          label={['size', 'length', 'area', 'volume'][inspection.dimension]}
          value={inspection.measure}
          text={(value) => numberText(value, 5)}
        />
        <div>
          <dt>extent</dt>
          <dd>{extent.map((length) => numberText(length)).join(' × ')}</dd>
        </div>
      </dl>
    </Section>
  );
}

/** What the mesh on show holds, and which of it to see. */
export default function MeshSections() {
  const subject = useRun((state) => state.shown?.subject);
  if (!subject) return null;
  return (
    <>
      <Contents {...subject} />
      <Inside isPlane={subject.isPlane} />
      {subject.groups.length > 0 && <Groups {...subject} />}
    </>
  );
}
