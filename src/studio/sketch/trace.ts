import { pointAt } from '../../kernel/geometry/curve.ts';
import { distance, distanceToSegment, length, type Point } from '../../kernel/math/plane.ts';
import { project, type View } from '../viewport/view.ts';
import { Arc, SAG, type Strand } from './strands.ts';

/** Pixels, joined by straight lines. */
export type Polyline = readonly Point[];

/** In pixels: how far lines reach beyond the viewport, and how far they may stray. */
const OVERHANG = 40;
const TOLERANCE = 0.15;
const MOST_HALVINGS = 24;
/** In pixels. An arc of a smaller radius is cut evenly; a larger one only where it shows. */
const SMALL_RADIUS = 100;

function shows(pixel: Point, { width, height }: View): boolean {
  return pixel[0] >= 0 && pixel[0] <= width && pixel[1] >= 0 && pixel[1] <= height;
}

/** The part of a segment within the viewport and `margin` around it. */
export function clipped(a: Point, b: Point, view: View, margin: number): [Point, Point] | undefined {
  if (shows(a, view) && shows(b, view)) return [a, b];
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const [low, high] = [-margin - a[axis], (axis === 0 ? view.width : view.height) + margin - a[axis]];
    const run = b[axis] - a[axis];
    if (run === 0 && (low > 0 || high < 0)) return undefined;
    if (run === 0) continue;
    enter = Math.max(enter, Math.min(low / run, high / run));
    leave = Math.min(leave, Math.max(low / run, high / run));
  }
  const at = (share: number): Point => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
  return enter <= leave ? [enter === 0 ? a : at(enter), leave === 1 ? b : at(leave)] : undefined;
}

/** Douglas and Peucker: keeps only the points that the line would stray without. */
function simplified(line: Polyline): Polyline {
  const kept = [line[0]];
  const ends = [line.length - 1];
  for (let first = 0; ends.length > 0;) {
    const last = ends[ends.length - 1];
    const [a, b] = [line[first], line[last]];
    let farthest = -1;
    let most = TOLERANCE;
    for (let i = first + 1; i < last; i++) {
      const away = distanceToSegment(line[i][0], line[i][1], a[0], a[1], b[0], b[1]);
      if (away <= most) continue;
      farthest = i;
      most = away;
    }
    if (farthest >= 0) {
      ends.push(farthest);
    } else {
      kept.push(b);
      first = ends.pop()!;
    }
  }
  return kept;
}

/**
 * What shows of some strands, exact to a fraction of a pixel. SVG computes in single precision, so lines are cut to
 * the viewport here; and what is off it or under a pixel costs the browser nothing.
 */
export function trace(strands: readonly Strand[], view: View, elevation = 0): Polyline[] {
  const lines: Point[][] = [];
  const pixelOf = (point: Point): Point => {
    const pixel = project(view, point[0], point[1], elevation);
    return [pixel[0], pixel[1]];
  };
  const draw = (from: Point, to: Point): void => {
    const part = clipped(from, to, view, OVERHANG);
    if (!part) return;
    const line = lines.at(-1);
    if (!line || distance(line[line.length - 1], part[0]) > TOLERANCE) lines.push(part);
    else line.push(part[1]);
  };
  for (const strand of strands) {
    if (strand instanceof Arc) {
      const { from, to } = strand;
      const { u, v } = strand.curve;
      const radius = view.scale * length(length(u[0], u[1]), length(v[0], v[1]));
      if (radius < SMALL_RADIUS) {
        const count = Math.ceil(Math.abs(to - from) * Math.max(1, Math.sqrt(radius / (8 * TOLERANCE))));
        let last = pixelOf(pointAt(strand.curve, from));
        for (let i = 1; i <= count; i++)
          draw(last, (last = pixelOf(pointAt(strand.curve, from + ((to - from) * i) / count))));
        continue;
      }
    }
    const { curve, parameters, points } = strand;
    if (curve.kind === 'line') {
      draw(pixelOf(points[0]), pixelOf(points[1]));
      continue;
    }
    const follow = (from: number, to: number, a: Point, b: Point, halvings: number): void => {
      const slack = 2 * SAG * distance(a, b);
      if (slack < TOLERANCE || halvings === MOST_HALVINGS) return draw(a, b);
      if (!clipped(a, b, view, OVERHANG + slack)) return;
      const middle = pixelOf(pointAt(curve, (from + to) / 2));
      if (halvings > 0 && distanceToSegment(...middle, ...a, ...b) < TOLERANCE) return draw(a, b);
      follow(from, (from + to) / 2, a, middle, halvings + 1);
      follow((from + to) / 2, to, middle, b, halvings + 1);
    };
    const pixels = points.map(pixelOf);
    for (let i = 1; i < pixels.length; i++) follow(parameters[i - 1], parameters[i], pixels[i - 1], pixels[i], 0);
  }
  return lines.map(simplified);
}

/** SVG path data. */
export function pathOf(lines: readonly Polyline[]): string {
  const short = (value: number): number => Math.round(100 * value) / 100;
  return lines.map((line) => `M${line.map((pixel) => `${short(pixel[0])} ${short(pixel[1])}`).join('L')}`).join('');
}

const paths = new WeakMap<readonly Strand[], { readonly view: View; readonly path: string }>();

/** The path data of some strands, traced once however often they are stroked. */
export function tracedPath(strands: readonly Strand[], view: View): string {
  const known = paths.get(strands);
  const path = known?.view === view ? known.path : pathOf(trace(strands, view));
  paths.set(strands, { view, path });
  return path;
}
