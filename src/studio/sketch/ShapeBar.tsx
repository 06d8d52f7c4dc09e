import { Trash2 } from 'lucide-react';
import { shapeName } from '../../study/geometry/figures.ts';
import { MODES } from '../../study/geometry/shape.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { editStudy } from '../store/document.ts';
import { setShapeMode, type Mode } from '../store/edits.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';
import { deleteShapes } from '../arranging/commands.ts';
import { sizeText } from './measurements.ts';
import { outlineAt, useOutlines } from './outlines.ts';
import { useSketch } from './sketch.ts';
import './ShapeBar.css';

/** The selected shape's name and size, its mode and a way to delete it. It hangs under the toolbar, clear of the mesh. */
export function ShapeBar() {
  const outline = outlineAt(
    useSelection((state) => state.shape),
    useOutlines((state) => state.outlines),
  );
  const busy = useSketch(
    ({ tool, state }) =>
      tool !== 'select' || Boolean(state.editing) || (state.gesture?.kind ?? 'pressed') !== 'pressed',
  );
  const view = useCamera((state) => state.view);
  if (!outline || busy || view.tilt > 0) return null;

  const { shape, index } = outline;
  const name = shapeName(shape, index);
  return (
    <Floating at={[view.width / 2, 0]} way={[0, 1]} gap={0}>
      <div className="card segmented shape-bar" role="toolbar" aria-label={`Shape ${name}`}>
        <span className="shape-name">{name}</span>
        <span className="shape-size muted">{sizeText(outline)}</span>
        {index > 0 || shape.mode !== 'add'
          ? (Object.keys(MODES) as Mode[]).map((mode) => (
              <button
                key={mode}
                type="button"
                title={MODES[mode].help}
                aria-pressed={mode === shape.mode}
                onClick={() => editStudy((draft) => setShapeMode(draft, index, mode))}
              >
                {MODES[mode].label}
              </button>
            ))
          : null}
        <IconButton
          small
          icon={Trash2}
          label={`Delete ${name}`}
          title="Delete (Del)"
          onClick={() => deleteShapes([index])}
        />
      </div>
    </Floating>
  );
}
