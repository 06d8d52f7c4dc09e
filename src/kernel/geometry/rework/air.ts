import { length, type Box, type Point } from '../../math/plane.ts';
import type { Part } from '../arrangement/arrange.ts';
import { ellipse, rectangle } from '../primitives.ts';

/** In the order of a box's numbers. */
const BOX_SIDES = ['left', 'bottom', 'right', 'top'] as const;

export interface Air extends Partial<Readonly<Record<(typeof BOX_SIDES)[number], boolean>>> {
  readonly name: string;
  readonly shape: 'rectangle' | 'circle';
  /** Its extent over that of the parts. */
  readonly scale: number;
}

/** The envelope round parts with these bounds. On a side that is switched off it ends flush with them. */
export function envelopeOf(air: Air, box: Box): Part[] {
  const { name, shape, scale } = air;
  const isOpen = BOX_SIDES.map((side) => air[side] !== false);
  // A side without air is a plane of symmetry, so the middle of the whole lies on it.
  const middle = (axis: number): number =>
    isOpen[axis] === isOpen[axis + 2] ? (box[axis] + box[axis + 2]) / 2 : box[isOpen[axis] ? axis + 2 : axis];
  const center: Point = [middle(0), middle(1)];
  const [halfX, halfY] = center.map((at, axis) => Math.max(at - box[axis], box[axis + 2] - at));
  const radius = scale * length(halfX, halfY);
  const margin = shape === 'circle' ? 2 * radius : (scale - 1) * Math.max(halfX, halfY);
  const [left, bottom, right, top] = box.map((at, side) => (isOpen[side] ? at + (side < 2 ? -margin : margin) : at));
  const frame = rectangle([left, bottom], [right, top]);
  const place = { path: ['air'] };
  if (shape === 'rectangle') return [{ name, figure: frame, mode: 'add', place }];
  const disk = ellipse(center, [radius, radius]);
  const figure = { ...disk, strokes: disk.strokes.map((stroke) => ({ ...stroke, side: 'outer' })) };
  return [
    { name, figure, mode: 'add', place },
    { name, figure: frame, mode: 'intersect', place },
  ];
}
