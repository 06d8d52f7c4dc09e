import { useMemo, type ReactNode } from 'react';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { cellSizes, measureCells, MEASURES } from '../../kernel/quality/measures.ts';
import { numberText, numberTextTo } from '../numbers.ts';
import { conditionText } from '../sketch/conditionKinds.ts';
import { pointText } from '../sketch/measurements.ts';
import { conditionsByEdge, edgesNamed, sidesOf } from '../sketch/sides.ts';
import { useSketch } from '../sketch/sketch.ts';
import { useDocument } from '../store/document.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from './camera.ts';
import { Floating } from './Floating.tsx';
import { useInput } from './input.ts';
import { useLook } from './look.ts';
import { probe, type Hit } from './probe.ts';
import { someCells } from './quality.ts';

/** SVG path data for a cell's edges. A quadratic edge is exactly a quadratic Bézier curve. */
function cellPath({ pixels }: Hit): string {
  const edges = [0, 1, 2].map((k) => {
    const [from, to, middle] = [pixels[k], pixels[(k + 1) % 3], pixels.at(3 + k)];
    const control = middle && [0, 1].map((axis) => 2 * middle[axis] - (from[axis] + to[axis]) / 2);
    return `${control ? `Q${control.join(' ')} ` : 'L'}${to[0]} ${to[1]}`;
  });
  return `M${pixels[0][0]} ${pixels[0][1]}${edges.join('')}Z`;
}

function Readings({ frame, hit }: { readonly frame: DrawnFrame; readonly hit: Hit }) {
  const measure = useSelection((state) => state.measure);
  const units = useDocument(({ study }) => study.units);
  const pixelLength = useCamera(({ view }) => 1 / view.scale);
  const spread = useLook(({ solutionScale: scale }) => (scale ? scale.high - scale.low : 0));
  const alone = someCells(frame.mesh, hit.cell, 1);
  const ofCell = (name: string): string | undefined => {
    const value = frame.fields.find((field) => field.name === name)?.values[hit.cell];
    return value === undefined ? undefined : numberText(value, 2);
  };
  const rows = [
    ['x, y', pointText(hit.point, pixelLength)],
    ['u', hit.solution === undefined ? undefined : numberTextTo(hit.solution, 1e-3 * spread)],
    ['Estimated error', ofCell('estimate')],
    ['True error', ofCell('error')],
    ['Size', `${numberText(cellSizes(alone)[0])} ${units ?? ''}`],
    [MEASURES[measure].label, numberText(measureCells(alone, measure)[0]) + MEASURES[measure].unit],
  ];
  return (
    <dl className="card probe" aria-label="Probe" data-cell={hit.cell}>
      {rows.map(
        ([name, text]) =>
          text && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function SideName({ name }: { readonly name: string }) {
  const model = useRun((state) => state.model);
  const conditions = useDocument(({ study }) => study.physics?.conditions);
  const text = useMemo(() => {
    const sides = model && sidesOf(model);
    return sides && conditionText(conditionsByEdge(sides, conditions ?? []).get(edgesNamed(sides, [name])[0]));
  }, [model, conditions, name]);
  return (
    <p className="readout" data-side={name}>
      {name} <span>{text}</span>
    </p>
  );
}

/** What follows the pointer: a gesture's dimensions, else the name of a side, else the probe of the mesh. */
export function PointerTip() {
  const { pixel, drag, spaceHeld } = useInput();
  const { tool, state } = useSketch();
  const view = useCamera((camera) => camera.view);
  const { frame, solutionScale, isolate, selected } = useLook();
  if (!pixel || spaceHeld || (drag && drag !== 'tool')) return null;

  const tip = (content: ReactNode) => (
    <Floating passive at={pixel} way={[1, 1]} gap={16}>
      {content}
    </Floating>
  );
  if (state.readout) return tip(<p className="readout">{state.readout}</p>);
  if (state.gesture || state.editing || state.hover?.handle) return null;
  if (state.hover?.side) return tip(<SideName name={state.hover.side[0]} />);
  if (!frame?.report || (tool !== 'select' && tool !== 'hand')) return null;
  const hit = probe(frame, view, pixel, solutionScale, isolate ? selected : undefined);
  if (!hit) return null;
  return (
    <>
      <svg className="viewport-layer probed-cell" aria-hidden>
        <path d={cellPath(hit)} />
      </svg>
      {tip(<Readings frame={frame} hit={hit} />)}
    </>
  );
}
