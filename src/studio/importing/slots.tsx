import { lazy, Suspense } from 'react';
import { useDocument } from '../store/document.ts';
import { useImport, type Imported } from './state.ts';

const ImportCard = lazy(() => import('./ImportCard.tsx'));
const GapMarks = lazy(() => import('./GapMarks.tsx'));

/** The last import, while its gaps are where it found them. They are in its last shape, which holds the open lines. */
function useGapped(): Imported | undefined {
  const imported = useImport((state) => state.imported);
  const isThere = useDocument(({ study }) => imported && study.geometry?.includes(imported.shapes.at(-1)!));
  return isThere && imported!.drawing.gaps.length > 0 ? imported : undefined;
}

export function GapsSlot() {
  const gapped = useGapped();
  return <Suspense>{gapped && <GapMarks gaps={gapped.drawing.gaps} />}</Suspense>;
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
