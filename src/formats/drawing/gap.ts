import { distance, type Point } from '../../kernel/math/plane.ts';

/** Two places that should have been one. */
export interface Gap {
  readonly from: Point;
  readonly to: Point;
  readonly width: number;
}

export const gapBetween = (from: Point, to: Point): Gap => ({ from, to, width: distance(from, to) });

export const middleOfGap = ({ from, to }: Gap): Point => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];

export const lengthText = (value: number): string => String(Number(value.toPrecision(3)));

/** A tolerance that closes a gap, as a round number. */
export function healFor({ width }: Gap): number {
  const step = 10 ** (Math.floor(Math.log10(width)) - 1);
  return Number(((Math.floor(width / step + 1e-6) + 1) * step).toPrecision(2));
}
