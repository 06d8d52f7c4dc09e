import type { Vector } from '../../../workers/scene/skin.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';
import { zoomOfWheel } from '../viewport/input.ts';
import { destination, moveEye } from './eye.ts';
import { panned, pointAt, turned, zoomed } from './orbit.ts';
import { pick } from './picking.ts';
import { pickCell, useSight } from './sight.ts';

/** In pixels. A press that strays farther is a drag. */
const CLICK_REACH = 4;

/** Of a ghost, only the lit cells can be hit. */
function hitAt(pixel: Point): ReturnType<typeof pick> {
  const { body, lit, picked, ghosted } = useSight.getState();
  const skins = ghosted ? [picked?.skin, lit?.skin] : [lit?.around ?? body?.skin];
  for (const skin of skins) {
    const hit = skin && pick(skin, destination(), pixel);
    if (hit) return hit;
  }
  return undefined;
}

/** A drag turns the scene about the point that it grips, or pans it. A click picks a cell. */
export function listenToScene(surface: HTMLElement): () => void {
  const pressed = new Map<number, Point>();
  const listening = new AbortController();
  const { signal } = listening;
  let gesture: { start: Point; moved: boolean; cell?: number; pivot?: Vector } | undefined;

  const pixelOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const press = (event: PointerEvent): void => {
    surface.focus({ preventScroll: true });
    event.preventDefault();
    surface.setPointerCapture(event.pointerId);
    const start = pixelOf(event);
    pressed.set(event.pointerId, start);
    const hit = hitAt(start);
    const pans = event.button > 0 || event.shiftKey || useSight.getState().mesh?.isPlane;
    const pivot = pans ? undefined : hit ? pointAt(destination(), hit.at) : destination().center;
    gesture = { start, moved: pressed.size > 1 || event.button > 0, cell: hit?.cell, pivot };
  };
  const move = (event: PointerEvent): void => {
    const [pixel, last] = [pixelOf(event), pressed.get(event.pointerId)];
    if (!last || !gesture || !(gesture.moved ||= distance(pixel, gesture.start) > CLICK_REACH)) return;
    pressed.set(event.pointerId, pixel);
    const by: Point = [pixel[0] - last[0], pixel[1] - last[1]];
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    const { pivot } = gesture;
    if (!other) return moveEye((view) => (pivot ? turned(view, by, pivot) : panned(view, by)));
    const factor = Math.max(1, distance(pixel, other)) / Math.max(1, distance(last, other));
    const middle: Point = [(pixel[0] + other[0]) / 2, (pixel[1] + other[1]) / 2];
    moveEye((view) => zoomed(panned(view, [by[0] / 2, by[1] / 2]), factor, middle));
  };
  const release = (event: PointerEvent): void => {
    if (
      pressed.delete(event.pointerId) &&
      event.type === 'pointerup' &&
      gesture?.moved === false &&
      useSight.getState().subject
    )
      pickCell(gesture.cell);
  };
  const wheel = (event: WheelEvent): void => {
    event.preventDefault();
    moveEye((view) => zoomed(view, zoomOfWheel(event), pixelOf(event)));
  };

  surface.addEventListener('pointerdown', press, { signal });
  surface.addEventListener('pointermove', move, { signal });
  surface.addEventListener('pointerup', release, { signal });
  surface.addEventListener('pointercancel', release, { signal });
  surface.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  surface.addEventListener('wheel', wheel, { signal, passive: false });
  return () => listening.abort();
}
