import { inputFault } from '../../kernel/base/fault.ts';
import { endOf, strokeOf } from '../../kernel/geometry/segments.ts';
import type { PlainStroke } from '../../kernel/geometry/trim.ts';
import { direction, distance, length, type Point } from '../../kernel/math/plane.ts';
import { lineTrace, wholeEllipse } from '../drawing/traces.ts';
import { segmentsOf } from '../pathData.ts';
import type { XmlElement } from '../reading/xml.ts';
import { lengthOf, numbersIn } from './numbers.ts';

export interface Subpath {
  readonly strokes: readonly PlainStroke[];
  readonly isClosed: boolean;
}

/** An element's attributes, in a viewport of some size. */
export class Measures {
  readonly attributes: XmlElement['attributes'];
  private readonly port: Point;

  constructor({ attributes }: XmlElement, port: Point) {
    [this.attributes, this.port] = [attributes, port];
  }

  given(key: string): number | undefined {
    const text = this.attributes.get(key)?.trim();
    if (!text || text === 'auto') return undefined;
    const [width, height] = this.port;
    return lengthOf(
      text,
      /x|width/.test(key) ? width : /y|height/.test(key) ? height : length(width, height) / Math.SQRT2,
    );
  }

  pair(first: string, second: string): Point {
    return [this.given(first) ?? 0, this.given(second) ?? 0];
  }

  /** Either radius stands in for the other. */
  radii(): Point {
    const [x, y] = [this.given('rx'), this.given('ry')];
    return [x ?? y ?? 0, y ?? x ?? 0];
  }
}

function lines(points: readonly Point[]): Subpath[] {
  const strokes = points.slice(1).flatMap((to, i) => (distance(points[i], to) > 0 ? [lineTrace(points[i], to)] : []));
  return strokes.length > 0 ? [{ strokes, isClosed: distance(points[0], points.at(-1)!) === 0 }] : [];
}

function pointsOf({ attributes }: Measures): Point[] {
  const values = numbersIn(attributes.get('points') ?? '');
  if (values.length % 2 === 1) throw inputFault('The last of the points lacks its y.');
  return Array.from({ length: values.length / 2 }, (_, i) => [values[2 * i], values[2 * i + 1]]);
}

function rect(measures: Measures): Subpath[] {
  const [[x, y], [width, height], radii] = [
    measures.pair('x', 'y'),
    measures.pair('width', 'height'),
    measures.radii(),
  ];
  if (!(width > 0 && height > 0)) return [];
  const [rx, ry] = radii.every((radius) => radius > 0)
    ? [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)]
    : [0, 0];
  const [left, right, top, bottom] = [x + rx, x + width - rx, y + ry, y + height - ry];
  // prettier-ignore
  const centres: Point[] = [[right, top], [right, bottom], [left, bottom], [left, top]];
  const strokes = centres.flatMap((center, i): PlainStroke[] => {
    const [cos, sin] = direction(90 * (i - 1));
    const [u, v]: Point[] = [
      [rx * cos, ry * sin],
      [-rx * sin, ry * cos],
    ];
    const [from, to] = [centres.at(i - 1)!, center].map((own): Point => [own[0] + u[0], own[1] + u[1]]);
    const side = distance(from, to) > 1e-12 * (width + height) ? [lineTrace(from, to)] : [];
    return rx > 0 ? [...side, { curve: { kind: 'ellipse', center, u, v }, from: 0, to: Math.PI / 2 }] : side;
  });
  return [{ strokes, isClosed: true }];
}

function oval(measures: Measures, radii: Point): Subpath[] {
  return radii.every((radius) => radius > 0)
    ? [{ strokes: [wholeEllipse(measures.pair('cx', 'cy'), radii)], isClosed: true }]
    : [];
}

function path({ attributes }: Measures): Subpath[] {
  const d = attributes.get('d')?.trim();
  const subpaths: { strokes: PlainStroke[]; isClosed: boolean }[] = [];
  let start: Point = [0, 0];
  let current = start;
  for (const segment of d && d !== 'none' ? segmentsOf(d) : []) {
    if (segment.type === 'move') {
      subpaths.push({ strokes: [], isClosed: false });
      start = segment.to;
    } else {
      const stroke = strokeOf(current, segment);
      if (stroke) subpaths.at(-1)!.strokes.push(stroke as PlainStroke);
    }
    current = endOf(segment);
    subpaths.at(-1)!.isClosed = distance(current, start) === 0;
  }
  return subpaths.filter(({ strokes }) => strokes.length > 0);
}

/** What each element draws, in its own coordinates. */
export const SHAPES = new Map<string, (measures: Measures) => Subpath[]>([
  ['path', path],
  ['rect', rect],
  ['circle', (measures) => oval(measures, measures.pair('r', 'r'))],
  ['ellipse', (measures) => oval(measures, measures.radii())],
  ['line', (measures) => lines([measures.pair('x1', 'y1'), measures.pair('x2', 'y2')])],
  ['polyline', (measures) => lines(pointsOf(measures))],
  ['polygon', (measures) => lines([...pointsOf(measures), ...pointsOf(measures).slice(0, 1)])],
]);
