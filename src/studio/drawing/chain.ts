import type { Cut } from '../../kernel/geometry/corners.ts';
import { pointAt } from '../../kernel/geometry/curve.ts';
import { cornerSide, endOf, strokeOf, type Segment } from '../../kernel/geometry/segments.ts';
import { applyAffine, distance, invertAffine, type Point } from '../../kernel/math/plane.ts';
import { RECTANGLE_CORNERS, RECTANGLE_SIDES } from '../../study/geometry/cornered.ts';
import { staysOpen } from '../../study/geometry/path.ts';
import type { Shape } from '../../study/geometry/table.ts';
import { valueAt } from '../../study/valueAt.ts';
import type { DimensionPath } from '../sketch/dimensions.ts';
import type { Outline } from '../sketch/outlines.ts';
import type { Pair, Written } from './sums.ts';

/** A point that gives a shape, in its own coordinates. */
export interface Node {
  readonly name: string;
  readonly at: Point;
  /** Where its x and its y are written. The start of a closed subpath stands twice. */
  readonly paths: readonly [DimensionPath[], DimensionPath[]];
  /** The sides that meet in it. */
  before?: Link;
  after?: Link;
  /** What holds the key of its fillet or chamfer, where it can have one. */
  cut?: DimensionPath;
  /** The side that it steers, where it is the end of none. */
  readonly within?: Link;
}

/** A side of a shape, before its corners are cut. */
export interface Link {
  readonly side: string;
  /** The name of the side that a cut at its start makes. */
  readonly corner: string;
  readonly from: Node;
  readonly to: Node;
  readonly segment: Segment;
  /** Where it is written, if it is a segment of a path. */
  readonly path?: DimensionPath;
  /** The point on an arc or its centre, or the points of a curve between its ends. */
  readonly inner: Node[];
}

/** A shape as points joined by sides: one view of rectangles, polygons, splines and paths, for all that edits them. */
export interface Chain {
  readonly nodes: readonly Node[];
  readonly loops: readonly (readonly Link[])[];
}

function nodeAt(name: string, at: Point, path: DimensionPath, within?: Link): Node {
  return { name, at, paths: [[[...path, 0]], [[...path, 1]]], within };
}

function link(from: Node, to: Node, number: number, segment: Segment, path?: DimensionPath): Link {
  const made = { side: segment.name ?? String(number), corner: cornerSide(number), from, to, segment, path, inner: [] };
  return (from.after = to.before = made);
}

function rectangleChain({ from, to }: Shape & { type: 'rectangle' }): Chain {
  const nodes = RECTANGLE_CORNERS.map((corner): Node => {
    const [x, y] = [corner.endsWith('right'), corner.startsWith('top')].map((isHigh, axis) =>
      isHigh === to[axis] > from[axis] ? 'to' : 'from',
    );
    const at: Point = [{ from, to }[x][0], { from, to }[y][1]];
    return { name: corner.replace('-', ' '), at, paths: [[[x, 0]], [[y, 1]]], cut: ['corners', corner] };
  });
  const links = nodes.map((node, i) => {
    const next = nodes[(i + 1) % 4];
    return Object.assign(link(node, next, i, { type: 'line', to: next.at, name: RECTANGLE_SIDES[i] }), {
      corner: RECTANGLE_CORNERS[i],
    });
  });
  return { nodes, loops: [links] };
}

function pointsChain({ type, points }: Shape & { type: 'polygon' | 'polyline' | 'spline' }): Chain {
  const nodes = points.map((at, i) => nodeAt(`point ${i}`, at, ['points', i]));
  const links = nodes.slice(0, type === 'polyline' ? -1 : undefined).map((node, i) => {
    const next = nodes[(i + 1) % nodes.length];
    return link(node, next, i, type === 'spline' ? { type, points: [next.at] } : { type: 'line', to: next.at });
  });
  for (const [i, node] of nodes.entries())
    if (type !== 'spline' && node.before && node.after) node.cut = ['corners', String(i)];
  return { nodes, loops: [links] };
}

function innerNodes(within: Link, number: number): Node[] {
  const { segment, path = ['segments'] } = within;
  if ('points' in segment)
    return segment.points
      .slice(0, -1)
      .map((at, i) => nodeAt(`point ${number}.${i + 1}`, at, [...path, 'points', i], within));
  if (segment.type !== 'arc') return [];
  const key = segment.through ? 'through' : 'center';
  return [nodeAt(`arc ${number}`, segment[key]!, [...path, key], within)];
}

const isCuttable = (side?: Link): boolean => side?.segment.type === 'line' || side?.segment.type === 'arc';

