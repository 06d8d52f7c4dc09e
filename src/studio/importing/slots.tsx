import { lazy, Suspense } from 'react';
import { useDocument } from '../store/document.ts';
import { useImport, type Imported } from './state.ts';

const ImportCard = lazy(() => import('./ImportCard.tsx'));
const GapMarks = lazy(() => import('./GapMarks.tsx'));

/** The last import, if it had gaps and the study still has its last shape, which holds the open lines. */
function useGapped(): Imported | undefined {
  const imported = useImport((state) => state.imported);
  const open = imported?.drawing.gaps.length ? imported.shapes.at(-1) : undefined;
  return useDocument(({ study }) =>
    open && study.geometry?.some(({ name }) => name === open.name) ? imported : undefined,
  );
}

export function GapsSlot() {
  const gapped = useGapped();
  return <Suspense>{gapped && <GapMarks imported={gapped} />}</Suspense>;
}

/** The card stays until the study is edited, or for as long as it has gaps. */
export function ImportCardSlot() {
  const { imported, isCardShown } = useImport();
  const isFresh = useDocument(({ study }) => study === imported?.study);
  const hasGaps = useGapped() !== undefined;
  return (
    <Suspense>{isCardShown && (isFresh || hasGaps) && <ImportCard imported={imported!} isFresh={isFresh} />}</Suspense>
  );
}
