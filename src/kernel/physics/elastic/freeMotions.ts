import { inputFault } from '../../base/fault.ts';
import { dofsOf, type Space } from '../../fem/space.ts';
import { pointAt, tangentAt } from '../../geometry/curve.ts';
import { NO_FACE, type Model } from '../../geometry/model.ts';
import { DisjointSets } from '../../math/disjointSets.ts';
import { boxAround, diagonal, distance, length, middleOfBox, type Point } from '../../math/plane.ts';
import { markersOf } from '../../mesh/groups.ts';
import { nearestNode } from '../../mesh/locate.ts';
import { cellBlocks } from '../../mesh/mesh.ts';
import { AXES, type ElasticCondition, type ElasticProblem } from './problem.ts';
import { edgesOnAxis } from './supports.ts';
import { pointText } from './wording.ts';

/** Of a part's size: supports with a shorter lever leave a stiffness below the rounding of the matrix. */
const SHORTEST_LEVER = 1e-7;
/** Along each chord. Three normals of a curve meet in one point only where it is a circle. */
const TRIED_SHARES = [0.1, 0.5, 0.9];

/** That a point cannot move along a unit vector. */
interface Hold {
  readonly face: number;
  readonly point: Point;
  readonly direction: Point;
}

/** Faces that hang together along edges, and how they can move without strain. */
export interface FreePart {
  readonly faces: readonly number[];
  /** A point of its outline. */
  readonly point: Point;
  /** Of its independent rigid motions. */
  readonly count: number;
  /** In words, after "it can". */
  readonly motion: string;
}

type Row = readonly [x: number, y: number, moment: number];

const axisOf = (axis: number): Point => (axis === 0 ? [1, 0] : [0, 1]);

function holdsOnEdges(
  problem: ElasticProblem,
  { edges, displacement, sliding, spring, shearSpring }: ElasticCondition,
) {
  const onAxis = edgesOnAxis(problem);
  return edges.flatMap((edge) => {
    const { curve, chords, left: face } = problem.model.edges[edge];
    const parameters = chords
      .slice(1)
      .flatMap((to, i) => TRIED_SHARES.map((share) => chords[i] + share * (to - chords[i])));
    return parameters.flatMap((t): Hold[] => {
      const [point, [dx, dy]] = [pointAt(curve, t), tangentAt(curve, t)];
      const [x, y] = [dx / length(dx, dy), dy / length(dx, dy)];
      const [across, along] = [spring, shearSpring].map((k) => k && !onAxis.includes(edge) && k.at(...point) > 0);
      const directions = AXES.filter((axis) => displacement?.[axis]).map(axisOf);
      if (sliding || across) directions.push([y, -x]);
      if (along) directions.push([x, y]);
      return directions.map((direction) => ({ face, point, direction }));
    });
  });
}

/** A support at a point holds the nearest node. */
function holdsAtPoint(space: Space, { at, displacement }: ElasticCondition): Hold[] {
  if (!at || !displacement) return [];
  const node = nearestNode(space.points, ...at);
  const point: Point = [space.points[2 * node], space.points[2 * node + 1]];
  const [face] = cellBlocks(space.mesh).flatMap(({ shape, entities }) => {
    const { perCell, indices } = dofsOf(space, shape);
    const slot = indices.indexOf(node);
    return slot < 0 ? [] : entities[Math.floor(slot / perCell)];
  });
  return AXES.filter((axis) => displacement[axis]).map((axis) => ({ face, point, direction: axisOf(axis) }));
}

/** An orthonormal basis of the rows, by Gram and Schmidt's method with the longest row first. */
function spanOf(given: readonly Row[]): Row[] {
  const basis: Row[] = [];
  for (let rows = given; rows.length > 0 && basis.length < 3;) {
    const longest = rows.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a));
    const size = Math.hypot(...longest);
    if (size <= SHORTEST_LEVER) break;
    const [x, y, m] = longest.map((part) => part / size);
    basis.push([x, y, m]);
    rows = rows.map(([a, b, c]): Row => {
      const share = a * x + b * y + c * m;
      return [a - share * x, b - share * y, c - share * m];
    });
  }
  return basis;
}

function slideText(x: number, y: number): string {
  const size = length(x, y) * (x < 0 ? -1 : 1);
  const axis = [y, x].findIndex((across) => Math.abs(across / size) <= SHORTEST_LEVER);
  return `slide along ${axis < 0 ? pointText([x / size, y / size], 100) : 'xy'[axis]}`;
}

