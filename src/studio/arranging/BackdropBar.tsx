import { Lock, LockOpen, Trash2 } from 'lucide-react';
import type { CSSProperties } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { startSliding } from '../controls/sliding.ts';
import { TextInput } from '../controls/TextInput.tsx';
import { textOfNumber } from '../forms/numberText.ts';
import { chooseTool, useSketch } from '../sketch/sketch.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { changeBackdrop, withTypedLength } from './backdropEdits.ts';
import { useArranging } from './state.ts';
import { UnderToolbar } from './UnderToolbar.tsx';

/** The image's width, opacity and lock, while it is selected. */
export function BackdropBar() {
  const backdrop = useDocument(({ study }) => study.backdrop);
  const units = useDocument(({ study }) => study.units);
  const isChosen = useArranging((state) => state.backdropChosen);
  const isSelecting = useSketch(({ tool }) => tool === 'select');
  if (!backdrop || !isChosen || !isSelecting) return null;
  const { width, opacity, locked } = backdrop;
  return (
    <UnderToolbar>
      <div className="card segmented shape-bar backdrop-bar" role="toolbar" aria-label="Image">
        <label>
          Width
          <TextInput
            aria-label="Width"
            value={textOfNumber(Number(width.toPrecision(6)))}
            suffix={units}
            onCommit={(text) => withTypedLength(text, (length) => changeBackdrop({ width: length }))}
          />
        </label>
        <button
          type="button"
          title="Measure a length on the image, and type what it should be."
          onClick={() => chooseTool('measure')}
        >
          Set the scale…
        </button>
        <label>
          Opacity
          <input
            type="range"
            className="slider"
            min={0}
            max={1}
            step={0.05}
            value={opacity}
            style={{ '--filled': `${100 * opacity}%` } as CSSProperties}
            onPointerDown={startSliding}
            onChange={({ target }) => changeBackdrop({ opacity: target.valueAsNumber })}
          />
        </label>
        <IconButton
          small
          icon={locked ? Lock : LockOpen}
          label={locked ? 'Unlock the image' : 'Lock the image'}
          onClick={() => changeBackdrop({ locked: !locked })}
        />
        <IconButton
          small
          icon={Trash2}
          label="Remove the image"
          onClick={() => editStudy((draft) => delete draft.backdrop)}
        />
      </div>
    </UnderToolbar>
  );
}
