import { useRun } from '../store/run.ts';
import { Convergence } from './Convergence.tsx';
import { Headline } from './Headline.tsx';
import { Notes } from './Notes.tsx';
import { Quality } from './Quality.tsx';
import './EvidencePanel.css';

/** What the frame on show is worth. */
export function EvidencePanel() {
  const hasFrame = useRun((state) => state.shown !== undefined);
  if (!hasFrame) return <p className="panel-hint">The error and the quality of the mesh appear here.</p>;
  return (
    <>
      <Headline />
      <Notes />
      <Convergence />
      <Quality />
    </>
  );
}
