import type { WrittenShape } from '../../study/schema.ts';
import { twelveDigits } from '../rounding.ts';
import type { Spot } from './freeSpot.ts';

export type DrawableType = Exclude<WrittenShape['type'], 'file'>;

/** A shape of each type that fills about the spot, for the user to go on from. */
export function shapeAt(type: DrawableType, { center, radius }: Spot): WrittenShape {
  const at = (x: number, y: number): [number, number] => [
    twelveDigits(center[0] + x * radius),
    twelveDigits(center[1] + y * radius),
  ];
  switch (type) {
    case 'rectangle':
      return { type, from: at(-1, -0.6), to: at(1, 0.6) };
    case 'circle':
      return { type, center: at(0, 0), radius };
    case 'ellipse':
      return { type, center: at(0, 0), radii: [radius, twelveDigits(0.6 * radius)] };
    case 'polygon':
      return { type, points: [at(-1, -0.6), at(1, -0.6), at(0, 1)] };
    case 'polyline':
      return { type, mode: 'region', points: [at(-1, 0), at(0, 0.4), at(1, 0)] };
    case 'spline':
      return { type, points: [at(-1, -0.4), at(0, -0.4), at(1, -0.4), at(0.4, 0.8), at(-0.6, 0.6)] };
    case 'path':
      return {
        type,
        segments: [
          { type: 'move', to: at(-1, -0.4) },
          { type: 'line', to: at(1, -0.4) },
          { type: 'arc', through: at(0, 0.6), to: at(-1, -0.4) },
        ],
      };
    case 'point':
      return { type, mode: 'region', at: at(0, 0) };
    case 'naca':
      return { type, code: '2412', scale: 2 * radius, translate: at(-1, 0) };
  }
}
