import { useEffect, useLayoutEffect, useMemo } from 'react';
import type { Point } from '../../kernel/math/plane.ts';
import { useDeformedSides } from '../sketch/deformedSides.ts';
import { meshSidesOf } from '../sketch/meshSides.ts';
import { useSketch } from '../sketch/sketch.ts';
import { isEditing } from '../sketch/tools/gestures.ts';
import { tracedPath } from '../sketch/trace.ts';
import { useCamera } from './camera.ts';
import { drawnPlace } from './drawnPlace.ts';
import { useDisplay, useLook } from './look.ts';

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
  const { texels, factor = 0 } = useLook(({ deformation }) => (atRest ? undefined : deformation)) ?? {};
  const mesh = useMemo(
    () =>
      frame && texels
        ? { ...frame.mesh, points: frame.mesh.points.map((own, i) => own + factor * texels[i]) }
        : frame?.mesh,
    [frame, texels, factor],
  );
  useLayoutEffect(() => {
    if (atRest || !frame?.model || !mesh) return undefined;
    const placeOf = (point: readonly number[]): Point => drawnPlace(frame, useLook.getState(), point);
    useDeformedSides.setState({ mesh, edgeCount: frame.model.edges.length, placeOf }, true);
    return () => useDeformedSides.setState(undefined, true);
  }, [atRest, frame, mesh]);
  const sides = useMemo(() => mesh && [...meshSidesOf(mesh).values()].flat(), [mesh]);
  if (!sides || view.tilt > 0) return null;
  return (
    <svg className={`viewport-layer deformed-outline${atRest ? ' at-rest' : ''}`} aria-hidden>
      <path d={tracedPath(sides, view)} />
    </svg>
  );
}
