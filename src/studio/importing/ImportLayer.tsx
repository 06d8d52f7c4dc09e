import { lazy, Suspense } from 'react';
import { useDocument } from '../store/document.ts';
import { useImport } from './state.ts';

const ImportCard = lazy(() => import('./ImportCard.tsx'));

/** The account of the last imported drawing, for as long as the open study has any of its shapes as they came. */
export function ImportLayer() {
  const imported = useImport((state) => state.imported);
  const isThere = useDocument(
    ({ id, study }) => id === imported?.id && study.geometry?.some((shape) => imported.shapes.includes(shape)),
  );
  return <Suspense>{imported && isThere && <ImportCard imported={imported} />}</Suspense>;
}
