import { X } from 'lucide-react';
import { useState } from 'react';
import { healFor, lengthText, type Gap } from '../../formats/drawing/gap.ts';
import { counted } from '../../kernel/base/wording.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { RemarkText } from '../evidence/Notes.tsx';
import { lookAtGap } from './GapMarks.tsx';
import { addToDisplaced, changeImport } from './importing.ts';
import { ImportOptions } from './ImportOptions.tsx';
import { useOpenGaps } from './openGaps.ts';
import { useImport, type Imported } from './state.ts';
import './importing.css';

interface Props {
  readonly imported: Imported;
  /** Whether the study is still as the import left it. */
  readonly isFresh: boolean;
}

function Gaps({ imported, isFresh, gaps }: Props & { readonly gaps: readonly Gap[] }) {
  const [visits, setVisits] = useState(0);
  const isOne = gaps.length === 1;
  const width = [lengthText(gaps[0].width), imported.study.units].join(' ').trim();
  const visit = (): void => {
    lookAtGap(gaps[visits % gaps.length]);
    setVisits(visits + 1);
  };
  const close = (): void => changeImport(imported, { heal: healFor(gaps[0]) });
  return (
    <div className="import-gaps" role="alert">
      <p>
        {isOne
          ? `A gap of ${width} leaves an outline open.`
          : `${gaps.length} gaps of up to ${width} leave outlines open.`}{' '}
        What is open is not meshed.
      </p>
      <p className="import-actions">
        {isFresh && (
          <button type="button" className="button primary" onClick={close}>
            {isOne ? 'Close the gap' : 'Close the gaps'}
          </button>
        )}
        <button type="button" className="button" onClick={visit}>
          {visits > 0 && !isOne ? 'Next' : 'Go to'}
        </button>
      </p>
    </div>
  );
}

/** Tells what came of a drawing. Until the study is edited, it can be brought in again in another way. */
export default function ImportCard({ imported, isFresh }: Props) {
  const { request, drawing, displaced } = imported;
  const gaps = useOpenGaps(imported);
  if (!isFresh && gaps.length === 0) return null;
  const [left, bottom, right, top] = drawing.box;
  const size = [right - left, top - bottom].map((value) => Number(value.toPrecision(4))).join(' × ');
  return (
    <section className="import-card" aria-label="Imported drawing">
      <header>
        <h2>{request.file}</h2>
        <IconButton small icon={X} label="Dismiss" onClick={() => useImport.setState({ isCardShown: false })} />
      </header>
      <p className="muted" role="status">
        {counted(drawing.outlines, 'outline')}, {counted(drawing.curves, 'curve')}, {size} {drawing.study.units}
      </p>
      {gaps.length > 0 && <Gaps imported={imported} isFresh={isFresh} gaps={gaps} />}
      {drawing.notes.map(({ text, point }) => (
        <RemarkText key={text} text={text} point={point} />
      ))}
      {isFresh && (
        <details>
          <summary>{drawing.layers.length > 1 ? 'Layers and options' : 'Options'}</summary>
          <ImportOptions imported={imported} />
        </details>
      )}
      {isFresh && displaced && (
        <button type="button" className="link" onClick={() => addToDisplaced(imported)}>
          Add it to {displaced.study.title ? `“${displaced.study.title}”` : 'the last study'} instead
        </button>
      )}
    </section>
  );
}
