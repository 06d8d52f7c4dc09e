import { distance, type Point } from '../../kernel/math/plane.ts';
import type { Polyline } from './trace.ts';

/** A pixel on a side, with the unit direction of the side there. The domain lies to its left, as the eye sees it. */
export interface Station {
  readonly at: Point;
  readonly along: Point;
}

function lengthOf(line: Polyline): number {
  return line.reduce((sum, pixel, i) => sum + (i > 0 ? distance(line[i - 1], pixel) : 0), 0);
}

/** Stations about `spacing` apart, and evenly so over the line. */
function stationsOn(line: Polyline, spacing: number): Station[] {
  const total = lengthOf(line);
  const step = total / Math.max(1, Math.round(total / spacing));
  const stations: Station[] = [];
  let ahead = step / 2;
  for (let i = 1; i < line.length && total > 2; i++) {
    const [from, span] = [line[i - 1], distance(line[i - 1], line[i])];
    const along: Point = [(line[i][0] - from[0]) / span, (line[i][1] - from[1]) / span];
    for (; ahead < span; ahead += step)
      stations.push({ at: [from[0] + ahead * along[0], from[1] + ahead * along[1]], along });
    ahead -= span;
  }
  return stations;
}

/** The pixel so far along the side and so far out of the domain. */
export function offset({ at, along }: Station, forward: number, outward: number): Point {
  return [at[0] + forward * along[0] - outward * along[1], at[1] + forward * along[1] + outward * along[0]];
}

/** Glyphs shrink in a small hole, where they would otherwise meet in the middle. */
function sizeFor(line: Polyline): number {
  const closed = distance(line[0], line[line.length - 1]) < 1;
  return closed ? Math.max(0.3, Math.min(1, lengthOf(line) / 220)) : 1;
}

export function hatching(line: Polyline): Polyline[] {
  const size = sizeFor(line);
  return stationsOn(line, 9).map((station) => [station.at, offset(station, -6 * size, 8 * size)]);
}

/** `inflowAt` gives the sign of the flux at a pixel. */
export function arrows(line: Polyline, inflowAt: (pixel: Point) => number): Polyline[] {
  const size = sizeFor(line);
  return stationsOn(line, 24).flatMap((station) => {
    const inflow = inflowAt(station.at);
    if (inflow === 0) return [];
    const [tip, barb, tail] = inflow < 0 ? [17, 12.5, 3] : [3, 7.5, 17];
    const at = (forward: number, outward: number): Point => offset(station, forward * size, outward * size);
    return [
      [at(0, tail), at(0, tip)],
      [at(-3.2, barb), at(0, tip), at(3.2, barb)],
    ];
  });
}

export function waves(line: Polyline): Polyline[] {
  const size = sizeFor(line);
  return stationsOn(line, 18).map((station) =>
    Array.from({ length: 13 }, (_, i) =>
      offset(station, 2 * size * Math.sin((i * Math.PI) / 4), (3.5 + 1.15 * i) * size),
    ),
  );
}

const LONG_SIDE = 90;

/** Where a label reads best: the middle of the longest straight stretch, or else of the longest line. */
export function labelStation(lines: readonly Polyline[]): Station | undefined {
  const longest = (among: readonly Polyline[]): Polyline | undefined =>
    among.reduce<Polyline | undefined>(
      (best, line) => (best && lengthOf(best) >= lengthOf(line) - 1 ? best : line),
      undefined,
    );
  const straight = longest(lines.flatMap((line) => line.slice(1).map((end, i) => [line[i], end])));
  const line = straight && lengthOf(straight) > LONG_SIDE ? straight : longest(lines);
  if (!line) return undefined;
  // A circle starts at its right, where its handle is: a quarter of the way round is its top or its bottom.
  const closed = distance(line[0], line[line.length - 1]) < 1;
  return stationsOn(line, lengthOf(line) / (closed ? 2 : 1))[0];
}
