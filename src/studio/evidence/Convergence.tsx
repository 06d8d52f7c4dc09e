import { lazy, Suspense } from 'react';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { useRun } from '../store/run.ts';
import { CsvButton } from './CsvButton.tsx';
import { ErrorPlot } from './ErrorPlot.tsx';
import { usePlotted, useValues } from './values.ts';

const ValuePlot = lazy(() => import('./ValuePlot.tsx'));

const ERROR_PLOTS = [
  { value: 'unknowns', label: 'error by unknowns' },
  { value: 'size', label: 'error by h', help: 'h is the edge of an equilateral triangle of the mean area.' },
];

/** How the error, or any one value, changes as the mesh is refined. */
export function Convergence() {
  const reports = useRun((state) => state.reports);
  const target = useRun((state) => state.target);
  const [plotted, values] = [usePlotted(), useValues()];
  if (target === undefined) return null;
  const value = values.find(({ key }) => key === plotted);
  const errorPlot = <ErrorPlot bySize={plotted === 'size'} target={target} />;
  return (
    <Section
      title="Convergence"
      control={
        <span className="heading-controls">
          <Select
            quiet
            aria-label="Plot"
            value={value || plotted === 'size' ? plotted : 'unknowns'}
            choices={[...ERROR_PLOTS, ...values.map(({ key, label }) => ({ value: key, label }))]}
            onChange={(key) => usePlotted.setState(key, true)}
          />
          <CsvButton name="convergence" table={() => reports} />
        </span>
      }
    >
      <Suspense fallback={errorPlot}>{value ? <ValuePlot value={value} /> : errorPlot}</Suspense>
    </Section>
  );
}
