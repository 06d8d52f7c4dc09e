import type { Point } from '../../kernel/math/plane.ts';
import { useCamera } from '../viewport/camera.ts';
import { CLEARANCE } from '../viewport/Floating.tsx';
import { toPixel, toStudy } from '../viewport/view.ts';
import { inDomain } from './domain.ts';
import { useOutlines } from './outlines.ts';

const WAYS = [1, -1, 0].flatMap((x) => [1, -1, 0].map((y): Point => [x, y])).slice(0, -1);
const SHARES = [0, 0.25, 0.5, 0.75, 1];
/** How much worse it is for a card to need room off the viewport than to hide the mesh. */
const OVERHANG_COST = 4;

/** The side of a point on which a card of `size` pixels hides least of the domain, so that its effect can be watched. */
export function clearestWay(point: Point, size: Point, gap: number): Point {
  const { view } = useCamera.getState();
  const { outlines } = useOutlines.getState();
  const at = toPixel(view, point);
  const costAt = (x: number, y: number): number => {
    if (x < 0 || x > view.width || y < CLEARANCE.top || y > view.height) return OVERHANG_COST;
    return Number(inDomain(outlines, toStudy(view, [x, y])));
  };
  const costs = WAYS.map((way) => {
    const [xs, ys] = [0, 1].map((axis) =>
      SHARES.map((share) => at[axis] + way[axis] * gap + ((way[axis] - 1) / 2 + share) * size[axis]),
    );
    return xs.flatMap((x) => ys.map((y) => costAt(x, y))).reduce((sum, cost) => sum + cost);
  });
  return WAYS[costs.indexOf(Math.min(...costs))];
}
