import { useMemo, useState } from 'react';
import type { Curve } from '../../kernel/physics/curve.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { useRun } from '../store/run.ts';
import { Axes, PLOT } from './Axes.tsx';
import { CsvButton } from './CsvButton.tsx';
import { plotsOf } from './curveGroups.ts';
import { axisText, linearScale } from './linearScale.ts';

/** The style sheet has so many colours for curves. */
const COLOURS = 6;

function CurvePlot({ curve: { name, columns, isInverted } }: { readonly curve: Curve }) {
  const [along, ...series] = columns;
  const x = linearScale(along.values, PLOT.left, PLOT.right);
  const all = series.flatMap(({ values }) => [...values]);
  const y = isInverted ? linearScale(all, PLOT.top, PLOT.bottom) : linearScale(all, PLOT.bottom, PLOT.top);
  // A line that crosses a hole has no values there, and the pen is lifted.
  const pathOf = (values: Float64Array): string =>
    Array.from(values, (value, row) => {
      if (!Number.isFinite(value + along.values[row])) return '';
      const pen = Number.isFinite(values[row - 1] + along.values[row - 1]) ? 'L' : 'M';
      return `${pen}${x.at(along.values[row]).toFixed(1)} ${y.at(value).toFixed(1)}`;
    }).join('');
  return (
    <>
      <Axes label={`Plot of ${name}`} x={x} y={y}>
        {series.map(({ values }, index) => (
          <path key={index} className={`curve series-${index % COLOURS}`} d={pathOf(values)} />
        ))}
      </Axes>
      <p className="plot-caption">
        <span>{axisText(series.length > 1 ? { label: name, unit: series[0].unit } : series[0], y)}</span> by{' '}
        {axisText(along, x)}
      </p>
      {series.length > 1 && (
        <ul className="curve-key">
          {series.map(({ label }, index) => (
            <li key={index} className={`series-${index % COLOURS}`}>
              {label.replace(`${name}, `, '')}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

/** The fields along lines, and the plots that the physics comes with. */
export default function Curves() {
  const [chosen, choose] = useState('');
  const all = useRun(({ shown }) => shown?.curves);
  const curves = useMemo(() => plotsOf(all ?? []), [all]);
  const curve = curves.find(({ name }) => name === chosen) ?? curves.at(0);
  if (!curve) return null;
  const choices = curves.map(({ name }) => ({ value: name, label: name }));
  return (
    <Section
      title="Profile"
      control={
        <span className="heading-controls">
          {curves.length > 1 ? (
            <Select quiet aria-label="Profile" value={curve.name} choices={choices} onChange={choose} />
          ) : (
            <span className="muted">{curve.name}</span>
          )}
          <CsvButton name={curve.name} of={curve} />
        </span>
      }
    >
      <CurvePlot curve={curve} />
    </Section>
  );
}
