import { Info, TriangleAlert } from 'lucide-react';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import type { Remark } from '../../kernel/base/remark.ts';
import type { Note } from '../../study/frame.ts';
import { lookAt } from '../lookAt.ts';
import { useRun } from '../store/run.ts';

export function RemarkText({ text, point }: Remark) {
  return (
    <p>
      {text}{' '}
      {point && (
        <button type="button" className="link" onClick={() => lookAt(point)}>
          Go to
        </button>
      )}
    </p>
  );
}

/** A warning holds for its own frame alone, and one about an output stands beside that. */
function isListed({ kind, output }: Note, isOnShow: boolean): boolean {
  return kind !== 'warning' || (isOnShow && output === undefined);
}

interface Props {
  readonly label?: string;
  /** The frames whose notes are wanted. */
  readonly from?: (frame: DrawnFrame) => boolean;
}

/** What the run has had to say up to the frame on show, each thing once. */
export function Notes({ label = 'Notes', from = () => true }: Props) {
  const frames = useRun((state) => state.frames);
  const shown = useRun((state) => state.shown);
  const soFar = frames
    .slice(0, shown ? frames.indexOf(shown) + 1 : 0)
    .flatMap((frame) => (from(frame) ? frame.notes.filter((note) => isListed(note, frame === shown)) : []));
  const notes = [...new Map(soFar.map((note) => [note.text, note])).values()];
  if (notes.length === 0) return null;
  return (
    <ul className="notes" aria-label={label}>
      {notes.map(({ kind, text, point }) => (
        <li key={text} className={kind}>
          {kind === 'info' ? <Info size={14} /> : <TriangleAlert size={14} />}
          <RemarkText text={text} point={point} />
        </li>
      ))}
    </ul>
  );
}
