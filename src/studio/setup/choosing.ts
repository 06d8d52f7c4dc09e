import { inputFault } from '../../kernel/base/fault.ts';
import type { MenuItem } from '../controls/Menu.tsx';
import { openRow } from '../outline/openRow.ts';
import { sidesOf } from '../sketch/sides.ts';
import { abandonGesture } from '../sketch/sketch.ts';
import { editStudy, undo, useDocument } from '../store/document.ts';
import { loadsMesh } from '../store/loading.ts';
import { attempt, dismissThoseStarting, notify } from '../store/notices.ts';
import { subjectOf, type Subject } from '../store/physics.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { SUBJECTS } from './subjects.ts';

let stopWaiting: (() => void) | undefined;

const begin = (subject: Subject): void => void attempt('The physics could not be set up.', () => choose(subject));

/** Supports and loads need sides, so a choice on an empty page holds until it has a part. */
function waitForPart(subject: Subject): void {
  const { opened } = useDocument.getState();
  notify('info', `Draw a part, and it is set up for: ${SUBJECTS[subject].label}.`);
  stopWaiting = useRun.subscribe(({ model }, before) => {
    if (model === before.model || !model?.faces.length) return;
    stopWaiting?.();
    dismissThoseStarting('Draw a part');
    if (useDocument.getState().opened === opened) begin(subject);
  });
}

async function choose(subject: Subject): Promise<void> {
  const { LOSS, switchPhysics } = await import('./switching.ts');
  const [{ study }, { model }] = [useDocument.getState(), useRun.getState()];
  stopWaiting?.();
  if (loadsMesh(study) && !model?.faces.length) throw inputFault('Only a plane mesh can be solved on.');
  if (!model?.faces.length || !(study.geometry?.length || loadsMesh(study))) return waitForPart(subject);
  abandonGesture();
  useSelection.setState({ shape: undefined });
  openRow(['physics']);
  if (study.physics && subjectOf(study) === subject) return;
  let told: string[] = [];
  editStudy((draft) => (told = switchPhysics(draft, study, subject, sidesOf(model))));
  if (told.length === 0) return;
  const text = told.join(' ');
  notify(text.includes(LOSS) ? 'warning' : 'info', text, { label: 'Undo', run: undo });
  // After another edit, its button would undo that one.
  const stop = useDocument.subscribe((now, before) => {
    if (now.study === before.study) return;
    stop();
    dismissThoseStarting(text);
  });
}

export const PHYSICS_CHOICES: MenuItem[] = Object.entries(SUBJECTS).map(([subject, { label, help, terse }]) => ({
  label,
  help,
  terse,
  run: () => begin(subject as Subject),
}));
