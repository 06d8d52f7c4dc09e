import { reachAround } from '../../../workers/cellPlace.ts';
import { binsOfRange, type WorstCell } from '../../../workers/statistics.ts';
import { MEASURES, type MeasureName } from '../../kernel/quality/measures.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { countText } from '../numbers.ts';
import { pause } from '../run/playback.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { goTo } from '../viewport/camera.ts';
import { measureOn } from '../viewport/quality.ts';
import { clearRange, Histogram } from './Histogram.tsx';

const CHOICES = Object.entries(MEASURES).map(([value, { label, help }]) => ({
  value: value as MeasureName,
  label: label[0].toLowerCase() + label.slice(1),
  help,
}));

function valueText(measure: MeasureName, value: number): string {
  const { unit } = MEASURES[measure];
  return `${value.toFixed(unit ? 1 : 2)}${unit}`;
}

export function visit(worst: WorstCell): void {
  // A cell's number means something only in its own frame.
  if (useRun.getState().playing) pause();
  useSelection.setState({ cell: worst.cell });
  goTo(worst.center, reachAround(worst));
}

export function Quality() {
  const shown = useRun((state) => state.shown);
  const measure = measureOn(
    shown,
    useSelection((state) => state.measure),
  );
  const range = useSelection((state) => state.range);
  const isolate = useSelection((state) => state.isolate);
  const visited = useSelection((state) => state.cell);
  const distribution = shown?.statistics[measure];
  if (!shown || !distribution) return null;
  const { counts, mean, worst } = distribution;
  const [first, last] = range ? binsOfRange(measure, range) : [0, -1];
  const selected = counts.slice(first, last + 1).reduce((sum, count) => sum + count, 0);
  const choose = (chosen: MeasureName): void => {
    clearRange();
    useSelection.setState({ measure: chosen });
  };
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
            onChange={choose}
          />
        }
      >
        <Histogram measure={measure} counts={counts} />
        {measure === 'firstHeight' && <p className="plot-caption">As a ratio to the height asked</p>}
        {range ? (
          <p className="plot-caption">
            <span>{countText(selected)} selected</span>
            <button type="button" className="link" onClick={() => useSelection.setState({ isolate: !isolate })}>
              {isolate ? 'Show all' : 'Isolate'}
            </button>
            <button type="button" className="link" onClick={clearRange}>
              Clear
            </button>
          </p>
        ) : (
          <p className="plot-caption">
            <span>{worst.length > 0 && `mean ${valueText(measure, mean)}`}</span>
            Drag across to select
          </p>
        )}
      </Section>
      <Section title="Worst elements">
        <ol className="worst">
          {worst.map((entry, rank) => (
            <li key={rank}>
              <button type="button" aria-current={entry.cell === visited} onClick={() => visit(entry)}>
                <span>
                  {entry.cell < shown.picture.triangleCount ? 'triangle' : 'quad'} {entry.cell}
                </span>{' '}
                <span className="muted">{valueText(measure, entry.value)}</span> <span className="link">Go to</span>
              </button>
            </li>
          ))}
        </ol>
      </Section>
    </>
  );
}
