import { lazy, Suspense } from 'react';
import { barredText, withUnit } from '../numbers.ts';
import { convergedIn, useRun } from '../store/run.ts';
import { NoteIcon, RemarkText } from './Notes.tsx';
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
  const notes = shown?.notes.filter(({ output }) => output !== undefined && output === value.output);
  return (
    <div className={isLead ? 'value lead' : 'value'}>
      <dt title={value.meaning ?? value.label}>
        {value.label}
        {isLead && value.meaning && <span> · {value.meaning}</span>}
      </dt>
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
      {notes?.map((note) => (
        <dd key={note.text} className={`note ${note.kind}`}>
          <NoteIcon kind={note.kind} />
          <RemarkText text={note.text.replace(`The output "${value.label}"`, 'It')} point={note.point} />
        </dd>
      ))}
    </div>
  );
}

/** The output that the run converges, where it has one. */
export function LeadValue() {
  const converged = useRun(convergedIn);
  const value = useValues().find(({ output }) => output !== undefined && output === converged);
  if (!value) return null;
  return (
    <dl>
      <ValueRow value={value} isLead />
    </dl>
  );
}

/** The other outputs, the results and the modes. A value with a note is never folded away. */
export function ValueList() {
  const converged = useRun(convergedIn);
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
