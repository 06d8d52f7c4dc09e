import { applyAffine } from '../../kernel/math/plane.ts';
import { toPixel, type View } from '../viewport/view.ts';
import { handlesOf, type Handle } from './handles.ts';
import type { Outline } from './outlines.ts';
import { boxHolds, strandOf } from './strands.ts';
import { pathOf, trace } from './trace.ts';

interface Props {
  readonly outline: Outline;
  readonly view: View;
  readonly hovered?: Handle;
}

export function Handles({ outline, view, hovered }: Props) {
  const { shape, placement } = outline;
  const center = 'center' in shape && toPixel(view, applyAffine(placement, shape.center));
  const handles = handlesOf(outline, 1 / view.scale);
  const corners = handles.at(0)?.handle.frame?.map((corner) => applyAffine(placement, corner)) ?? [];
  const frame = corners.map((from, i) => strandOf({ kind: 'line', from, to: corners[(i + 1) % corners.length] }, 0, 1));
  return (
    <g>
      <path className="frame" d={pathOf(trace(frame, view))} />
      {center && handles.length > 0 && <path className="centre" d={`M${center[0] - 4} ${center[1]}h8m-4 -4v8`} />}
      {handles.map(({ handle, point }) => {
        const [x, y] = toPixel(view, point);
        const half = handle.name === hovered?.name ? 5.5 : 4.5;
        const round = shape.type !== 'rectangle' && handle.name !== 'scale';
        return (
          boxHolds([0, 0, view.width, view.height], [x, y], half) && (
            <rect
              key={handle.name}
              className="handle"
              data-handle={handle.name}
              x={x - half}
              y={y - half}
              width={2 * half}
              height={2 * half}
              rx={round ? half : 2}
            />
          )
        );
      })}
    </g>
  );
}
