import type { Point } from '../../kernel/math/plane.ts';
import type { WrittenShape } from '../schema.ts';

/** In chords of the whole wing: the wake's length, and its size at the trailing edge. */
const LENGTH = 3;
const FIRST_SIZE = 0.01;
/** What the size gains over each unit of length. */
const SPREAD = 0.02;

/** A guide along x from a trailing edge, and the size on it. `start` is that edge as the study is to write it. */
export function wakeBehind(
  tail: Point,
  chord: number,
  start: [number | string, number | string] = [...tail],
): { guide: WrittenShape; size: string } {
  const length = Number((LENGTH * chord).toPrecision(2));
  const x = Number(tail[0].toPrecision(4));
  return {
    // prettier-ignore
    guide: { name: 'wake', type: 'polyline', mode: 'guide', points: [[0, 0], [length, 0]], translate: start },
    size: `${Number((FIRST_SIZE * chord).toPrecision(1))} + ${SPREAD} * abs(x ${x > 0 ? '-' : '+'} ${Math.abs(x)})`,
  };
}
