import { endOf, startOf } from '../../kernel/geometry/trim.ts';
import { distance, turnBetween, type Point } from '../../kernel/math/plane.ts';
import type { Chain } from './drawing.ts';
import { gapBetween, type Gap } from './gap.ts';
import { pointAlong, roughLength, withEnds } from './traces.ts';

/** A closing line is a side of its own unless both its neighbours are this many times as long. */
const SHORTER = 20;
/** Between neighbours that turn back by more than this, in radians, it is the end of a thin wall. */
const TURNING_BACK = (5 * Math.PI) / 6;

const towards = (a: Point, b: Point): Point => [b[0] - a[0], b[1] - a[1]];

/**
 * Rounded coordinates often bring an outline back beside its start, and it is then closed by a line so short that cells
 * would crowd round it. That line is dropped, and `healed` hears of it.
 */
export function sealed(loop: Chain, reach: number, healed: Gap[]): Chain {
  if (loop.length < 3 || loop.at(-1)!.curve.kind !== 'line') return loop;
  const [first, last] = [loop[0], loop.at(-2)!];
  const gap = gapBetween(endOf(last), startOf(first));
  if (gap.width > reach || SHORTER * gap.width > Math.min(roughLength(first), roughLength(last))) return loop;
  const turn = turnBetween(towards(pointAlong(last, 0.99), gap.from), towards(gap.to, pointAlong(first, 0.01)));
  if (Math.abs(turn) > TURNING_BACK) return loop;
  // Less than this is the arithmetic's own rounding, and not worth a word.
  if (gap.width > 1e-9 * distance(gap.to, pointAlong(first, 0.5))) healed.push(gap);
  return first.curve.kind === 'line' && last.curve.kind !== 'line'
    ? [withEnds(first, gap.from, endOf(first)), ...loop.slice(1, -1)]
    : [...loop.slice(0, -2), withEnds(last, startOf(last), gap.to)];
}
