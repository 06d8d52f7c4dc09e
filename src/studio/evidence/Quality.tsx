import { useState, type ReactNode } from 'react';
import { placeOfCell, reachAround } from '../../../workers/cellPlace.ts';
import { countText } from '../../kernel/base/wording.ts';
import type { Inspection, Spot } from '../../kernel/quality/inspection.ts';
import { MEASURES, type MeasureName } from '../../kernel/quality/measures.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { numberText } from '../numbers.ts';
import { pause } from '../run/playback.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { goTo } from '../viewport/camera.ts';
import { measureOn } from '../viewport/quality.ts';
import { useStage } from '../viewport/stage.ts';
import { binsOfRange, rangeBeyond } from './bins.ts';
import { clearRange, Histogram } from './Histogram.tsx';

const GOOD_ENDS = {
  higher: 'Higher is better.',
  lower: 'Lower is better.',
  'nearer 1': 'Nearer 1 is better.',
  neither: '',
};
/** Unless the user asks for more. */
const WORST_LISTED = 5;

/** A measure's definition, and its good end. */
export function measureHelp(measure: MeasureName): string {
  return `${MEASURES[measure].help} ${GOOD_ENDS[MEASURES[measure].better]}`.trim();
}

const CHOICES = Object.entries(MEASURES).map(([value, { label }]) => ({
  value: value as MeasureName,
  label: label[0].toLowerCase() + label.slice(1),
  help: measureHelp(value as MeasureName),
}));

export function valueText(measure: MeasureName, value: number): string {
  const { unit, better } = MEASURES[measure];
  const isMiddling =
    better !== 'neither' && Math.abs(value) >= (unit ? 0.5 : 0.1) && Math.abs(value) < (unit ? 1000 : 100);
  return `${isMiddling ? value.toFixed(unit ? 1 : 2).replace('-', '−') : numberText(value, Math.abs(value) < 1 ? 2 : Math.abs(value) < 1000 ? 3 : 4)}${unit}`;
}

export function visit(spot: Spot): void {
  // A cell's number means something only in its own frame.
  const { playing, shown } = useRun.getState();
  if (playing && !shown?.subject) pause();
  const { visit: visitInScene } = useStage.getState();
  if (visitInScene || !shown) return visitInScene?.(spot);
  const place = placeOfCell(shown.mesh, spot.cells[0]);
  useSelection.setState({ cell: spot.cells[0] });
  goTo(place.center, reachAround(place));
}

export function chooseMeasure(measure: MeasureName): void {
  clearRange();
  useSelection.setState({ measure });
}

export function IsolateButton() {
  const isolate = useSelection((state) => state.isolate);
  return (
    <button type="button" className="link" onClick={() => useSelection.setState({ isolate: !isolate })}>
      {isolate ? 'Show all' : 'Isolate'}
    </button>
  );
}

interface Props {
  /** In place of the frame's own. */
  readonly measures?: Inspection['measures'];
  /** A second mesh's histogram. */
  readonly other?: readonly number[];
  /** Under the histogram. */
  readonly children?: ReactNode;
}

export function Quality({ measures, other, children }: Props) {
  const shown = useRun((state) => state.shown);
  const measure = measureOn(
    shown,
    useSelection((state) => state.measure),
  );
  const range = useSelection((state) => state.range);
  const [logCounts, setLogCounts] = useState(false);
  const [listsAll, setListsAll] = useState(false);
  const visited = useSelection((state) => state.cell);
  const distribution = (measures ?? shown?.statistics)?.[measure];
  if (!shown || !distribution) return null;
  const { counts, mean, worst } = distribution;
  const [first, last] = range ? binsOfRange(distribution, range) : [0, -1];
  // A limit need not lie between two bins.
  const isBeyond = range && range.join() === rangeBeyond(measure, distribution)?.join();
  const selected = isBeyond
    ? distribution.beyondLimit!
    : counts.slice(first, last + 1).reduce((sum, count) => sum + count, 0);
  const nameOf = (cell: number): string =>
    shown.subject?.cellNames[cell] ?? `${cell < shown.picture.triangleCount ? 'triangle' : 'quad'} ${cell}`;
  const scaleSwitch = (
    <button
      type="button"
      className="link"
      title="How the bars show their counts"
      onClick={() => setLogCounts(!logCounts)}
    >
      {logCounts ? 'Linear' : 'Log'}
    </button>
  );
  return (
    <>
      <Section
        title="Quality"
        control={
          <Select
            quiet
            aria-label="Quality measure"
            value={measure}
            choices={CHOICES.filter(({ value }) => shown.statistics[value])}
            onChange={chooseMeasure}
          />
        }
      >
        <Histogram measure={measure} summary={distribution} logCounts={logCounts} other={other} />
        {measure === 'firstHeight' && <p className="plot-caption">As a ratio to the height asked</p>}
        {range ? (
          <p className="plot-caption">
            <span>{countText(selected)} selected</span>
            <IsolateButton />
            <button type="button" className="link" onClick={clearRange}>
              Clear
            </button>
            {scaleSwitch}
          </p>
        ) : (
          <p className="plot-caption">
            <span>{worst.length > 0 && `mean ${valueText(measure, mean)}`}</span>
            Drag across to select
            {scaleSwitch}
          </p>
        )}
        {children}
      </Section>
      <Section
        title="Worst elements"
        control={
          worst.length > WORST_LISTED && (
            <button type="button" className="link heading-link" onClick={() => setListsAll(!listsAll)}>
              {listsAll ? 'Fewer' : 'More'}
            </button>
          )
        }
      >
        <ol className="worst">
          {worst.slice(0, listsAll ? undefined : WORST_LISTED).map((entry, rank) => (
            <li key={rank}>
              <button type="button" aria-current={entry.cells[0] === visited} onClick={() => visit(entry)}>
                <span>{nameOf(entry.cells[0])}</span> <span className="muted">{valueText(measure, entry.value)}</span>{' '}
                <span className="link">Go to</span>
              </button>
            </li>
          ))}
        </ol>
      </Section>
    </>
  );
}
