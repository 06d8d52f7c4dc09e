import type { Point } from '../../kernel/math/plane.ts';
import type { Study, WrittenShape } from '../../study/schema.ts';
import { openDocument, useDocument } from '../store/document.ts';
import { useSelection } from '../store/selection.ts';
import { sketchActions } from './actions.ts';
import { loadKit } from './kit.ts';
import { sendPointer } from './sketch.ts';

await loadKit();

/** Pixels for each unit, at which numbers round to 0.01. */
const SCALE = 200;

export const PLATE: WrittenShape = { name: 'plate', type: 'rectangle', from: [0, 0], to: [4, 3] };

export function open(geometry: WrittenShape[], parameters?: Study['parameters']): void {
  openDocument({ version: 1, steps: [], geometry, parameters });
  useDocument.setState({ past: [] });
  useSelection.setState({ shape: undefined });
}

export const study = (): Study => useDocument.getState().study;
export const lastShape = (): WrittenShape | undefined => study().geometry?.at(-1);
export const undoSteps = (): number => useDocument.getState().past.length;

export function send(event: 'press' | 'move' | 'release', point: Point, shift = false): void {
  sendPointer(event, { point, pixel: [SCALE * point[0], -SCALE * point[1]], pixelLength: 1 / SCALE, reach: 6, shift });
}

export function click(point: Point, shift = false): void {
  for (const event of ['move', 'press', 'release'] as const) send(event, point, shift);
}

export function drag(from: Point, to: Point, shift = false): void {
  send('press', from, shift);
  send('move', [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], shift);
  send('move', to, shift);
  send('release', to, shift);
}

export function pressKey(key: string): void {
  sketchActions.find((action) => action.keys?.includes(key) && action.enabled?.() !== false)?.run();
}
