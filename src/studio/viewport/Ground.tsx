import { useRun } from '../store/run.ts';
import { sidesOf } from '../sketch/sides.ts';
import { gridStep } from '../sketch/snapping.ts';
import { pathOf, trace } from '../sketch/trace.ts';
import { useCamera } from './camera.ts';
import { reliefOf, toPixel, toStudy, type View } from './view.ts';

/** Each row of dots is one dashed line. They stand on round coordinates. */
function Dots({ view }: { readonly view: View }) {
  const step = gridStep(1 / view.scale);
  const spacing = step * view.scale;
  const corner = toStudy(view, [0, 0]);
  const [left, top] = toPixel(view, [Math.floor(corner[0] / step) * step, Math.ceil(corner[1] / step) * step]);
  const rows = Array.from({ length: Math.ceil(view.height / spacing) + 2 }, (_, row) => top + row * spacing);
  return (
    <path
      className="dots"
      strokeDasharray={`1.5 ${spacing - 1.5}`}
      d={rows.map((y) => `M${left - 0.75} ${y}H${view.width}`).join('')}
    />
  );
}

/** What lies under the mesh: a dotted grid, or in the raised view the domain's outline, on the floor. */
export function Ground() {
  const view = useCamera((state) => state.view);
  const model = useRun((state) => state.model);
  return (
    <svg className="viewport-layer ground" aria-hidden>
      {view.tilt === 0 && <Dots view={view} />}
      {view.tilt > 0 && model && (
        <path className="floor" d={pathOf(trace(sidesOf(model).strands, view, -reliefOf(model.box) / 2))} />
      )}
    </svg>
  );
}
