import { inputFault } from '../base/fault.ts';
import type { Chord } from '../geometry/chords.ts';
import type { Figure } from '../geometry/figure.ts';
import type { Model } from '../geometry/model.ts';
import { ellipse, rectangle } from '../geometry/primitives.ts';
import { boxAround, diagonal, distance, type Box, type Point } from '../math/plane.ts';
import { entitiesNamed } from '../mesh/groups.ts';
import { guideNamed, MISFIT, piecesOfEdges, piecesOfStroke, type Clip } from './along.ts';
import { Polygon } from './polygon.ts';
import { placeOfKey, type AreaControl } from './sizeControl.ts';

/** A part of the plane. */
export interface Area {
  readonly box: Box;
  /** Holds only for points within the box. */
  contains(x: number, y: number): boolean;
}

/** An area, and as much of its outline as lies in the domain. */
export interface OutlinedArea {
  readonly area: Area;
  readonly outline: readonly Chord[];
}

export function areaHolds(area: Area, [x, y]: Point): boolean {
  const { box } = area;
  return x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3] && area.contains(x, y);
}

/** Where two boxes overlap. If they do not, it has no width or no height. */
export function sharedBox(a: Box, b: Box): Box {
  const [left, bottom] = [Math.max(a[0], b[0]), Math.max(a[1], b[1])];
  return [left, bottom, Math.max(left, Math.min(a[2], b[2])), Math.max(bottom, Math.min(a[3], b[3]))];
}

const EVERYWHERE: Box = [-Infinity, -Infinity, Infinity, Infinity];
/** Of the domain: how closely a region's outline is followed where its size varies. */
const CLOSE_FIT = 1e-5;

const piecesOf = (...figures: Pick<Figure, 'strokes'>[]): Chord[] =>
  figures.flatMap(({ strokes }) => strokes.flatMap(piecesOfStroke));

function ringOf([x, y]: Point, inner: number, outer: number, clip: Clip): OutlinedArea {
  const circles = [inner, outer].filter((radius) => radius > 0).map((radius) => ellipse([x, y], [radius, radius]));
  const contains = (px: number, py: number): boolean => {
    const squared = (px - x) * (px - x) + (py - y) * (py - y);
    return squared <= outer * outer && squared >= inner * inner;
  };
  return { area: { box: [x - outer, y - outer, x + outer, y + outer], contains }, outline: clip(piecesOf(...circles)) };
}

/** Whether each piece that starts somewhere has another that ends there. */
function isClosed(pieces: readonly Chord[], tolerance: number): boolean {
  const loose: Point[] = [];
  for (const end of pieces.flatMap(({ a, b }) => [a, b])) {
    const partner = loose.findLastIndex((other) => distance(end, other) <= tolerance);
    if (partner < 0) loose.push(end);
    else loose.splice(partner, 1);
  }
  return loose.length === 0;
}

function regionsOf(model: Model, { on, size }: AreaControl & { type: 'region' }, clip: Clip): OutlinedArea[] {
  const { path } = on;
  const misfit = size.constant === undefined ? CLOSE_FIT * diagonal(model.box) : MISFIT * size.constant;
  const faces = new Set<number>();
  const regions = on.names.flatMap((name): OutlinedArea[] => {
    const guide = guideNamed(model, name, path);
    if (!guide) {
      for (const face of entitiesNamed(model.groups, name, 2, { path })) faces.add(face);
      return [];
    }
    const pieces = piecesOf(guide);
    if (pieces.length > 0 && isClosed(pieces, model.tolerance))
      return [{ area: new Polygon(pieces, misfit), outline: clip(pieces) }];
    throw inputFault(`"${name}" is open, so it has no inside.`, { path }, 'Use a size on a side, or by distance.');
  });
  if (faces.size === 0) return regions;
  const rim = model.edges.flatMap(({ left, right }, edge) => (faces.has(left) === faces.has(right) ? [] : edge));
  const outline = piecesOfEdges(model, rim);
  return [...regions, { area: new Polygon(outline, misfit), outline }];
}

/** Where a control holds. Throws where that is no area at all. */
export function areasOf(model: Model, control: AreaControl, clip: Clip): OutlinedArea[] {
  if (control.type === 'expression') return [{ area: { box: EVERYWHERE, contains: () => true }, outline: [] }];
  if (control.type === 'region') return regionsOf(model, control, clip);
  if (control.type === 'disk') return [ringOf(control.center, 0, control.radius, clip)];
  if (control.type === 'ring') {
    const { center, innerRadius, outerRadius } = control;
    if (outerRadius > innerRadius) return [ringOf(center, innerRadius, outerRadius, clip)];
    const reason = `This must be more than the inner radius, ${innerRadius}, but it is ${outerRadius}.`;
    throw inputFault(reason, placeOfKey(control, 'outerRadius'));
  }
  const { from, to } = control;
  if (from[0] === to[0] || from[1] === to[1])
    throw inputFault('The box has no area.', placeOfKey(control, 'to'), 'Its corners must differ in x and in y.');
  const area = { box: boxAround([...from, ...to]), contains: () => true };
  return [{ area, outline: clip(piecesOf(rectangle(from, to))) }];
}
