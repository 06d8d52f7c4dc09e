import type { Place } from '../../base/fault.ts';
import type { Point } from '../../math/plane.ts';
import type { Figure } from '../figure.ts';

/** A figure, and how it combines with those before it. */
export interface Part {
  readonly name: string;
  readonly figure: Figure;
  readonly mode: 'add' | 'subtract' | 'intersect' | 'region' | 'crack';
  /** Keeps an added figure's outline where it runs inside the domain, as a material of its own needs. */
  readonly isDistinct?: boolean;
  readonly place?: Place;
}

/** The point of a part that is nothing more. */
export function pointOf({ figure }: Part): Point | undefined {
  return figure.strokes.length === 0 ? figure.points?.[0] : undefined;
}
