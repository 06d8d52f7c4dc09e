import { inputFault } from '../../kernel/base/fault.ts';
import type { MenuItem } from '../controls/Menu.tsx';
import { openRow } from '../outline/openRow.ts';
import { sidesOf } from '../sketch/sides.ts';
import { abandonGesture } from '../sketch/sketch.ts';
import { editStudy, undo, useDocument } from '../store/document.ts';
import { attempt, dismissThoseStarting, notify } from '../store/notices.ts';
import { subjectOf, type Subject } from '../store/physics.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { SUBJECTS } from './subjects.ts';

const OPENING = 'Now solving for';

async function choose(subject: Subject): Promise<void> {
  const { switchPhysics } = await import('./switching.ts');
  const [{ study }, { model }] = [useDocument.getState(), useRun.getState()];
  if (!model || model.faces.length === 0) throw inputFault('It needs a part to act on.', {}, 'Draw a shape first.');
  abandonGesture();
  useSelection.setState({ shape: undefined });
  openRow(['physics']);
  if (study.physics && subjectOf(study) === subject) return;
  let told: string[] = [];
  editStudy((draft) => (told = switchPhysics(draft, study, subject, sidesOf(model))));
  dismissThoseStarting(OPENING);
  const switched = useDocument.getState().study;
  const run = (): void => {
    if (useDocument.getState().study === switched) undo();
    else notify('info', 'The study has been edited since. Undo leads back, one edit at a time.');
  };
  const heading = `${OPENING} ${SUBJECTS[subject].label.toLowerCase().replace('poisson', 'Poisson')}.`;
  if (told.length > 0) notify('info', [heading, ...told].join(' '), { label: 'Undo', run });
}

export const PHYSICS_CHOICES: MenuItem[] = Object.entries(SUBJECTS).map(([subject, { label, help, terse }]) => ({
  label,
  help,
  terse,
  run: () => void attempt('The physics could not be set up.', () => choose(subject as Subject)),
}));
