import { inputFault } from '../../base/fault.ts';
import { pointText } from '../../base/wording.ts';
import type { Space } from '../../fem/space.ts';
import type { Model } from '../../geometry/model.ts';
import { AXES, boxAround, diagonal, distance, length, middleOfBox, type Point } from '../../math/plane.ts';
import { markersOf } from '../../mesh/groups.ts';
import type { ElasticCondition, ElasticProblem } from './problem.ts';
import { freeBeside, heldNode, partsOf, SHORTEST_LEVER, spanOf, stationsOn } from './rigidParts.ts';
import { edgesOnAxis } from './supports.ts';

/** That a point cannot move along a unit vector. */
interface Hold {
  readonly face: number;
  readonly point: Point;
  readonly direction: Point;
}

/** Faces that hang together along edges, and how they can move without strain. */
interface FreePart {
  readonly faces: readonly number[];
  /** A point of its outline. */
  readonly point: Point;
  /** Of its independent rigid motions. */
  readonly count: number;
  /** In words, after "it can". */
  readonly motion: string;
}

const axisOf = (axis: number): Point => (axis === 0 ? [1, 0] : [0, 1]);

function holdsOnEdges(
  problem: ElasticProblem,
  { edges, displacement, sliding, spring, shearSpring }: ElasticCondition,
) {
  const onAxis = edgesOnAxis(problem);
  return edges.flatMap((edge) => {
    const face = problem.model.edges[edge].left;
    return stationsOn(problem.model.edges[edge]).flatMap(({ point, tangent: [x, y] }): Hold[] => {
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
  const { point, face } = heldNode(space, at);
  return AXES.filter((axis) => displacement[axis]).map((axis) => ({ face, point, direction: axisOf(axis) }));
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
  const [x, y, turn] = freeBeside(p, q);
  if (Math.abs(turn) <= SHORTEST_LEVER) return { count, motion: slideText(x, y) };
  return { count, motion: `turn about ${pointText([cx - (size * y) / turn, cy + (size * x) / turn], size)}` };
}

/** A ring cannot widen or turn without strain. */
function axialMotionOf(holds: readonly Hold[]): Pick<FreePart, 'count' | 'motion'> {
  const isHeld = holds.some(({ direction }) => Math.abs(direction[1]) > SHORTEST_LEVER);
  return { count: +!isHeld, motion: 'slide along y, the axis' };
}

/** The parts that the supports leave free to move. Parts that touch only in a point do not hold one another. */
function freeParts(problem: ElasticProblem, space: Space): FreePart[] {
  const { model, conditions, idealisation } = problem;
  const holds = conditions.flatMap((own) => [...holdsOnEdges(problem, own), ...holdsAtPoint(space, own)]);
  return partsOf(model).flatMap(({ faces, outline }) => {
    const own = holds.filter(({ face }) => faces.includes(face));
    const free = idealisation === 'axisymmetric' ? axialMotionOf(own) : motionOf(own, outline);
    return free.count > 0 ? { ...free, faces, point: outline[0] } : [];
  });
}

/** The corners at which a part touches others. */
function contactsOf(model: Model, { faces }: FreePart): Point[] {
  const cornersOf = (isOwn: boolean): Point[] =>
    model.edges.filter(({ left }) => faces.includes(left) === isOwn).map(({ start }) => model.corners[start]);
  const others = cornersOf(false);
  return cornersOf(true).filter((corner) => others.some((other) => distance(corner, other) <= model.tolerance));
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
  const contacts = contactsOf(model, first);
  const hinge = contacts.at(0);
  const touch =
    hinge && contacts.length === 1
      ? `at ${pointText(hinge, diagonal(model.box))}, a hinge that can carry no load`
      : 'at points or along cracks, which carry no load';
  const hinged = hinge ? [`It touches the rest only ${touch}.`] : [];
  const others = rest.length > 2 ? [`So can ${rest.length} more parts.`] : rest.map(told);
  throw inputFault(
    [told(first), ...hinged, ...others].join(' '),
    { path: ['physics', 'conditions'], point: hinge ?? first.point },
    hinge
      ? 'Join the parts along a side, or support this one.'
      : 'Fix a side, or hold it by a roller or a "displacement".',
  );
}
