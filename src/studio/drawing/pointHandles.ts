import { distance, type Point } from '../../kernel/math/plane.ts';
import { valueAt } from '../../study/valueAt.ts';
import { rounded, roundedPoint, tidySum } from '../rounding.ts';
import { expressionAt, isPlain, type Change } from '../sketch/dimensions.ts';
import type { Handle } from '../sketch/handles.ts';
import type { Outline } from '../sketch/outlines.ts';
import { useDocument } from '../store/document.ts';
import { chainOf, movesFor, placeBeside, type Link, type Node } from './chain.ts';
import { cutAt } from './cuts.ts';
import { middleOf } from './pointEdits.ts';
import { besideChord } from './sums.ts';

/** The centre of an arc must stay equally far from both its ends. */
function allowed({ within }: Node, to: Point): Point {
  if (within?.segment.type !== 'arc' || !within.segment.center || distance(within.from.at, within.to.at) === 0)
    return to;
  const [x, y] = besideChord([...within.from.at], [...within.to.at], [0.5, placeBeside(within, to)[1]]);
  return [Number(x), Number(y)];
}

/** The changes that put a point somewhere. What follows it does so only in plain numbers, since expressions follow by themselves. */
export function changesToPlace(outline: Outline, node: Node, wanted: Point): Change[] {
  const to = allowed(node, wanted);
  const [dx, dy] = [0, 1].map((axis) =>
    expressionAt(useDocument.getState().study, outline, node.paths[axis][0]) ? 0 : to[axis] - node.at[axis],
  );
  const own = node.paths.flatMap((paths, axis) => paths.map((path) => ({ path, value: to[axis] })));
  const taken = new Set(own.map(({ path }) => path.join()));
  const following = movesFor(new Map([[node, [dx, dy]]]))
    .filter(({ path }) => !taken.has(path.join()) && isPlain(valueAt(outline.written, path)))
    .map(({ path, by }) => ({ path, value: tidySum(valueAt(outline.shape, path) as number, by) }));
  return [...own, ...following];
}

/** The points of a side in order, with its ends. */
const pointsAlong = ({ from, inner, to }: Link): Node[] => [from, ...inner, to];

/** The points before and after one along its sides. */
export function neighboursOf(node: Node): Node[] {
  const { before, after, within } = node;
  if (!within)
    return [before && pointsAlong(before).at(-2), after && pointsAlong(after)[1]].flatMap((own) => own ?? []);
  const index = within.inner.indexOf(node);
  return [pointsAlong(within)[index], pointsAlong(within)[index + 2]];
}

function nodeHandle(outline: Outline, node: Node): Handle {
  const { name, at, within } = node;
  const isOffCurve = within?.segment.type === 'nurbs' || (within?.segment.type === 'arc' && within.segment.center);
  const [before, after] = isOffCurve ? neighboursOf(node) : [];
  return {
    name,
    kind: within ? 'inner' : 'point',
    at,
    tie: isOffCurve ? [before.at, at, after.at] : undefined,
    changes: ({ to, step }) => changesToPlace(outline, node, roundedPoint(to, step)),
  };
}

/** On the middle of a fillet or a chamfer, which grows as it is drawn away from its corner. */
function cutHandle(outline: Outline, node: Node): Handle | undefined {
  const cut = cutAt(outline, node);
  if (!cut) return undefined;
  const { middle, size, path, kind } = cut;
  const way: Point = [middle[0] - node.at[0], middle[1] - node.at[1]];
  return {
    name: `${kind} at ${node.name}`,
    kind: 'cut',
    at: middle,
    way,
    changes({ to, step }) {
      const share = ((to[0] - node.at[0]) * way[0] + (to[1] - node.at[1]) * way[1]) / (way[0] ** 2 + way[1] ** 2);
      return [{ path, value: rounded(Math.max(step, share * size), step) }];
    },
  };
}

/** A place where a point can be inserted. A spline has one between each two of its points. */
export interface Gap {
  readonly name: string;
  readonly side: Link;
  readonly index: number;
  readonly span: number;
}

export function gapsOf(outline: Outline): Gap[] {
  return chainOf(outline)
    .loops.flat()
    .flatMap((side) => {
      const passed = side.segment.type === 'spline' ? pointsAlong(side) : [side.from, side.to];
      return passed.slice(1).map(({ at }, index) => ({
        name: `middle after ${passed[index].name}`,
        side,
        index,
        span: distance(passed[index].at, at),
      }));
    });
}

/** In pixels. Handles closer than this would hide the shape and leave no rim to drag it by. */
export const LEAST_SPACING = 12;
/** In pixels: the shortest side that offers its middle. */
const LEAST_SPLIT = 64;

/** The handles of a shape's points, cuts and middles that have room, given the length of a pixel in its own coordinates. */
export function pointHandles(outline: Outline, pixel: number): Handle[] {
  const isApart = (a: Point, b: Point): boolean => distance(a, b) >= LEAST_SPACING * pixel;
  const nodes = chainOf(outline).nodes.filter((node) => {
    const neighbours = neighboursOf(node);
    return neighbours.length === 0 || neighbours.some(({ at }) => isApart(at, node.at));
  });
  const cuts = nodes.flatMap((node) => {
    const handle = cutHandle(outline, node);
    return handle && distance(handle.at, node.at) >= (LEAST_SPACING / 2) * pixel ? handle : [];
  });
  // A rectangle has handles of its own on its corners and sides, and an arc has one in its middle.
  if (outline.shape.type === 'rectangle') return cuts;
  const middles = gapsOf(outline)
    .filter(({ side, span }) => span >= LEAST_SPLIT * pixel && side.segment.type !== 'arc')
    .map(({ name, side, index }): Handle => ({
      name,
      kind: 'middle',
      at: middleOf(outline, side, index),
      changes: () => [],
    }));
  return [...middles, ...cuts, ...nodes.map((node) => nodeHandle(outline, node))];
}
