import { useEffect, useMemo } from 'react';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { meshSidesOf } from '../sketch/meshSides.ts';
import { useSketch } from '../sketch/sketch.ts';
import type { Strand } from '../sketch/strands.ts';
import { isEditing } from '../sketch/tools/gestures.ts';
import { tracedPath } from '../sketch/trace.ts';
import { useCamera } from './camera.ts';
import { useDisplay, useLook } from './look.ts';

function sidesMoved({ mesh }: DrawnFrame, shifts?: Float32Array, factor = 0): Strand[] {
  const moved = shifts ? { ...mesh, points: mesh.points.map((own, i) => own + factor * shifts[i]) } : mesh;
  return [...meshSidesOf(moved).values()].flat();
}

/** While a shape is drawn or dragged, the mesh goes back to where the sketch is. */
function useRestWhileSketching(): void {
  const isSketching = useSketch(
    ({ tool, state }) => (tool !== 'select' && tool !== 'hand') || isEditing(state.gesture),
  );
  useEffect(() => {
    useDisplay.setState({ isSketching });
    return () => useDisplay.setState({ isSketching: false });
  }, [isSketching]);
}

/** The sides of a deformed mesh: where they are drawn, or with `atRest` where they were. */
export default function DeformedOutline({ atRest = false }: { readonly atRest?: boolean }) {
  useRestWhileSketching();
  const view = useCamera((state) => state.view);
  const frame = useLook(({ frame: own, isDeformed, swings }) => (isDeformed && (atRest || !swings) ? own : undefined));
  const { texels, factor } = useLook(({ deformation }) => (atRest ? undefined : deformation)) ?? {};
  const sides = useMemo(() => frame && sidesMoved(frame, texels, factor), [frame, texels, factor]);
  if (!sides || view.tilt > 0) return null;
  return (
    <svg className={`viewport-layer deformed-outline${atRest ? ' at-rest' : ''}`} aria-hidden>
      <path d={tracedPath(sides, view)} />
    </svg>
  );
}