function motionOf(holds: readonly Hold[], outline: readonly Point[]): Pick<FreePart, 'count' | 'motion'> {
  const box = boxAround(outline.flat());
  const [[cx, cy], size] = [middleOfBox(box), diagonal(box)];
  const held = spanOf(
    holds.map(({ point: [x, y], direction: [dx, dy] }) => [dx, dy, ((x - cx) * dy - (y - cy) * dx) / size]),
  );
  const count = 3 - held.length;
  if (count === 0) return { count, motion: '' };
  if (count === 3) return { count, motion: 'slide in any direction, and turn' };
  const [p, q] = held;
  if (count === 2)
    return { count, motion: `${slideText(p[1], -p[0])}, and turn about ${pointText(holds[0].point, size)}` };
  const [x, y, turn] = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
  if (Math.abs(turn) <= SHORTEST_LEVER) return { count, motion: slideText(x, y) };
  return { count, motion: `turn about ${pointText([cx - (size * y) / turn, cy + (size * x) / turn], size)}` };
}

/** A ring cannot widen or turn without strain. */
function axialMotionOf(holds: readonly Hold[]): Pick<FreePart, 'count' | 'motion'> {
  const isHeld = holds.some(({ direction }) => Math.abs(direction[1]) > SHORTEST_LEVER);
  return { count: +!isHeld, motion: 'slide along y, the axis' };
}

function outlineOf(model: Model, isIn: (face: number) => boolean): Point[] {
  const edges = model.edges.filter(({ left, right }) => right === NO_FACE && isIn(left));
  return edges.flatMap(({ curve, chords }) => chords.map((t) => pointAt(curve, t)));
}

/** The parts that the supports leave free to move. Parts that touch only in a point do not hold one another. */
export function freeParts(problem: ElasticProblem, space: Space): FreePart[] {
  const { model, conditions, idealisation } = problem;
  const parts = new DisjointSets(model.faces.length);
  for (const { left, right } of model.edges) if (right !== NO_FACE) parts.join(left, right);
  const holds = conditions.flatMap((own) => [...holdsOnEdges(problem, own), ...holdsAtPoint(space, own)]);
  const faces = [...model.faces.keys()];
  return faces.flatMap((part) => {
    if (parts.find(part) !== part) return [];
    const isIn = (face: number): boolean => parts.find(face) === part;
    const [own, outline] = [holds.filter(({ face }) => isIn(face)), outlineOf(model, isIn)];
    const free = idealisation === 'axisymmetric' ? axialMotionOf(own) : motionOf(own, outline);
    return free.count > 0 ? { ...free, faces: faces.filter(isIn), point: outline[0] } : [];
  });
}

function hingeOf(model: Model, { faces }: FreePart): Point | undefined {
  const cornersOf = (isOwn: boolean): Point[] =>
    model.edges.filter(({ left }) => faces.includes(left) === isOwn).map(({ start }) => model.corners[start]);
  const others = cornersOf(false);
  return cornersOf(true).find((corner) => others.some((other) => distance(corner, other) <= model.tolerance));
}

/** Throws a fault that names the first part that can move freely, and its motion. */
export function refuseFreeParts(problem: ElasticProblem, space: Space): void {
  const { model } = problem;
  const [first, ...rest] = freeParts(problem, space);
  if (!first) return;
  const markers = markersOf(space.mesh.groups, 2);
  const told = ({ faces, motion }: FreePart): string => {
    const name = faces.length < model.faces.length && markers.get(faces[0])?.name;
    return `The part ${name ? `"${name}" ` : ''}can move freely: it can ${motion}.`;
  };
  const hinge = hingeOf(model, first);
  const hinged = hinge
    ? [`It touches the rest only at ${pointText(hinge, diagonal(model.box))}, a hinge that can carry no load.`]
    : [];
  const others = rest.length > 2 ? [`So can ${rest.length} more parts.`] : rest.map(told);
  throw inputFault(
    [told(first), ...hinged, ...others].join(' '),
    { path: ['physics', 'conditions'], point: hinge ?? first.point },
    hinge ? 'Let the parts overlap, or support this one.' : 'Add a "displacement" that stops this motion.',
  );
}
