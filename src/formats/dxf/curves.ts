import { trimmed, type PlainStroke } from '../../kernel/geometry/trim.ts';
import { direction, distance, length } from '../../kernel/math/plane.ts';
import { arcTrace, FULL_TURN, lineTrace, mapped, wholeEllipse } from '../drawing/traces.ts';
import { cross, scaled, type Vector } from '../vectors.ts';
import type { Entry } from './entry.ts';
import { flat, fromAbove, nested, objectFrame, placed, turned, WORLD } from './frame.ts';
import type { Frame } from './frame.ts';
import { splineStrokes } from './splines.ts';

/** An entity, seen from above. */
export interface Seen {
  readonly strokes: readonly PlainStroke[];
  /** Whether it is a closed polyline. */
  readonly isLoop?: boolean;
  /** Whether it rises out of the plane. */
  readonly isTilted: boolean;
}

const POLYLINE = { closed: 1, spatial: 8, mesh: 16 | 64 };
/** A vertex that only steers a spline-fitted polyline. */
const FRAME_VERTEX = 16;
/** A slope below this is rounding. */
const LEVEL = 1e-6;
/** Parameters of an ellipse are often printed with six decimals. */
const TURN_ROUNDING = 1e-5;

const rises = ([x, y, z]: Vector): boolean => Math.abs(z) > LEVEL * length(x, y);
const areTilted = (points: readonly Vector[]): boolean =>
  points.some(([x, y, z]) => rises([x - points[0][0], y - points[0][1], z - points[0][2]]));

export const ownFrame = (entry: Entry): Frame =>
  objectFrame([entry.number(210), entry.number(220), entry.number(230, entry.has(210) ? 0 : 1)]);

/** Curves that were drawn in the x and y of a frame. Seen edge on, they draw nothing. */
function inPlane(strokes: readonly PlainStroke[], plane: Frame, isLoop?: boolean): Seen {
  const [x, y, z] = cross(plane[0], plane[1]);
  const isTilted = rises(plane[0]) || rises(plane[1]);
  const isEdgeOn = Math.abs(z) <= LEVEL * length(x, y);
  return { strokes: isEdgeOn ? [] : strokes.map((stroke) => mapped(stroke, fromAbove(plane))), isLoop, isTilted };
}

function inOwnPlane(
  entry: Entry,
  frame: Frame,
  elevation: number,
  strokes: readonly PlainStroke[],
  isLoop?: boolean,
): Seen {
  const own = ownFrame(entry);
  return inPlane(strokes, nested([own[0], own[1], own[2], scaled(own[2], elevation)], frame), isLoop);
}

function chainOf(vertices: readonly { at: Vector; extra?: number }[], isClosed: boolean): PlainStroke[] {
  return vertices.flatMap(({ at, extra: bulge = 0 }, i) => {
    const next = vertices.at(i + 1) ?? (isClosed ? vertices[0] : undefined);
    return next && distance(flat(at), flat(next.at)) > 0
      ? [arcTrace(flat(at), flat(next.at), 4 * Math.atan(bulge))]
      : [];
  });
}

function throughSpace(points: readonly Vector[], frame: Frame, isLoop = false): Seen {
  const seen = points.map((point) => ({ at: placed(frame, point) }));
  return { strokes: chainOf(seen, isLoop), isLoop, isTilted: areTilted(seen.map(({ at }) => at)) };
}

function circle(entry: Entry, frame: Frame): Seen {
  const radius = Math.abs(entry.number(40));
  const strokes = radius > 0 ? [wholeEllipse(flat(entry.vector(10)), [radius, radius])] : [];
  return inOwnPlane(entry, frame, entry.number(30), strokes);
}

function arc(entry: Entry, frame: Frame): Seen {
  const [radius, start, end] = [Math.abs(entry.number(40)), entry.number(50), entry.number(51, 360)];
  const sweep = (((end - start) % 360) + 360) % 360 || 360;
  const [x, y] = direction(start).map((value) => radius * value);
  const curve = { kind: 'ellipse', center: flat(entry.vector(10)), u: [x, y], v: [-y, x] } as const;
  const strokes = radius > 0 && start !== end ? [{ curve, from: 0, to: (sweep / 180) * Math.PI }] : [];
  return inOwnPlane(entry, frame, entry.number(30), strokes);
}

/** Its points are in the coordinates of its block; the extrusion only says which way it turns. */
function ellipse(entry: Entry, frame: Frame): Seen {
  const [major, normal, start] = [entry.vector(11), ownFrame(entry)[2], entry.number(41)];
  const sweep = (((entry.number(42, FULL_TURN) - start) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  const isFull = Math.min(sweep, FULL_TURN - sweep) < TURN_ROUNDING;
  const whole = wholeEllipse([0, 0], [1, 1]);
  const minor = scaled(cross(normal, major), entry.number(40, 1));
  const plane = nested([major, minor, normal, entry.vector(10)], frame);
  return inPlane([isFull ? whole : trimmed(whole.curve, start, start + sweep)], plane);
}

function lightPolyline(entry: Entry, frame: Frame): Seen {
  const isClosed = (entry.number(70) & POLYLINE.closed) !== 0;
  return inOwnPlane(entry, frame, entry.number(38), chainOf(entry.vectors(10, 42), isClosed), isClosed);
}

function polyline(entry: Entry, frame: Frame): Seen | undefined {
  const flags = entry.number(70);
  if (flags & POLYLINE.mesh) return undefined;
  const isClosed = (flags & POLYLINE.closed) !== 0;
  const vertices = entry.vertices
    .filter((vertex) => !(vertex.number(70) & FRAME_VERTEX))
    .map((vertex) => ({ at: vertex.vector(10), extra: vertex.number(42) }));
  const points = vertices.map(({ at }) => at);
  return flags & POLYLINE.spatial
    ? throughSpace(points, frame, isClosed)
    : inOwnPlane(entry, frame, entry.number(30), chainOf(vertices, isClosed), isClosed);
}

function spline(entry: Entry, frame: Frame): Seen {
  const [controls, fits] = [10, 11].map((code) => entry.vectors(code).map(({ at }) => at));
  const isTilted = areTilted([...controls, ...fits].map((point) => placed(frame, point)));
  // Fitting goes by chord lengths, so a level spline is fitted before its block is stretched.
  const isLevel = !areTilted([...controls, ...fits]);
  const before = isLevel ? WORLD : frame;
  const [ownControls, ownFits] = [controls, fits].map((points) => points.map((point) => flat(placed(before, point))));
  const tangents = [12, 13].map((code) => flat(turned(before, entry.vector(code))));
  const strokes = splineStrokes(entry, ownControls, ownFits, tangents);
  if (!isLevel) return { strokes, isTilted };
  const height = (controls.at(0) ?? fits.at(0))?.[2] ?? 0;
  return inPlane(strokes, nested([WORLD[0], WORLD[1], WORLD[2], [0, 0, height]], frame));
}

function line(entry: Entry, frame: Frame): Seen {
  const ends = [placed(frame, entry.vector(10)), placed(frame, entry.vector(11))];
  return { strokes: [lineTrace(flat(ends[0]), flat(ends[1]))], isTilted: areTilted(ends) };
}

/** How each type of entity is seen, given the map from its block to the view. Nothing where it is a surface. */
export const CURVE_TYPES = new Map<string, (entry: Entry, frame: Frame) => Seen | undefined>([
  ['LINE', line],
  ['ARC', arc],
  ['CIRCLE', circle],
  ['ELLIPSE', ellipse],
  ['LWPOLYLINE', lightPolyline],
  ['POLYLINE', polyline],
  ['SPLINE', spline],
]);
