import Flatbush from 'flatbush';
import type { Segment } from '../edit/triangulation.ts';
import { distance, length, type Box, type Point } from '../math/plane.ts';
import { jetAt, knotsBetween, nearestOnPiece, pointAt, type Curve, type EllipseCurve, type Jet } from './curve.ts';
import type { Model } from './model.ts';

/** A stretch of a curve between two corners. */
export interface Span {
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

/** The straight stand-in for a short piece of a curve. */
export interface Chord {
  /** Index of the span that it belongs to. */
  readonly span: number;
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
  readonly a: Point;
  readonly b: Point;
  /** The largest angle between the chord and its curve's tangents, in radians. */
  readonly tilt: number;
  /** The curve stays within this distance of the chord. */
  readonly bulge: number;
}

/** The turn along one chord of a model's outline. Small enough that a chord hides no wiggle of its curve. */
export const CHORD_TURN = Math.PI / 15;
/** A cusp turns at once, however short the chord; halving stops at this share of the parameters, or of the extent. */
const DEEPEST_HALVING = 20;
const SHORTEST_CHORD = 1e-6;

/** Tangents are taken this share inside a chord, since a curve's speed may vanish at its very end. */
const INSET = 1e-6;

function isRound({ u, v }: EllipseCurve): boolean {
  const handedness = Math.sign(u[0] * v[1] - u[1] * v[0]);
  return length(v[0] + handedness * u[1], v[1] - handedness * u[0]) <= 1e-9 * length(u[0], u[1]);
}

/** Unsigned, between a direction and a curve's tangent. */
function angleTo(x: number, y: number, jet: Jet): number {
  return Math.atan2(Math.abs(x * jet[3] - y * jet[2]), x * jet[2] + y * jet[3]);
}

function tiltOf(curve: Curve, from: number, to: number): number {
  if (curve.kind === 'line') return 0;
  if (curve.kind === 'ellipse' && isRound(curve) && Math.abs(to - from) < Math.PI / 2)
    return (0.5 - INSET) * Math.abs(to - from);
  const first = jetAt(curve, from + INSET * (to - from));
  const last = jetAt(curve, to - INSET * (to - from));
  const sense = Math.sign(to - from);
  const x = sense * (last[0] - first[0]);
  const y = sense * (last[1] - first[1]);
  // A piece that turns right back has no chord to measure against.
  if (first[2] * last[2] + first[3] * last[3] < 0) return Math.PI / 2;
  return Math.max(angleTo(x, y, first), angleTo(x, y, jetAt(curve, (from + to) / 2)), angleTo(x, y, last));
}

export function chordOf(
  span: number,
  curve: Curve,
  from: number,
  to: number,
  a = pointAt(curve, from),
  b = pointAt(curve, to),
): Chord {
  const tilt = tiltOf(curve, from, to);
  return { span, curve, from, to, a, b, tilt, bulge: (distance(a, b) / 2) * Math.tan(Math.min(tilt, 1)) };
}

export function halve({ span, curve, from, to, a, b }: Chord): [Chord, Chord] {
  const t = (from + to) / 2;
  const middle = pointAt(curve, t);
  return [chordOf(span, curve, from, t, a, middle), chordOf(span, curve, t, to, middle, b)];
}

/** Parameters from `from` up to `to` between which the curve turns by at most `turn` radians. */
export function flatten(curve: Curve, from: number, to: number, turn = CHORD_TURN): number[] {
  if (curve.kind === 'line') return [from, to];
  if (from > to) return flatten(curve, to, from, turn).reverse();
  const parameters = [from];
  const origin = pointAt(curve, from);
  const shortest =
    SHORTEST_CHORD *
    Math.max(...[0.3, 0.6, 1].map((share) => distance(origin, pointAt(curve, from + share * (to - from)))));
  const descend = (chord: Chord, depth: number): void => {
    if ((depth > 0 && 2 * chord.tilt <= turn) || depth === DEEPEST_HALVING) return void parameters.push(chord.to);
    const halves = halve(chord);
    if (halves.every(({ a, b }) => distance(a, b) <= shortest)) parameters.push(chord.to);
    else for (const half of halves) descend(half, depth + 1);
  };
  // A knot next to an end would leave a chord of next to no length.
  const margin = (to - from) * 2 ** -DEEPEST_HALVING;
  const knots = knotsBetween(curve, from + margin, to - margin);
  for (const end of [...knots, to]) descend(chordOf(0, curve, parameters.at(-1)!, end), knots.length > 0 ? 1 : 0);
  return parameters;
}

/** The chords of each span between its `stations`, which are parameters from its `from` to its `to`. */
export function chordsOf(
  corners: readonly Point[],
  spans: readonly Span[],
  stations: readonly (readonly number[])[],
): Chord[] {
  const chords: Chord[] = [];
  spans.forEach(({ curve, start, end }, span) => {
    const own = stations[span];
    for (let i = 1, a = corners[start]; i < own.length; i++) {
      const b = i === own.length - 1 ? corners[end] : pointAt(curve, own[i]);
      chords.push(chordOf(span, curve, own[i - 1], own[i], a, b));
      a = b;
    }
  });
  return chords;
}

const knownChords = new WeakMap<Model['edges'], readonly Chord[]>();

/** Worked out once for a model's edges. */
export function chordsOfModel({ corners, edges }: Model): readonly Chord[] {
  const chords =
    knownChords.get(edges) ??
    chordsOf(
      corners,
      edges,
      edges.map((edge) => edge.chords),
    );
  knownChords.set(edges, chords);
  return chords;
}

/** The point of a chord's piece of curve that is nearest to another point. */
export function nearestOnChord({ curve, from, to, a, b }: Chord, target: Point): { parameter: number; point: Point } {
  const parameter = nearestOnPiece(curve, from, to, a, b, target);
  return { parameter, point: pointAt(curve, parameter) };
}

/** The bounds of the piece of curve, widened by a margin. */
export function boxOf({ a, b, bulge }: Chord, margin = 0): Box {
  const reach = bulge + margin;
  return [
    Math.min(a[0], b[0]) - reach,
    Math.min(a[1], b[1]) - reach,
    Math.max(a[0], b[0]) + reach,
    Math.max(a[1], b[1]) + reach,
  ];
}

/** A search tree over one or more boxes. */
export function indexBoxes(boxes: readonly Box[]): Flatbush {
  const index = new Flatbush(boxes.length);
  for (const box of boxes) index.add(box[0], box[1], box[2], box[3]);
  index.finish();
  return index;
}

export function indexPoints(points: readonly Point[]): Flatbush {
  const index = new Flatbush(points.length);
  for (const point of points) index.add(point[0], point[1]);
  index.finish();
  return index;
}

/** What an index holds within the bounds of a piece of curve, widened by a margin. */
export function searchAround(
  index: Flatbush,
  chord: Chord,
  margin: number,
  wanted: (item: number) => boolean,
): number[] {
  const box = boxOf(chord, margin);
  return index.search(box[0], box[1], box[2], box[3], wanted);
}

/** The corners, then each span's inner stations, as the points and segments of a triangulation. */
export function outlineOf(
  corners: readonly Point[],
  spans: readonly Span[],
  stations: readonly (readonly number[])[],
): { coordinates: number[]; segments: Segment[] } {
  const coordinates = corners.flat();
  const segments: Segment[] = [];
  spans.forEach((span, entity) => {
    let { start } = span;
    const own = stations[entity];
    for (let i = 1; i < own.length; i++) {
      const end = i === own.length - 1 ? span.end : coordinates.push(...pointAt(span.curve, own[i])) / 2 - 1;
      segments.push({ start, end, entity, from: own[i - 1], to: own[i] });
      start = end;
    }
  });
  return { coordinates, segments };
}

/** If a point lies between a chord and its curve, or on either: the parameter of the curve abreast of it. */
export function parameterOverLens({ curve, from, to, a, b, bulge }: Chord, [x, y]: Point): number | undefined {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const ahead = (px: number, py: number): number => (px - a[0]) * dx + (py - a[1]) * dy;
  const aside = (px: number, py: number): number => ((py - a[1]) * dx - (px - a[0]) * dy) / length(dx, dy);
  const station = ahead(x, y);
  if (station <= 0 || station >= ahead(...b) || Math.abs(aside(x, y)) > bulge) return undefined;
  let [low, high] = [from, to];
  for (let round = 0; round < 50; round++) {
    if (ahead(...pointAt(curve, (low + high) / 2)) < station) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const height = aside(...pointAt(curve, low));
  // Twice the lens's height, and a little on the chord's other side, keep rounding out of the answer.
  const share = aside(x, y) / height;
  return share > -1e-3 && share < 2 ? low : undefined;
}

const MOST_SEPARATING_ROUNDS = 40;

/**
 * Adds stations until no point lies between a chord and its curve. Where the curves do not cross, the chords then do
 * not either, and they enclose the same faces.
 */
export function separate(
  corners: readonly Point[],
  spans: readonly Span[],
  stations: readonly (readonly number[])[],
  tolerance: number,
): number[][] {
  const separated = stations.map((own) => [...own]);
  if (spans.every((span) => span.curve.kind === 'line')) return separated;
  for (let round = 0; round < MOST_SEPARATING_ROUNDS; round++) {
    const chords = chordsOf(corners, spans, separated);
    const inner = chords.filter(({ span, a }) => a !== corners[spans[span].start]);
    const points = corners.concat(inner.map((chord) => chord.a));
    const index = indexPoints(points);
    const touched = new Set<number>();
    for (const chord of chords) {
      if (chord.bulge === 0) continue;
      const isOther = (i: number): boolean =>
        distance(points[i], chord.a) > tolerance && distance(points[i], chord.b) > tolerance;
      const near = searchAround(index, chord, 0, isOther);
      if (near.length === 0) continue;
      const found = near
        .map((i) => parameterOverLens(chord, points[i]))
        .filter((t) => t !== undefined)
        .filter((t) => [chord.a, chord.b].every((end) => distance(end, pointAt(chord.curve, t)) > tolerance / 8));
      if (found.length === 0) continue;
      const middle = (chord.from + chord.to) / 2;
      separated[chord.span].push(
        found.reduce((best, t) => (Math.abs(t - middle) < Math.abs(best - middle) ? t : best)),
      );
      touched.add(chord.span);
    }
    if (touched.size === 0) break;
    for (const span of touched) separated[span].sort((s, t) => (s - t) * Math.sign(spans[span].to - spans[span].from));
  }
  return separated;
}
