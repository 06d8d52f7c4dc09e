import { lazy, Suspense } from 'react';
import { useRun } from '../store/run.ts';
import { Convergence } from './Convergence.tsx';
import { Headline } from './Headline.tsx';
import { Notes } from './Notes.tsx';
import { Quality } from './Quality.tsx';
import './EvidencePanel.css';

const CurvingSection = lazy(() => import('../layers/CurvingSection.tsx'));

/** What the frame on show is worth. */
export function EvidencePanel() {
  const hasFrame = useRun((state) => state.shown !== undefined);
  const curves = useRun(({ stepTypes }) => stepTypes.includes('layers') || stepTypes.includes('curve'));
  if (!hasFrame) return <p className="panel-hint">The error and the quality of the mesh appear here.</p>;
  return (
    <>
      <Headline />
      <Suspense>{curves && <CurvingSection />}</Suspense>
      <Notes />
      <Convergence />
      <Quality />
    </>
  );
}
