import { lazy, Suspense } from 'react';
import { Section } from '../controls/Section.tsx';
import { AddMenu } from '../outline/AddMenu.tsx';
import { CONTROL_ADDITIONS } from './actions.ts';
import { useControls, useMesher } from './mesher.ts';

const ControlRows = lazy(() => import('./ControlRows.tsx'));

/** The controls of the mesher, each a row of its own. */
export function ControlsSection() {
  const step = useMesher();
  const controls = useControls(step);
  if (step < 0) return null;
  return (
    <Section title="Mesh controls" control={<AddMenu label="Add a mesh control" items={CONTROL_ADDITIONS} />}>
      <Suspense>{controls.length > 0 && <ControlRows step={step} />}</Suspense>
    </Section>
  );
}
