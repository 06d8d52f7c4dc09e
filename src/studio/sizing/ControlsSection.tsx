import { lazy, Suspense } from 'react';
import { CONTROLS, type ControlType } from '../../study/controls/table.ts';
import { Section } from '../controls/Section.tsx';
import { AddMenu } from '../outline/AddMenu.tsx';
import { useControls, useMesher } from './mesher.ts';

const ControlRows = lazy(() => import('./ControlRows.tsx'));

export const CONTROL_ADDITIONS = Object.entries(CONTROLS).map(([type, { label, help }]) => ({
  label,
  help,
  run: () => void import('./addControl.ts').then(({ addControl }) => addControl(type as ControlType)),
}));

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
