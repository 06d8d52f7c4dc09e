import { Trash2 } from 'lucide-react';
import { shapeName } from '../../study/geometry/figures.ts';
import { MODES } from '../../study/geometry/shape.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { editStudy } from '../store/document.ts';
import { setShapeMode, type Mode } from '../store/edits.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating, useCeiling } from '../viewport/Floating.tsx';
import { toPixel } from '../viewport/view.ts';
import { deleteSelectedShape } from './actions.ts';
import { sizeText } from './measurements.ts';
import { outlineAt, useOutlines } from './outlines.ts';
import { useSketch } from './sketch.ts';
import './ShapeBar.css';

/** In pixels: the room that the bar needs beside a shape, and what the cards at the viewport's foot take. */
const ROOM = { bar: 68, foot: 100 };

/** Beside the selected shape: its name and size, its mode and a way to delete it. */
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
  const ceiling = useCeiling();
  if (!outline || busy || view.tilt > 0) return null;

  const { shape, index, box } = outline;
  const [left, top] = toPixel(view, [box[0], box[3]]);
  const [right, bottom] = toPixel(view, [box[2], box[1]]);
  if (right < 0 || left > view.width || bottom < 0 || top > view.height) return null;
  const middle = (Math.max(left, 0) + Math.min(right, view.width)) / 2;
  const below = top < ceiling + ROOM.bar && bottom < view.height - ROOM.bar - ROOM.foot;
  const name = shapeName(shape, index);
  return (
    <Floating at={[middle, below ? bottom : top]} way={[0, below ? 1 : -1]} gap={20}>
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
        <IconButton small icon={Trash2} label={`Delete ${name}`} title="Delete (Del)" onClick={deleteSelectedShape} />
      </div>
    </Floating>
  );
}
