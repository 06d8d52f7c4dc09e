import type { Action } from '../actions/action.ts';
import type * as Kit from '../drawing/kit.ts';
import { loadedKit, withKit } from './kit.ts';
import { abandonGesture, useSketch } from './sketch.ts';

function isAtRest(): boolean {
  const { tool, state } = useSketch.getState();
  return tool === 'select' && !state.gesture;
}

function onPoint(id: string, label: string, keys: string[], run: (kit: typeof Kit) => void): Action {
  return { id, label, keys, run: () => withKit(run), enabled: () => isAtRest() && Boolean(loadedKit()?.chosenPoint()) };
}

function focusPointCard(): void {
  const field = ['.point-card > .dimension-field input', '.point-card input']
    .map((selector) => document.querySelector<HTMLInputElement>(selector))
    .find(Boolean);
  field?.focus();
  field?.select();
}

const WAYS = { left: [-1, 0], right: [1, 0], up: [0, 1], down: [0, -1] };

/** While a point is chosen, these take their keys from the actions on whole shapes. */
export const pointActions: Action[] = [
  {
    ...onPoint('point-first', 'Choose a point of the shape', ['enter'], (kit) => {
      abandonGesture();
      kit.chooseNext(1);
    }),
    enabled: () => isAtRest() && Boolean(loadedKit()?.hasPoints()),
  },
  onPoint('point-next', 'Next point', ['n'], (kit) => kit.chooseNext(1)),
  onPoint('point-previous', 'Previous point', ['b'], (kit) => kit.chooseNext(-1)),
  onPoint('point-fillet', 'Fillet the corner', ['f'], (kit) => kit.cutCorner('fillet')),
  onPoint('point-chamfer', 'Chamfer the corner', ['shift+f'], (kit) => kit.cutCorner('chamfer')),
  onPoint('point-insert', 'Insert a point after it', ['i', 'insert'], (kit) => kit.insertAfter()),
  onPoint('point-bend', 'Bend or straighten its side', ['a'], (kit) => kit.bendSide()),
  onPoint('point-delete', 'Delete the point', ['delete', 'backspace'], (kit) => kit.removePoint()),
  onPoint('point-type', 'Type the size of its cut, or its coordinates', ['='], focusPointCard),
  onPoint('point-leave', 'Let go of the point', ['escape'], (kit) => kit.choosePoint(undefined)),
  ...Object.entries(WAYS).flatMap(([name, [x, y]]) => [
    onPoint(`point-${name}`, `Nudge the point ${name}`, [`arrow${name}`], (kit) => kit.nudgePoint([x, y])),
    onPoint(`point-far-${name}`, `Nudge the point far ${name}`, [`shift+arrow${name}`], (kit) =>
      kit.nudgePoint([10 * x, 10 * y]),
    ),
  ]),
];
