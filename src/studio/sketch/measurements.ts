import { distance, type Point } from '../../kernel/math/plane.ts';
import { numberText, numberTextTo } from '../numbers.ts';
import type { Outline } from './outlines.ts';

export function pointText([x, y]: Point, resolution: number): string {
  return `${numberTextTo(x, resolution)}, ${numberTextTo(y, resolution)}`;
}

export function stepText(from: Point, to: Point, resolution: number): string {
  const degrees = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
  return `${numberTextTo(distance(from, to), resolution)} at ${numberTextTo(degrees, 1)}°`;
}

/** A shape's dimensions as the study gives them, or else those of its bounds. */
export function sizeText({ shape, box }: Outline): string {
  const pair = (a: number, b: number): string => `${numberText(Math.abs(a), 4)} × ${numberText(Math.abs(b), 4)}`;
  if (shape.type === 'circle') return `r ${numberText(shape.radius, 4)}`;
  if (shape.type === 'ellipse') return `r ${pair(...shape.radii)}`;
  if (shape.type === 'rectangle') return pair(shape.to[0] - shape.from[0], shape.to[1] - shape.from[1]);
  return pair(box[2] - box[0], box[3] - box[1]);
}
