import { Copy, Ellipsis, Lock, SquarePlus, Trash2 } from 'lucide-react';
import { countText } from '../../kernel/base/wording.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { MODES } from '../../study/geometry/shape.ts';
import { arrangingAction } from '../arranging/actions.ts';
import { areAll, setSelectedMode, toggleShapes } from '../arranging/commands.ts';
import { boxOfOutlines, selectedOutlines } from '../arranging/load.ts';
import { useArranging } from '../arranging/state.ts';
import { UnderToolbar } from '../arranging/UnderToolbar.tsx';
import { withUnit } from '../arranging/units.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { objectionToSideName } from '../forms/NameField.tsx';
import { numberText } from '../numbers.ts';
import { editStudy, useDocument } from '../store/document.ts';
import type { Mode } from '../store/edits.ts';
import { takenNames } from '../store/names.ts';
import { notify } from '../store/notices.ts';
import { renameShape } from '../store/renames.ts';
import { useSelection } from '../store/selection.ts';
import { focusDrawing } from './focus.ts';
import { sizeText } from './measurements.ts';
import { useOutlines, type Outline } from './outlines.ts';
import { useSketch } from './sketch.ts';
import './ShapeBar.css';

function rename({ shape, index }: Outline, typed: string): void {
  const name = typed.trim();
  useArranging.setState({ renaming: false });
  if (name === '' || name === shapeName(shape, index)) return;
  const isTaken = takenNames(useDocument.getState().study).includes(name) || name in Object.prototype;
  const objection = isTaken ? `“${name}” is taken.` : objectionToSideName(name);
  if (objection) notify('info', objection);
  else editStudy((draft) => renameShape(draft, index, name));
}

const selectText = (input: HTMLInputElement | null): void => input?.select();

function ShapeName({ outline }: { readonly outline: Outline }) {
  const name = shapeName(outline.shape, outline.index);
  if (!useArranging((state) => state.renaming)) {
    return (
      <button
        type="button"
        className="shape-name"
        aria-label={`Rename ${name}`}
        title="Rename (F2)"
        onClick={() => useArranging.setState({ renaming: true })}
      >
        {name}
      </button>
    );
  }
  return (
    <span className="text-input">
      <input
        ref={selectText}
        size={1}
        aria-label="New name"
        spellCheck={false}
        defaultValue={name}
        onBlur={({ target }) => rename(outline, target.value)}
        onKeyDown={(event) => {
          if (event.key === 'Escape') event.currentTarget.value = name;
          else if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
          event.preventDefault();
          focusDrawing();
        }}
      />
    </span>
  );
}

function extentText(selected: readonly Outline[]): string {
  if (selected.length === 1) return withUnit(sizeText(selected[0]));
  const [left, bottom, right, top] = boxOfOutlines(selected);
  return withUnit(`${numberText(right - left, 4)} × ${numberText(top - bottom, 4)}`);
}

function openMenuUnder(button: Element): void {
  const { left, bottom } = button.getBoundingClientRect();
  useArranging.setState({ menu: [left, bottom + 4], menuPixel: undefined });
}

function Bar() {
  const selected = selectedOutlines(
    useOutlines((state) => state.outlines),
    useSelection((state) => state.shapes),
  );
  const adding = useArranging((state) => state.adding);
  if (selected.length === 0) return null;

  const [{ shape, index }] = selected;
  const name = selected.length === 1 ? shapeName(shape, index) : `${countText(selected.length)} shapes`;
  const hasModes = selected.length > 1 || index > 0 || shape.mode !== 'add';
  return (
    <UnderToolbar>
      <div
        className="card segmented shape-bar"
        role="toolbar"
        aria-label={selected.length > 1 ? name : `Shape ${name}`}
      >
        {selected.length === 1 ? <ShapeName outline={selected[0]} /> : <span className="shape-name">{name}</span>}
        <span className="shape-size muted">{extentText(selected)}</span>
        {hasModes &&
          (Object.keys(MODES) as Mode[]).map((mode) => (
            <button
              key={mode}
              type="button"
              title={MODES[mode].help}
              aria-pressed={selected.every((each) => each.shape.mode === mode)}
              onClick={() => setSelectedMode(mode)}
            >
              {MODES[mode].label}
            </button>
          ))}
        <span className="touch-only">
          <IconButton
            small
            icon={SquarePlus}
            label="Select more"
            aria-pressed={Boolean(adding)}
            onClick={() => useArranging.setState({ adding: !adding })}
          />
        </span>
        <IconButton
          small
          icon={Copy}
          label={`Duplicate ${name}`}
          onClick={() => arrangingAction('duplicate-shape').run()}
        />
        {areAll('locked') ? (
          <IconButton small icon={Lock} label="Unlock" onClick={() => toggleShapes('locked')} />
        ) : (
          <IconButton
            small
            icon={Trash2}
            label={`Delete ${name}`}
            title="Delete (Del)"
            onClick={() => arrangingAction('delete-shape').run()}
          />
        )}
        <IconButton
          small
          icon={Ellipsis}
          label="More commands"
          title="Mirror, pattern, hide, lock and more"
          aria-haspopup="menu"
          onClick={({ currentTarget }) => openMenuUnder(currentTarget)}
        />
      </div>
    </UnderToolbar>
  );
}

/** The name and size of what is selected, its mode, and the commands on it. */
export function ShapeBar() {
  const isBusy = useSketch(
    ({ tool, state }) =>
      tool !== 'select' || Boolean(state.editing) || (state.gesture?.kind ?? 'pressed') !== 'pressed',
  );
  const hasForm = useArranging(({ form }) => form !== undefined);
  return !isBusy && !hasForm && <Bar />;
}