function pathChain(segments: readonly Segment[], isOpen: boolean): Chain {
  const nodes: Node[] = [];
  const loops: Link[][] = [];
  let [sides, ends] = [0, 0];
  const starts = [...segments.keys()].filter((index) => segments[index].type === 'move');
  for (const [subpath, first] of starts.entries()) {
    const last = (starts[subpath + 1] ?? segments.length) - 1;
    if (last === first) continue;
    const endAt = (index: number): Node => {
      const segment = segments[index];
      const path: DimensionPath =
        'points' in segment ? ['segments', index, 'points', segment.points.length - 1] : ['segments', index, 'to'];
      return { ...nodeAt(`point ${ends}`, endOf(segment), path), cut: ['segments', index] };
    };
    const start = endAt(first);
    const links: Link[] = [];
    let current = start;
    for (let index = first + 1; index <= last; index++) {
      nodes.push(current);
      ends++;
      let end = endAt(index);
      if (index === last && distance(end.at, start.at) === 0) {
        start.paths.forEach((paths, axis) => paths.push(...end.paths[axis]));
        if (segments[index].fillet || segments[index].chamfer || !(segments[first].fillet || segments[first].chamfer))
          start.cut = end.cut;
        end = start;
      }
      const made = link(current, end, sides, segments[index], ['segments', index]);
      made.inner.push(...innerNodes(made, sides++));
      nodes.push(...made.inner);
      links.push(made);
      current = end;
    }
    if (current !== start) {
      nodes.push(current);
      ends++;
      if (!isOpen) links.push(link(current, start, sides++, { type: 'line', to: start.at }));
    }
    loops.push(links);
  }
  for (const node of nodes) if (!isCuttable(node.before) || !isCuttable(node.after)) node.cut = undefined;
  return { nodes, loops };
}

function makeChain(shape: Shape): Chain {
  if (shape.type === 'rectangle') return rectangleChain(shape);
  if (shape.type === 'path') return pathChain(shape.segments ?? [], staysOpen(shape));
  if ('points' in shape) return pointsChain(shape);
  return { nodes: shape.type === 'point' ? [nodeAt('point', shape.at, ['at'])] : [], loops: [] };
}

const chains = new WeakMap<Shape, Chain>();

export function chainOf({ shape }: Outline): Chain {
  if (!chains.has(shape)) chains.set(shape, makeChain(shape));
  return chains.get(shape)!;
}

export function nodeNamed(outline: Outline, name: string): Node | undefined {
  return chainOf(outline).nodes.find((node) => node.name === name);
}

export function nodeNearest(outline: Outline, to: Point): Node {
  return chainOf(outline).nodes.reduce((best, node) => (distance(node.at, to) < distance(best.at, to) ? node : best));
}

/** What the study has at a path, or else the default. */
export function writtenAt({ written, shape }: Outline, path: DimensionPath): Written {
  return (valueAt(written, path) ?? valueAt(shape, path)) as Written;
}

export function pairOf(outline: Outline, { paths }: Node): Pair {
  return [writtenAt(outline, paths[0][0]), writtenAt(outline, paths[1][0])];
}

export const CUT_KINDS = ['fillet', 'chamfer'] as const satisfies (keyof Cut)[];
export type CutKind = (typeof CUT_KINDS)[number];

export function cutKindOf({ written }: Outline, { cut }: Node): CutKind | undefined {
  return cut && CUT_KINDS.find((kind) => valueAt(written, [...cut, kind]) !== undefined);
}

/** The point of a side at a share of its parameter. */
export function pointAlong({ shape, figure, placement }: Outline, { from, segment, side }: Link, share: number): Point {
  // The sides of a closed spline depend on all its points, so they are taken from its figure.
  const isPlaced = shape.type === 'spline';
  const stroke = isPlaced ? figure.strokes.find((own) => own.side === side) : strokeOf(from.at, segment);
  if (!stroke) return from.at;
  const point = pointAt(stroke.curve, stroke.from + share * (stroke.to - stroke.from));
  return isPlaced ? applyAffine(invertAffine(placement), point) : point;
}

/** Where a point lies beside the chord of a side, as `besideChord` takes it. */
export function placeBeside({ from, to }: Link, [x, y]: Point): Point {
  const [dx, dy, px, py] = [to.at[0] - from.at[0], to.at[1] - from.at[1], x - from.at[0], y - from.at[1]];
  const squared = dx * dx + dy * dy;
  return [(px * dx + py * dy) / squared, (py * dx - px * dy) / squared];
}

/** The share of a shift that goes to one number of the shape. */
export interface Move {
  readonly path: DimensionPath;
  readonly by: number;
}

/** What changes when some ends shift: arcs keep their sweep, and control points stay with the ends that they steer. */
export function movesFor(shifts: ReadonlyMap<Node, Point>): Move[] {
  const all = new Map(shifts);
  for (const side of new Set([...shifts.keys()].flatMap(({ before, after }) => [before ?? [], after ?? []].flat()))) {
    const { from, to, inner, segment } = side;
    const [a, b] = [from, to].map((end): Point => shifts.get(end) ?? [0, 0]);
    if (segment.type === 'arc') {
      // The one end of a full circle sets its radius.
      if (distance(from.at, to.at) === 0) continue;
      const [along, across] = placeBeside(side, inner[0].at);
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      all.set(inner[0], [a[0] + along * dx - across * dy, a[1] + along * dy + across * dx]);
    } else if (from !== to && distance(a, b) === 0) {
      for (const node of inner) all.set(node, a);
    } else if (segment.type === 'nurbs' && inner.length > 1 && !segment.weights) {
      all.set(inner[0], a).set(inner.at(-1)!, b);
    }
  }
  const moves = [...all].flatMap(([{ paths }, shift]) =>
    paths.flatMap((own, axis) => own.map((path) => ({ path, by: shift[axis] }))),
  );
  // The corners of a rectangle share their numbers.
  return [...new Map(moves.map((move) => [move.path.join(), move])).values()];
}
