import { useOutlines } from '../sketch/outlines.ts';
import { useSketch } from '../sketch/sketch.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { chosenPoint, shapeInHand, useChosenPoint } from './chosenPoint.ts';
import { DimensionLabels } from './DimensionLabels.tsx';
import { PointCard } from './PointCard.tsx';
import './ShapeEditor.css';

/** The selected shape's dimensions, and the card of its chosen point. */
export function ShapeEditor() {
  // What `shapeInHand` and `chosenPoint` read.
  useOutlines();
  useChosenPoint();
  useSelection((state) => state.shape);
  const view = useCamera((state) => state.view);
  const doing = useSketch(({ tool, state }) => (tool === 'select' ? (state.gesture?.kind ?? 'pressed') : tool));
  const [outline, chosen] = [shapeInHand(), chosenPoint()];
  if (!outline || view.tilt > 0 || (doing !== 'pressed' && doing !== 'resizing')) return null;
  return (
    <>
      <DimensionLabels key={outline.index} outline={outline} view={view} />
      {chosen && doing === 'pressed' && <PointCard chosen={chosen} view={view} />}
    </>
  );
}
