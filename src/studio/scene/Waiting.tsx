import { replay, runner } from '../run/studioRunner.ts';
import { undo, useDocument } from '../store/document.ts';
import { useRun } from '../store/run.ts';

/** Takes the mesh's place while its file is read, and after that has failed or been cancelled. */
export function Waiting() {
  const status = useRun((state) => state.status);
  const activity = useRun((state) => state.activity);
  const share = useRun((state) => (state.activity ? state.share : undefined));
  const title = useDocument(({ study }) => study.title ?? 'The mesh');
  const canReturn = useDocument(({ past }) => past.length > 0);
  const isGlimpsed = useRun((state) => state.glimpse !== undefined);
  const isRunning = status === 'running';
  return (
    <div className={isGlimpsed ? 'card waiting aside' : 'card waiting'}>
      <strong>{title}</strong>
      {isRunning && <progress aria-label={activity ?? 'reading'} value={share} />}
      <p className="muted">
        {isRunning
          ? `${activity ?? 'reading'}${share === undefined ? '…' : ` ${Math.floor(100 * share)} %`}`
          : status === 'cancelled'
            ? 'Reading was cancelled.'
            : 'It could not be read.'}
      </p>
      <div>
        {isRunning && (
          <button type="button" className="button" onClick={() => runner.cancel()}>
            Cancel
          </button>
        )}
        {status === 'cancelled' && (
          <button type="button" className="button" onClick={replay}>
            Read it again
          </button>
        )}
        {!isRunning && canReturn && (
          <button type="button" className="button" onClick={undo}>
            Go back
          </button>
        )}
      </div>
    </div>
  );
}
