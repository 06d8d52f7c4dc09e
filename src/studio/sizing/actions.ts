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

export const sizingActions: Action[] = [
  { id: 'size-field', label: 'Size field', keys: ['shift+f'], enabled: hasMesher, run: toggleSizes },
  {
    id: 'delete-control',
    label: 'Delete the mesh control',
    keys: ['delete', 'backspace'],
    enabled: () => openControl() !== undefined,
    run() {
      const [step, index] = openControl()!;
      openRow(undefined);
      editStudy((draft) => removeControl(draft, step, index));
    },
  },
  {
    id: 'close-control',
    label: 'Let go of the mesh control',
    keys: ['escape'],
    enabled: () => openControl() !== undefined,
    run: () => openRow(undefined),
  },
  ...CONTROL_ADDITIONS.map(({ type, label, run }) => ({
    id: `add-${type}-control`,
    label: `Add mesh control: ${label}`,
    enabled: hasMesher,
    run,
  })),
];
