import { CONTROLS, type ControlType } from '../../study/controls/table.ts';
import type { Action } from '../actions/action.ts';
import { openRow, useOpenRow } from '../outline/openRow.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { useSelection } from '../store/selection.ts';
import { controlsIn, mesherIn, removeControl, toggleSizes } from './mesher.ts';

const hasMesher = (): boolean => mesherIn() >= 0;

/** The step and the index of the control whose form is open, unless a shape has been selected since. */
function openControl(): readonly [step: number, index: number] | undefined {
  const [, step, key, index] = useOpenRow.getState().path ?? [];
  const exists = key === 'controls' && Number(index) < controlsIn(useDocument.getState().study, Number(step)).length;
  return exists && useSelection.getState().shapes.length === 0 ? [Number(step), Number(index)] : undefined;
}

export const CONTROL_ADDITIONS = Object.entries(CONTROLS).map(([type, { label, help }]) => ({
  type,
  label,
  help,
  run: () => void import('./addControl.ts').then(({ addControl }) => addControl(type as ControlType)),
}));

const WAYS = { left: [-1, 0], right: [1, 0], up: [0, 1], down: [0, -1] } as const;

function onOpenControl(
  id: string,
  label: string,
  keys: string[],
  run: (step: number, index: number) => unknown,
): Action {
  return {
    id: `${id}-control`,
    label,
    keys,
    enabled: () => openControl() !== undefined,
    run: () => void run(...openControl()!),
  };
}

export const sizingActions: Action[] = [
  { id: 'size-field', label: 'Size field', keys: ['shift+f'], enabled: hasMesher, run: toggleSizes },
  onOpenControl('delete', 'Delete the mesh control', ['delete', 'backspace'], (step, index) => {
    openRow(undefined);
    editStudy((draft) => removeControl(draft, step, index));
  }),
  onOpenControl('duplicate', 'Duplicate the mesh control', ['mod+d'], async (step, index) =>
    (await import('./nudging.ts')).duplicateControl(step, index),
  ),
  ...Object.entries(WAYS).map(([way, by]) =>
    onOpenControl(`nudge-${way}`, `Nudge the mesh control ${way}`, [`arrow${way}`], async (step, index) =>
      (await import('./nudging.ts')).nudgeControl(step, index, by),
    ),
  ),
  onOpenControl('close', 'Let go of the mesh control', ['escape'], () => openRow(undefined)),
  ...CONTROL_ADDITIONS.map(({ type, label, run }) => ({
    id: `add-${type}-control`,
    label: `Add mesh control: ${label}`,
    enabled: hasMesher,
    run,
  })),
];
