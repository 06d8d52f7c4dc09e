import { applyAffine, type Point } from '../../kernel/math/plane.ts';
import type { Handle } from '../sketch/handles.ts';
import type { Outline } from '../sketch/outlines.ts';
import { boxHolds, strandOf } from '../sketch/strands.ts';
import { pathOf, trace } from '../sketch/trace.ts';
import { toPixel, type View } from '../viewport/view.ts';
import { useChosenPoint } from './chosenPoint.ts';
import { handlesOf } from './handles.ts';

export interface HandlesProps {
  readonly outline: Outline;
  readonly view: View;
  readonly hovered?: Handle;
}

const SQUARE = new Set<Handle['kind']>(['corner', 'edge', 'scale']);
const SMALL = new Set<Handle['kind']>(['inner', 'middle', 'cut']);

export function HandleMarks({ outline, view, hovered }: HandlesProps) {
  const chosen = useChosenPoint(({ name }) => name);
  const { shape, placement } = outline;
  const placed = (point: Point): Point => applyAffine(placement, point);
  const center = 'center' in shape && toPixel(view, placed(shape.center));
  const handles = handlesOf(outline, 1 / view.scale).filter(({ point }) =>
    boxHolds([0, 0, view.width, view.height], toPixel(view, point), 6),
  );
  const ties = handles.flatMap(({ handle: { tie = [] } }) =>
    tie.slice(1).map((to, i) => strandOf({ kind: 'line', from: placed(tie[i]), to: placed(to) }, 0, 1)),
  );
  return (
    <g>
      <path className="frame" d={pathOf(trace(ties, view))} />
      {center && handles.length > 0 && <path className="centre" d={`M${center[0] - 4} ${center[1]}h8m-4 -4v8`} />}
      {handles.map(({ handle: { name, kind }, point }) => {
        const [x, y] = toPixel(view, point);
        const half = name === hovered?.name || name === chosen ? 5.5 : SMALL.has(kind) ? 3.5 : 4.5;
        return (
          <rect
            key={name}
            className={`handle ${kind}${name === chosen ? ' chosen' : ''}`}
            data-handle={name}
            x={x - half}
            y={y - half}
            width={2 * half}
            height={2 * half}
            rx={SQUARE.has(kind) ? 2 : half}
          />
        );
      })}
    </g>
  );
}
