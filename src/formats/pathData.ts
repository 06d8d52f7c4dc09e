import svgpath from 'svgpath';
import { inputFault, within } from '../kernel/base/fault.ts';
import type { Figure, Stroke } from '../kernel/geometry/figure.ts';
import { figureOfSegments, FLATTEST_ARC, type Segment } from '../kernel/geometry/segments.ts';
import { direction, distance, length, type Point } from '../kernel/math/plane.ts';

/** A chord this close to a diameter is one. Otherwise rounding would move the centre by its square root. */
const DIAMETER_ROUNDING = 1e-14;
/** Relative steps gather rounding, so a subpath that ends this close to its start, over its reach, is closed. */
const CLOSING_ROUNDING = 1e-13;

interface Arc {
  readonly radii: Point;
  readonly degrees: number;
  readonly isLarge: boolean;
  /** From +x toward +y. */
  readonly isPositive: boolean;
}

/** Works on the unit circle that the ellipse is the image of. Radii too small for the chord grow, as SVG says. */
function arcStroke(from: Point, to: Point, { radii, degrees, isLarge, isPositive }: Arc): Stroke | undefined {
  if (radii.includes(0)) return undefined;
  const [cos, sin] = direction(degrees);
  const [halfX, halfY] = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  const half: Point = [(cos * halfX + sin * halfY) / radii[0], (cos * halfY - sin * halfX) / radii[1]];
  const sine = length(...half);
  if (sine === 0 || (sine < FLATTEST_ARC && !isLarge)) return undefined;
  const cosine = sine > 1 - DIAMETER_ROUNDING ? 0 : (isLarge ? -1 : 1) * Math.sqrt((1 - sine) * (1 + sine));
  const sense = isPositive ? 1 : -1;
  const rise = (sense * cosine) / sine;
  const start: Point = [rise * half[1] - half[0], -rise * half[0] - half[1]];
  const placed = (x: number, y: number): Point => [
    cos * radii[0] * x - sin * radii[1] * y,
    sin * radii[0] * x + cos * radii[1] * y,
  ];
  const u = placed(...start);
  const v = placed(-sense * start[1], sense * start[0]);
  const center: Point = [from[0] - u[0], from[1] - u[1]];
  return { curve: { kind: 'ellipse', center, u, v }, from: 0, to: 2 * Math.atan2(sine, cosine) };
}

/** What one absolute command draws from `from` to its end, `to`. */
function segmentOf(command: string, values: readonly number[], from: Point, to: Point): Segment {
  if (command === 'M') return { type: 'move', to };
  if (command === 'A') {
    const [radiusX, radiusY, degrees, large, sweep] = values;
    const radii: Point = [Math.abs(radiusX), Math.abs(radiusY)];
    const stroke = arcStroke(from, to, { radii, degrees, isLarge: large !== 0, isPositive: sweep !== 0 });
    if (stroke) return { type: 'stroke', stroke, to };
  }
  if (command === 'Q' || command === 'C') {
    const points: Point[] = [[values[0], values[1]], ...(command === 'C' ? [[values[2], values[3]] as const] : []), to];
    if (points.some((point) => distance(from, point) > 0)) return { type: 'nurbs', points };
  }
  return { type: 'line', to };
}

function commandsOf(d: string): [string, ...number[]][] {
  const path = svgpath(d);
  const { err } = path as unknown as { err: string };
  if (err) {
    const position = /at pos (\d+)/.exec(err);
    const cause = err.replace(/^SvgPath: /, '').replace(/ ?\(at pos \d+\)/, '');
    throw inputFault(`The path data cannot be read: ${cause.replaceAll('param', 'number')}.`, {
      column: position ? Number(position[1]) + 1 : undefined,
    });
  }
  const commands: [string, ...number[]][] = [];
  path
    .abs()
    .unshort()
    .iterate((command) => void commands.push(command));
  if (commands.some(([, ...values]) => !values.every(Number.isFinite)))
    throw inputFault('The path data holds a number that is too large.');
  return commands;
}

export function segmentsOf(d: string): Segment[] {
  const segments: Segment[] = [];
  let [start, current]: Point[] = [
    [0, 0],
    [0, 0],
  ];
  let reach = 0;
  for (const [command, ...values] of commandsOf(d)) {
    let to: Point = [values.at(-2)!, values.at(-1)!];
    if (command === 'H') to = [values[0], current[1]];
    if (command === 'V') to = [current[0], values[0]];
    if (command === 'M') [start, reach] = [to, 0];
    if (command === 'Z' || distance(to, start) <= CLOSING_ROUNDING * reach) to = start;
    reach = Math.max(reach, length(...to));
    // The closing line has a number only where there is one.
    if (command === 'Z' && distance(current, to) > 0) segments.push({ type: 'line', to });
    segments.push(command === 'Z' ? { type: 'move', to } : segmentOf(command, values, current, to));
    current = to;
  }
  return segments;
}

/** The figure that SVG path data draws, with y up. Arcs stay ellipses, and Bézier curves stay as they are. */
export function figureOfPathData(d: string, staysOpen = false): Figure {
  return within({ path: ['d'] }, () => figureOfSegments(segmentsOf(d), staysOpen));
}
