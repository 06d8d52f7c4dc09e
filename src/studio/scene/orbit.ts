import type { Vector } from '../../../workers/scene/skin.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { allowedScale, leftToGo, MARGIN, RADIANS_PER_PIXEL, type View } from '../viewport/view.ts';

/** A view whose centre is free of the plane, and which tilts all the way round. */
export interface Orbit extends Omit<View, 'center'> {
  readonly center: Vector;
}

/** How far something reaches along a direction, from the least to the most. */
export type Extent = (way: Vector) => readonly [number, number];

export type Attitude = Pick<Orbit, 'tilt' | 'turn'>;

/** By the axis that points at the eye. */
export const ATTITUDES = {
  iso: { tilt: 1.05, turn: -0.65 },
  x: { tilt: Math.PI / 2, turn: -Math.PI / 2 },
  y: { tilt: Math.PI / 2, turn: Math.PI },
  z: { tilt: 0, turn: 0 },
} satisfies Record<string, Attitude>;

const wrapped = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

export function fromBehind({ tilt, turn }: Attitude): Attitude {
  return { tilt: Math.PI - tilt, turn: tilt === 0 ? turn : wrapped(turn + Math.PI) };
}

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function along(from: Vector, way: Vector, length: number): Vector {
  return [from[0] + length * way[0], from[1] + length * way[1], from[2] + length * way[2]];
}

/** A plane mesh's points lie at z = 0. */
export const inSpace = ([x, y, z = 0]: readonly number[]): Vector => [x, y, z];

export function axesOf({ tilt, turn }: Attitude): [right: Vector, up: Vector, toEye: Vector] {
  const [cos, sin, level, rise] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  return [
    [cos, -sin, 0],
    [sin * level, cos * level, rise],
    [-sin * rise, -cos * rise, level],
  ];
}

/** The pixel of a point, and its nearness to the eye in pixels. */
export function pixelOf(view: Orbit, point: Vector): Vector {
  const offset = along(point, view.center, -1);
  const [x, y, nearness] = axesOf(view).map((axis) => view.scale * dot(axis, offset));
  return [view.width / 2 + x, view.height / 2 - y, nearness];
}

/** The inverse of `pixelOf`. */
export function pointAt(view: Orbit, [x, y, nearness = 0]: readonly number[]): Vector {
  const steps = [x - view.width / 2, view.height / 2 - y, nearness];
  return axesOf(view).reduce((sum, axis, i) => along(sum, axis, steps[i] / view.scale), view.center);
}

export function panned(view: Orbit, by: Point): Orbit {
  return { ...view, center: pointAt(view, [view.width / 2 - by[0], view.height / 2 - by[1]]) };
}

/** What lies under `pixel` stays there. */
export function zoomed(view: Orbit, factor: number, pixel: Point): Orbit {
  const held = pointAt(view, pixel);
  const scale = allowedScale(view.scale * factor, held);
  return { ...view, scale, center: along(held, along(view.center, held, -1), view.scale / scale) };
}

/** `pivot` keeps its pixel. */
export function turned(view: Orbit, by: Point, pivot: Vector): Orbit {
  const tilt = Math.max(0, Math.min(Math.PI, view.tilt - by[1] * RADIANS_PER_PIXEL));
  const [x, y] = pixelOf(view, pivot);
  const about = { ...view, tilt, turn: wrapped(view.turn + by[0] * RADIANS_PER_PIXEL), center: pivot };
  return panned(about, [x - view.width / 2, y - view.height / 2]);
}

/** Shows the whole extent, clear of the cards. */
export function fitted(view: Orbit, extent: Extent): Orbit {
  const axes = axesOf(view);
  const ends = axes.map(extent);
  const [across, upward] = ends.map(([least, most]) => most - least);
  const freeWidth = Math.max(view.width - 2 * MARGIN.side, 0.7 * view.width);
  const freeHeight = Math.max(view.height - MARGIN.top - MARGIN.bottom, 0.5 * view.height);
  const center = axes.reduce((sum, axis, i) => along(sum, axis, (ends[i][0] + ends[i][1]) / 2), [0, 0, 0]);
  const wanted = Math.min(freeWidth / across, freeHeight / upward);
  const scale = wanted > 0 && Number.isFinite(wanted) ? allowedScale(wanted, center) : view.scale;
  return panned({ ...view, center, scale }, [0, (MARGIN.top - MARGIN.bottom) / 2]);
}

/** A view on the way between two, turning the shorter way. */
export function between(from: Orbit, to: Orbit, fraction: number): Orbit {
  const { scale, left } = leftToGo(from.scale, to.scale, fraction);
  return {
    ...to,
    scale,
    center: along(to.center, along(from.center, to.center, -1), left),
    tilt: from.tilt + (to.tilt - from.tilt) * fraction,
    turn: from.turn + wrapped(to.turn - from.turn) * fraction,
  };
}
