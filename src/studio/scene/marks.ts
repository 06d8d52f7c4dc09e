import type { Vector } from '../../../workers/scene/skin.ts';
import type { Label } from './labels.ts';
import { axesOf, inSpace, pixelOf, type Orbit } from './orbit.ts';
import type { Sight } from './sight.ts';

/** In pixels. A lit cell smaller than `beacon` is ringed, or it could not be found. */
const SIZES = { beacon: 8, ring: 9, triad: 26, corner: 50 };
const AXIS_COLOURS = ['#e5484d', '#30a46c', '#3e8bff'];
export const FONT = "'Inter Variable', system-ui, sans-serif";

function ring(pen: CanvasRenderingContext2D, [x, y]: Vector, radius: number): void {
  pen.moveTo(x + radius, y);
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

function drawTriad(pen: CanvasRenderingContext2D, view: Orbit): void {
  const [right, up, toEye] = axesOf(view);
  pen.font = `600 11px ${FONT}`;
  pen.lineWidth = 2;
  for (const axis of [0, 1, 2].toSorted((a, b) => toEye[a] - toEye[b])) {
    const at = (length: number) => [SIZES.corner + length * right[axis], SIZES.corner - length * up[axis]] as const;
    pen.strokeStyle = pen.fillStyle = AXIS_COLOURS[axis];
    pen.beginPath();
    pen.moveTo(...at(0));
    pen.lineTo(...at(SIZES.triad));
    pen.stroke();
    if (Math.abs(toEye[axis]) < 0.98) pen.fillText('xyz'[axis], ...at(SIZES.triad + 9));
  }
}

/** What is drawn over the cells: rings round what is too small to see, numbers, and the axes. */
export function drawMarks(pen: CanvasRenderingContext2D, sight: Sight, view: Orbit, labels: readonly Label[]): void {
  const style = getComputedStyle(pen.canvas);
  const colour = (name: string): string => style.getPropertyValue(name);
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', lineCap: 'round', lineJoin: 'round' });
  const ringAll = (beacons: ArrayLike<number>, stroke: string, radius: number): void => {
    pen.beginPath();
    for (let at = 0; at < beacons.length; at += 4) {
      if (beacons[at + 3] * view.scale > SIZES.beacon) continue;
      ring(pen, pixelOf(view, [beacons[at], beacons[at + 1], beacons[at + 2]]), radius);
    }
    // Lit cells have the ring's own colour.
    Object.assign(pen, { strokeStyle: colour('--panel'), lineWidth: 3.5 });
    pen.stroke();
    Object.assign(pen, { strokeStyle: stroke, lineWidth: 1.5 });
    pen.stroke();
  };
  const spots = sight.spots.flatMap(({ center, radius, cells }) => [...inSpace(center), cells.length > 0 ? radius : 0]);
  ringAll(sight.lit?.beacons ?? [], colour('--select'), SIZES.ring);
  ringAll(spots, colour('--select'), SIZES.ring);
  ringAll(sight.picked?.beacons ?? [], colour('--cell-picked'), SIZES.ring + 3);
  ringAll(sight.pin ? [...sight.pin, 0] : [], colour('--cell-picked'), SIZES.ring + 3);

  Object.assign(pen, { strokeStyle: colour('--panel'), lineWidth: 3 });
  for (const { kind, number, x, y } of labels) {
    pen.font = `${kind === 'node' ? 600 : 'italic 400'} 11px ${FONT}`;
    pen.fillStyle = colour(kind === 'node' ? '--accent' : '--text');
    pen.strokeText(String(number), x, y);
    pen.fillText(String(number), x, y);
  }
  if (sight.mesh?.isPlane === false) drawTriad(pen, view);
}
