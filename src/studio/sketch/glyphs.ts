import { boxAround, distance, type Box, type Point } from '../../kernel/math/plane.ts';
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

/** A hole on the screen. Its `radius` is a circle's, and about the mean thickness of a slender hole. */
export interface Hole {
  readonly box: Box;
  readonly radius: number;
}

/** In pixels: a hole with a larger radius has as much room as the outside. */
const ROOMY_RADIUS = 75;

/** The hole that a line closes around, if it is too small for glyphs and a label of full size. */
export function smallHoleIn(line: Polyline): Hole | undefined {
  if (distance(line[0], line[line.length - 1]) >= 1) return undefined;
  // With y down, a positive area means that the line runs clockwise, as the rim of a hole does.
  const twiceArea = line.slice(1).reduce((sum, [x, y], i) => sum + line[i][0] * y - x * line[i][1], 0);
  const radius = twiceArea / lengthOf(line);
  return radius > 0 && radius < ROOMY_RADIUS ? { box: boxAround(line.flat()), radius } : undefined;
}

/** Glyphs shrink in a small hole, where they would otherwise meet in the middle. */
function sizeFor(line: Polyline): number {
  return Math.max(0.35, Math.min(1, (smallHoleIn(line)?.radius ?? Infinity) / 50));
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

/** Arrowheads beside a side, `count` at a time, as a topologist marks the sides that are glued. `sense` is 1 or −1. */
export function chevrons(line: Polyline, count: number, sense: number): Polyline[] {
  const size = sizeFor(line);
  return stationsOn(line, 56).flatMap((station) =>
    Array.from({ length: count }, (_, i) => {
      const tip = 5 * (i - (count - 2) / 2);
      const at = (forward: number, outward: number): Point => offset(station, sense * forward * size, outward * size);
      return [at(tip - 5, 4), at(tip, 8.5), at(tip - 5, 13)];
    }),
  );
}

const LONG_SIDE = 90;

/** A stretch that turns by less than the angle of this cosine, 10°, passes for straight, as a deformed side should. */
const STRAIGHT = 0.985;

function straightStretches(line: Polyline): Polyline[] {
  const stretches: Point[][] = [];
  let heading: Point = [0, 0];
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    const along: Point = [(to[0] - from[0]) / distance(from, to), (to[1] - from[1]) / distance(from, to)];
    if (along[0] * heading[0] + along[1] * heading[1] > STRAIGHT) stretches.at(-1)!.push(to);
    else {
      stretches.push([from, to]);
      heading = along;
    }
  }
  return stretches;
}

/** Where a label reads best: the middle of the longest straight stretch, or else of the longest line. */
export function labelStation(lines: readonly Polyline[]): Station | undefined {
  const longest = (among: readonly Polyline[]): Polyline | undefined =>
    among.reduce<Polyline | undefined>(
      (best, line) => (best && lengthOf(best) >= lengthOf(line) - 1 ? best : line),
      undefined,
    );
  const straight = longest(lines.flatMap(straightStretches));
  const line = straight && lengthOf(straight) > LONG_SIDE ? straight : longest(lines);
  if (!line) return undefined;
  // A circle starts at its right, where its handle is: a quarter of the way round is its top or its bottom.
  const closed = distance(line[0], line[line.length - 1]) < 1;
  return stationsOn(line, lengthOf(line) / (closed ? 2 : 1))[0];
}

function ring([x, y]: Point, radius: number): Polyline {
  return Array.from({ length: 11 }, (_, i) => [
    x + radius * Math.cos((i * Math.PI) / 5),
    y + radius * Math.sin((i * Math.PI) / 5),
  ]);
}

/** The same figure at each station. `at` leads so far along the side and so far out, in a size that suits the line. */
function repeated(
  line: Polyline,
  spacing: number,
  figure: (at: (forward: number, outward: number) => Point, size: number) => Polyline[],
): Polyline[] {
  const size = sizeFor(line);
  return stationsOn(line, spacing).flatMap((station) =>
    figure((forward, outward) => offset(station, forward * size, outward * size), size),
  );
}

export function rollers(line: Polyline): Polyline[] {
  return repeated(line, 14, (at, size) => [ring(at(0, 4.5), 3.2 * size), [at(-7, 8.5), at(7, 8.5)]]);
}

/** The triangles of a simple support. */
export function knives(line: Polyline): Polyline[] {
  return repeated(line, 20, (at) => [[at(0, 1), at(-5, 10), at(5, 10), at(0, 1)]]);
}

export function springs(line: Polyline): Polyline[] {
  return repeated(line, 20, (at) => [
    [at(0, 0), at(0, 3), at(3.5, 5), at(-3.5, 8), at(3.5, 11), at(0, 13), at(0, 16)],
    [at(-5, 16), at(5, 16)],
  ]);
}

/** A broken line beside a side that the world goes on beyond. */
export function dashes(line: Polyline): Polyline[] {
  return repeated(line, 12, (at) => [[at(-3, 5), at(3, 5)]]);
}

/** Arrows seen head on, for what acts across the plane. */
export function arrowTips(line: Polyline): Polyline[] {
  return repeated(line, 20, (at, size) => [ring(at(0, 8), 4.5 * size), ring(at(0, 8), 0.6 * size)]);
}

export function arrow(tail: Point, tip: Point, head = 5): Polyline[] {
  const span = distance(tail, tip);
  const station: Station = { at: tip, along: [(tip[0] - tail[0]) / span, (tip[1] - tail[1]) / span] };
  const barb = Math.min(head, span / 2);
  return [
    [tail, tip],
    [offset(station, -barb, 0.65 * barb), tip, offset(station, -barb, -0.65 * barb)],
  ];
}

/** In pixels. */
const LONGEST_ARROW = 22;

/**
 * Arrows outside a side, as long as a vector is there. `vectorAt` gives that in pixels' directions. With `presses`, only
 * where it pushes in, and square to the side, as a pin does.
 */
export function vectors(line: Polyline, vectorAt: (pixel: Point) => Point, presses = false): Polyline[] {
  const size = sizeFor(line);
  const samples = stationsOn(line, presses ? 12 : 28 * Math.max(size, 0.7)).map((station) => {
    const [x, y] = vectorAt(station.at);
    const out: Point = [-station.along[1], station.along[0]];
    const outward = x * out[0] + y * out[1];
    const vector: Point = presses ? [Math.min(0, outward) * out[0], Math.min(0, outward) * out[1]] : [x, y];
    return { station, vector, outward };
  });
  const longest = samples.reduce((most, { vector }) => Math.max(most, Math.hypot(...vector) || 0), 0);
  return samples.flatMap(({ station, vector, outward }) => {
    const factor = (size * LONGEST_ARROW) / longest;
    if (!(factor * Math.hypot(...vector) >= 3)) return [];
    const [x, y] = [factor * vector[0], factor * vector[1]];
    // An arrow along the side stands clear of it. Any other touches it, with its tip or with its tail.
    const slant = Math.abs(outward) / Math.hypot(...vector);
    const [left, top] = offset(station, 0, size * (slant < 0.3 ? 7 : 3));
    const behind = slant < 0.3 ? 0.5 : Number(outward < 0);
    return arrow([left - behind * x, top - behind * y], [left + (1 - behind) * x, top + (1 - behind) * y]);
  });
}
