import { useEffect, useMemo } from 'react';
import { NO_FACE } from '../../kernel/geometry/model.ts';
import { chained, sidesOf } from '../sketch/sides.ts';
import { useSketch } from '../sketch/sketch.ts';
import { isEditing } from '../sketch/tools/gestures.ts';
import { tracedPath } from '../sketch/trace.ts';
import { useRun } from '../store/run.ts';
import { useCamera } from './camera.ts';
import { useDisplay, useLook } from './look.ts';

/** The outline at rest, behind the deformed mesh. While a shape is drawn or dragged, it has the mesh go back there. */
export default function Undeformed() {
  const isSketching = useSketch(
    ({ tool, state }) => (tool !== 'select' && tool !== 'hand') || isEditing(state.gesture),
  );
  const isDeformed = useLook((look) => look.isDeformed);
  const view = useCamera((state) => state.view);
  const model = useRun((state) => state.model);
  const outline = useMemo(
    () =>
      model &&
      chained(
        sidesOf(model),
        [...model.edges.keys()].filter((edge) => model.edges[edge].right === NO_FACE),
      ),
    [model],
  );
  useEffect(() => {
    useDisplay.setState({ isSketching });
    return () => useDisplay.setState({ isSketching: false });
  }, [isSketching]);
  if (!outline || !isDeformed || view.tilt > 0) return null;
  return (
    <svg className="viewport-layer undeformed" aria-hidden>
      <path d={tracedPath(outline, view)} />
    </svg>
  );
}
