import { useEffect, useState, type PointerEvent } from 'react';
import type { Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { ensureNames } from '../arranging/sideNames.ts';
import { edgesOfPicks, pickOfEdge } from '../arranging/sidePicks.ts';
import { stopPicking, type Picking } from '../forms/picking.ts';
import { rimAt, shapeAt } from '../sketch/domain.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { chained, edgeAt, sidesOf } from '../sketch/sides.ts';
import type { Strand } from '../sketch/strands.ts';
import type { SidePick } from '../sketch/tools/gestures.ts';
import { tracedPath } from '../sketch/trace.ts';
import { beginGesture, editStudy, endGesture } from '../store/document.ts';
import { useRun } from '../store/run.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';
import { useInput } from '../viewport/input.ts';
import { toStudy } from '../viewport/view.ts';
import { pixelOf } from './dragging.ts';
import './sizing.css';

interface Target {
  readonly pick: SidePick;
  readonly strands: readonly Strand[];
}

/** In pixels. */
const REACH = 12;

/** What a click at a point would give the field: a guide or a point where it takes those, else a side or a region. */
function targetAt(point: Point, reach: number, { option }: Picking): Target | undefined {
  const outlines = useOutlines.getState().outlines.filter(({ shape }) => !shape.hidden);
  const extras = outlines.filter(
    ({ shape }) => (option.guides && shape.mode === 'guide') || (option.points && shape.type === 'point'),
  );
  const parts = outlines.filter(({ shape }) => shape.mode === 'add' || shape.mode === 'region');
  const whole = rimAt(extras, point, reach) ?? (option.dimension === 2 ? shapeAt(parts, point, 0) : undefined);
  if (whole) return { pick: shapeName(whole.shape, whole.index), strands: whole.strands };
  const { model } = useRun.getState();
  const sides = model && option.dimension !== 2 ? sidesOf(model) : undefined;
  const edge = sides && edgeAt(sides, point, reach);
  if (!sides || edge === undefined) return undefined;
  const pick = pickOfEdge(sides, edge);
  return { pick, strands: chained(sides, edgesOfPicks(sides, [pick])) };
}

/** A side without a name of its own becomes a group, in the same undo step. */
function give(pick: SidePick, { onPick }: Picking, adds: boolean): void {
  if (typeof pick === 'string') return onPick(pick, adds);
  let names: string[] = [];
  beginGesture();
  const sides = sidesOf(useRun.getState().model!);
  editStudy((draft) => (names = ensureNames(draft, sides, { point: pick, picks: [pick], names: [] })));
  onPick(names[0], adds);
  endGesture();
}

/** Takes the pointer while a field of names waits for a click on the drawing. The view still pans and zooms. */
export default function SidePicker({ picking }: { readonly picking: Picking }) {
  const view = useCamera((camera) => camera.view);
  const [pixel, setPixel] = useState<Point>();
  const targetUnder = (at: Point) => targetAt(toStudy(view, at), REACH / view.scale, picking);
  const target = pixel && targetUnder(pixel);
  useEffect(() => {
    const stop = new AbortController();
    const key = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      stopPicking();
    };
    addEventListener('keydown', key, { signal: stop.signal, capture: true });
    return () => stop.abort();
  }, []);

  const press = (event: PointerEvent<SVGSVGElement>): void => {
    if (event.button !== 0 || useInput.getState().spaceHeld) return;
    event.stopPropagation();
    const pick = targetUnder(pixelOf(event, event.currentTarget))?.pick;
    if (pick) give(pick, picking, event.shiftKey);
    if (!event.shiftKey) stopPicking();
  };
  const move = (event: PointerEvent<SVGSVGElement>): void => {
    if (!useInput.getState().drag) event.stopPropagation();
    setPixel(pixelOf(event, event.currentTarget));
  };
  const noun = picking.option.dimension === 2 ? 'region' : 'side';
  return (
    <>
      <svg
        className="viewport-layer sketch side-picker"
        aria-hidden
        onPointerDownCapture={press}
        onPointerMoveCapture={move}
        onPointerLeave={() => setPixel(undefined)}
      >
        {target && <path className="lit-side" d={tracedPath(target.strands, view)} />}
      </svg>
      <Floating passive at={pixel ?? [view.width / 2, 0]} way={pixel ? [1, 1] : [0, 1]} gap={16}>
        <p className="readout" role="status">
          {!target ? `Click a ${noun}` : typeof target.pick === 'string' ? target.pick : 'This side'}
          <span>Shift adds one</span>
        </p>
      </Floating>
    </>
  );
}
