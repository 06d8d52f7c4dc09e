import { distance, type Box, type Point } from '../../kernel/math/plane.ts';
import { useCamera } from '../viewport/camera.ts';
import { CLEARANCE } from '../viewport/Floating.tsx';
import { toPixel, toStudy } from '../viewport/view.ts';
import { inDomain } from './domain.ts';
import { useOutlines } from './outlines.ts';
import { boxHolds, type Strand } from './strands.ts';
import { trace } from './trace.ts';

/** In pixels: the grid of places that are tried, which also samples the domain and the sides. */
const STEP = 32;
/** In pixels: the room that glyphs need beside a side. */
const GAP = 30;
/** Against a cost of 1 for a card that hides nothing but mesh: hiding all of the sides, the point, and lying 100 pixels off. */
const COSTS = { sides: 6, point: 10, away: 0.12 };

function samplesOf(line: readonly Point[]): Point[] {
  return line.slice(1).flatMap(([x, y], i) => {
    const [from, count] = [line[i], Math.ceil(distance(line[i], [x, y]) / STEP)];
    return Array.from({ length: count }, (_, k): Point => [
      x + ((from[0] - x) * k) / count,
      y + ((from[1] - y) * k) / count,
    ]);
  });
}

const multiples = (from: number, to: number): number[] => [
  ...Array.from({ length: Math.max(0, Math.ceil((to - from) / STEP)) }, (_, i) => from + i * STEP),
  Math.max(from, to),
];

/**
 * Where a card of `size` pixels leaves a point and the sides that it edits in sight, and hides least of the domain, so that
 * its effect can be watched. It is the way in pixels from the point to the card's top left corner.
 */
export function clearestPlace(point: Point, strands: readonly Strand[], [width, height]: Point): Point {
  const { view } = useCamera.getState();
  const { outlines } = useOutlines.getState();
  const at = toPixel(view, point);
  const gridOver = (box: Box): Point[] =>
    multiples(box[0], box[2]).flatMap((x) => multiples(box[1], box[3]).map((y): Point => [x, y]));
  const mesh = gridOver([0, 0, view.width, view.height]).filter((pixel) => inDomain(outlines, toStudy(view, pixel)));
  const all = trace(strands, view).flatMap(samplesOf);
  const sides = all.filter((_, i) => i % Math.ceil(all.length / 200) === 0);
  const { rim, top } = CLEARANCE;
  const costOf = ([x, y]: Point): number => {
    const card: Box = [x, y, x + width, y + height];
    const covered = (pixels: readonly Point[], margin: number): number =>
      pixels.filter((pixel) => boxHolds(card, pixel, margin)).length;
    const away = distance(at, [Math.max(x, Math.min(card[2], at[0])), Math.max(y, Math.min(card[3], at[1]))]);
    return (
      (covered(mesh, 0) * STEP ** 2) / (width * height) +
      (COSTS.sides * covered(sides, GAP)) / Math.max(1, sides.length) +
      COSTS.point * covered([at], GAP) +
      (COSTS.away * away) / 100
    );
  };
  const places = gridOver([rim, top, view.width - width - rim, view.height - height - rim]);
  const costs = places.map(costOf);
  const [left, upper] = places[costs.indexOf(Math.min(...costs))];
  return [left - at[0], upper - at[1]];
}
