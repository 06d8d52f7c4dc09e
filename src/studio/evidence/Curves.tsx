import { useState } from 'react';
import type { Curve } from '../../kernel/physics/curve.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { useRun } from '../store/run.ts';
import { Axes, PLOT } from './Axes.tsx';
import { CsvButton } from './CsvButton.tsx';
import { axisText, linearScale } from './linearScale.ts';

const SERIES = ['estimate', 'error', 'uniform'];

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
          <path key={index} className={`curve ${SERIES[index % SERIES.length]}`} d={pathOf(values)} />
        ))}
      </Axes>
      <dl className="figures key">
        {series.map((column, index) => (
          <div key={index}>
            <dt className={SERIES[index % SERIES.length]}>{axisText(column, y)}</dt>
            <dd className="muted">{index === 0 && `by ${axisText(along, x)}`}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

/** The fields along lines, and the plots that the physics comes with. */
export default function Curves() {
  const [chosen, choose] = useState('');
  const curves = useRun(({ shown }) => shown?.curves) ?? [];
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
