import type { PointerEvent } from 'react';
import type { StudyPath } from '../../kernel/base/fault.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { kindOfOutput } from '../../study/outputs/table.ts';
import type { Study } from '../../study/schema.ts';
import { openRow, samePath, useOpenRow } from '../outline/openRow.ts';
import { roundedPoint } from '../rounding.ts';
import { dragGrip } from '../sizing/dragging.ts';
import { GripLayer } from '../sizing/GripLayer.tsx';
import type { DimensionPath } from '../sketch/dimensions.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { useSketch } from '../sketch/sketch.ts';
import { pathOf } from '../sketch/trace.ts';
import { writtenPoint } from '../sketch/writtenPoint.ts';
import { useDocument } from '../store/document.ts';
import { conditionsIn } from '../store/physics.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { toPixel } from '../viewport/view.ts';
import './PlaceMarks.css';

type Written = readonly (number | string)[];

/** An output or a condition that has points of its own. */
interface Placed {
  readonly path: StudyPath;
  /** Of an output. A condition has its glyph instead. */
  readonly name?: string;
  readonly key: 'at' | 'about' | 'along';
  readonly points: readonly Written[];
}

function placedIn(study: Study): Placed[] {
  const outputs = Object.entries(study.outputs ?? {}).flatMap(([name, output]): Placed[] => {
    const path = ['outputs', name];
    if (output.at) return [{ path, name, key: 'at', points: [output.at] }];
    if ('moment' in output) return [{ path, name, key: 'about', points: [output.about ?? [0, 0]] }];
    const isLine = 'along' in output && kindOfOutput(output) === 'line';
    return isLine ? [{ path, name, key: 'along', points: output.along as Written[] }] : [];
  });
  const conditions = conditionsIn(study).flatMap(({ at }, index): Placed[] =>
    at ? [{ path: ['physics', 'conditions', index], key: 'at', points: [at] }] : [],
  );
  return [...conditions, ...outputs];
}

/** In pixels. */
const REACH = 9;

function Mark({ placed }: { readonly placed: Placed }) {
  const { path, name } = placed;
  const parameters = useOutlines((state) => state.parameters);
  const view = useCamera((camera) => camera.view);
  const isOpen = useOpenRow((state) => samePath(state.path, path));
  const points = placed.points.map((written) => writtenPoint(written, parameters) as Point | undefined);
  if (!points.every((point) => point !== undefined)) return null;
  const pixels = points.map((point) => toPixel(view, point));
  const isLine = placed.key === 'along';

  /** Drags the points of these indices along with the first of them. */
  const take = (event: PointerEvent<SVGElement>, indices: readonly number[]): void => {
    if (event.button !== 0 || !event.isPrimary) return;
    event.stopPropagation();
    event.preventDefault();
    event.currentTarget.closest<HTMLElement>('.viewport-surface')?.focus({ preventScroll: true });
    useSelection.setState({ shape: undefined });
    useSketch.setState({ state: {} });
    openRow(path);
    const point = points[indices[0]];
    const changes = (to: Point, step: number) =>
      indices.flatMap((index) => {
        const shifted: Point = [points[index][0] + to[0] - point[0], points[index][1] + to[1] - point[1]];
        const within: DimensionPath = isLine ? [placed.key, index] : [placed.key];
        const moved = index === indices[0] ? to : roundedPoint(shifted, step);
        return moved.map((value, axis) => ({ path: [...within, axis] as DimensionPath, value }));
      });
    dragGrip(event, { point, changes }, path, { [placed.key]: isLine ? points : points[0] });
  };

  return (
    <g className={isOpen ? 'place-mark open' : 'place-mark'} data-output={name}>
      {isLine && (
        <>
          <path className="under" d={pathOf([pixels])} />
          <path className="line" d={pathOf([pixels])} />
          {isOpen && (
            <path
              className="catch"
              d={pathOf([pixels])}
              onPointerDownCapture={(event) => take(event, [...points.keys()])}
            />
          )}
        </>
      )}
      {pixels.map(([x, y], index) => (
        <g key={index} className="grip" onPointerDownCapture={(event) => take(event, [index])}>
          <circle cx={x} cy={y} r={REACH} />
          {(name !== undefined || isOpen) && <path d={`M${x} ${y - 5}l5 5l-5 5l-5 -5z`} />}
        </g>
      ))}
      {isOpen && name !== undefined && (
        <text x={pixels[0][0]} y={pixels[0][1] - 16} textAnchor="middle">
          {name}
        </text>
      )}
    </g>
  );
}

/** The points and lines of outputs, and the points of conditions. A press opens the row, and a drag moves them. */
export default function PlaceMarks() {
  const study = useDocument((state) => state.study);
  // A selected shape keeps its handles, on which points often lie, unless the row of one is open.
  const hasSelection = useSelection(({ shapes }) => shapes.length > 0);
  const open = useOpenRow(({ path }) => path);
  const all = placedIn(study);
  const yields = hasSelection && !all.some(({ path }) => samePath(open, path));
  if (useCamera(({ view }) => view.tilt > 0)) return null;
  return (
    <GripLayer className="sketch" yields={yields}>
      {all.map((placed) => (
        <Mark key={placed.path.join()} placed={placed} />
      ))}
    </GripLayer>
  );
}
