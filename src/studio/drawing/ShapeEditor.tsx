import type { Handle } from '../sketch/handles.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { useSketch } from '../sketch/sketch.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';
import { useInput } from '../viewport/input.ts';
import { chosenPoint, shapeInHand, useChosenPoint } from './chosenPoint.ts';
import { DimensionLabels } from './DimensionLabels.tsx';
import { PointCard } from './PointCard.tsx';
import './ShapeEditor.css';

const TIPS: Partial<Record<Handle['kind'], string>> = {
  point: 'Drag, or click to type, fillet or chamfer',
  corner: 'Drag, or click to type, fillet or chamfer',
  inner: 'Drag, or click to type',
  middle: 'Drag to add a point',
  cut: 'Drag to resize the cut',
  scale: 'Drag to scale',
};

/** What the handle under the pointer does. */
function HandleTip() {
  const tip = useSketch(({ state }) => !state.gesture && state.hover?.handle && TIPS[state.hover.handle.kind]);
  const pixel = useInput((input) => input.pixel);
  return (
    tip &&
    pixel && (
      <Floating passive at={pixel} way={[1, 1]} gap={16}>
        <p className="readout">{tip}</p>
      </Floating>
    )
  );
}

/** The selected shape's dimensions, and the card of its chosen point. */
export function ShapeEditor() {
  // What `shapeInHand` and `chosenPoint` read.
  useOutlines();
  useChosenPoint();
  useSelection((state) => state.shape);
  const view = useCamera((state) => state.view);
  const doing = useSketch(({ tool, state }) => (tool === 'select' ? (state.gesture?.kind ?? 'pressed') : tool));
  if (view.tilt > 0 || (doing !== 'pressed' && doing !== 'resizing')) return null;
  const [outline, chosen] = [shapeInHand(), chosenPoint()];
  if (!outline) return null;
  return (
    <>
      <DimensionLabels key={outline.index} outline={outline} view={view} />
      {chosen && doing === 'pressed' && <PointCard chosen={chosen} view={view} />}
      {!chosen && <HandleTip />}
    </>
  );
}
