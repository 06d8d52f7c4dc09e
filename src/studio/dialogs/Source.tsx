import { useDeferredValue, useEffect, useMemo, useRef, useState } from 'react';
import { describePath, type FaultReport } from '../../kernel/base/fault.ts';
import { checkStudy } from '../../study/resolveStudy.ts';
import { saveStudy } from '../../study/storedStudy.ts';
import { openStudyText } from '../files/opening.ts';
import { readStudy } from '../files/readStudy.ts';
import { showDialog, type UnreadFile } from '../store/dialog.ts';
import { replaceStudy, useDocument } from '../store/document.ts';
import { Dialog } from './Dialog.tsx';
import { lineOfPlace } from './jsonPlace.ts';
import './Source.css';

const MOST_LISTED = 20;

function examine(text: string): { canApply: boolean; faults: (FaultReport & { line: number })[] } {
  const reading = readStudy(text);
  const faults = 'faults' in reading ? reading.faults : checkStudy(reading.study);
  return {
    canApply: 'study' in reading,
    faults: faults.slice(0, MOST_LISTED).map((fault) => ({ ...fault, line: lineOfPlace(text, fault.place) })),
  };
}

function selectLine(area: HTMLTextAreaElement, line: number): void {
  const lines = area.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  area.focus();
  area.setSelectionRange(start + Math.max(0, lines[line - 1].search(/\S/)), start + lines[line - 1].length);
  area.scrollTop = ((line - 1) / lines.length) * area.scrollHeight - area.clientHeight / 2;
}

function Editor({ original, file }: { readonly original: string; readonly file?: UnreadFile }) {
  const [text, setText] = useState(original);
  const area = useRef<HTMLTextAreaElement>(null);
  const gutter = useRef<HTMLPreElement>(null);
  const settled = useDeferredValue(text);
  const { canApply, faults } = useMemo(() => examine(settled), [settled]);
  useEffect(() => {
    const [first] = examine(original).faults;
    if (first) selectLine(area.current!, first.line);
    else area.current!.focus();
  }, [original]);

  const apply = (): void => {
    const reading = readStudy(text);
    if ('faults' in reading) return;
    showDialog(undefined);
    if (file) return openStudyText({ ...file, text });
    const { files } = useDocument.getState();
    if (text !== original)
      replaceStudy(reading.study, reading.files.size > 0 ? new Map([...files, ...reading.files]) : files);
  };
  return (
    <Dialog title={file ? `Mend ${file.name} to open it` : 'The study as JSON'} className="source" holdsWork>
      <div className="source-text">
        <pre ref={gutter} aria-hidden>
          {text
            .split('\n')
            .map((_, index) => index + 1)
            .join('\n')}
        </pre>
        <textarea
          ref={area}
          aria-label="JSON text"
          aria-invalid={faults.length > 0}
          spellCheck={false}
          autoCapitalize="off"
          wrap="off"
          value={text}
          onChange={(event) => setText(event.target.value)}
          onScroll={(event) => gutter.current?.scrollTo(0, event.currentTarget.scrollTop)}
          onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && apply()}
        />
      </div>
      <div className="source-foot">
        <ul aria-label="Faults" aria-live="polite">
          {faults.length === 0 && <li className="muted">No faults in keys, types or expressions.</li>}
          {faults.map(({ line, place, reason, advice }, index) => (
            <li key={index}>
              <button type="button" onClick={() => selectLine(area.current!, line)}>
                <strong>
                  Line {line}
                  {place.path?.length ? `, ${describePath(place.path)}` : ''}:
                </strong>{' '}
                {reason} {advice}
              </button>
            </li>
          ))}
        </ul>
        <button type="button" className="button" onClick={() => showDialog(undefined)}>
          Cancel
        </button>
        <button type="button" className="button primary" disabled={!canApply} onClick={apply}>
          {file ? 'Open' : 'Apply'}
        </button>
      </div>
    </Dialog>
  );
}

/** The study as text, for what forms cannot do and for files that they cannot show. Carried files stay out of sight. */
export default function Source({ file }: { readonly file?: UnreadFile }) {
  const [original, setOriginal] = useState(file?.text.replace(/\r\n?/g, '\n'));
  useEffect(() => {
    if (!file) void saveStudy(useDocument.getState().study).then(setOriginal);
  }, [file]);
  return original !== undefined && <Editor original={original} file={file} />;
}
