import { TriangleAlert } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { barredText, withUnit } from '../numbers.ts';
import { useRun } from '../store/run.ts';
import { RemarkText } from './Notes.tsx';
import { useFolded } from './useFolded.tsx';
import { usePlotted, useValues, type Value } from './values.ts';

const Modes = lazy(() => import('./Modes.tsx'));

function ValueRow({ value, isLead }: { readonly value: Value; readonly isLead?: boolean }) {
  const shown = useRun((state) => state.shown);
  const canPlot = useRun((state) => state.target !== undefined);
  const isPlotted = usePlotted() === value.key;
  const report = shown?.report;
  const number = report && value.read(report);
  const text = report && number !== undefined ? withUnit(barredText(number, value.barIn?.(report)), value.unit) : '–';
  const warnings = shown?.notes.filter(({ output }) => output !== undefined && output === value.output);
  return (
    <div className={isLead ? 'value lead' : 'value'}>
      <dt title={value.label}>{value.label}</dt>
      <dd>
        {canPlot ? (
          <button
            type="button"
            title="Plot it against the unknowns"
            aria-pressed={isPlotted}
            onClick={() => usePlotted.setState(isPlotted ? 'unknowns' : value.key, true)}
          >
            {text}
          </button>
        ) : (
          text
        )}
      </dd>
      {warnings?.map((note) => (
        <dd key={note.text} className="warning">
          <TriangleAlert size={14} aria-label="Warning" />
          <RemarkText {...note} />
        </dd>
      ))}
    </div>
  );
}

/** The output that the run converges, where it has one. */
export function LeadValue() {
  const converged = useRun((state) => state.converged);
  const value = useValues().find(({ output }) => output !== undefined && output === converged);
  if (!value) return null;
  return (
    <dl>
      <ValueRow value={value} isLead />
    </dl>
  );
}

/** The other outputs, the results and the modes. A value with a warning is never folded away. */
export function ValueList() {
  const converged = useRun((state) => state.converged);
  const notes = useRun((state) => state.shown?.notes);
  const all = useValues();
  const [values, more] = useFolded(
    all.filter(({ output, mode }) => mode === undefined && (output === undefined || output !== converged)),
    'values',
    ({ output }) => output !== undefined && Boolean(notes?.some((note) => note.output === output)),
  );
  return (
    <>
      <dl className="figures">
        {values.map((value) => (
          <ValueRow key={value.key} value={value} />
        ))}
      </dl>
      {more}
      <Suspense>{all.some(({ mode }) => mode !== undefined) && <Modes />}</Suspense>
    </>
  );
}
