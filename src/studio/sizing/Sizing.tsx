import { lazy, Suspense } from 'react';
import { usePicking } from '../forms/picking.ts';
import { useDisplay } from '../viewport/look.ts';
import { useControls, useMesher } from './mesher.ts';

const SizePreview = lazy(() => import('./SizePreview.tsx'));
const ControlMarks = lazy(() => import('./ControlMarks.tsx'));
const SidePicker = lazy(() => import('./SidePicker.tsx'));
export const SizeLegend = lazy(() => import('./SizeLegend.tsx'));
export const SizeTip = lazy(async () => ({ default: (await import('./SizeTip.tsx')).SizeTip }));
export const AskedRows = lazy(async () => ({ default: (await import('./SizeTip.tsx')).AskedRows }));

/** Over the mesh, and under the sketch. */
export function SizeFieldLayer() {
  return <Suspense>{useDisplay(({ sizes }) => sizes) && <SizePreview />}</Suspense>;
}

/** Over the sketch. */
export function ControlsLayer() {
  const step = useMesher();
  const { picking } = usePicking();
  return (
    <>
      <Suspense>{useControls(step).length > 0 && <ControlMarks step={step} />}</Suspense>
      <Suspense>{picking && <SidePicker picking={picking} />}</Suspense>
    </>
  );
}
