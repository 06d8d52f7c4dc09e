import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { BoxTree, clearBox, widenBox } from '../../math/boxTree.ts';
import { distanceToSegment, distanceToTriangle, squaredDistance } from '../../math/space.ts';
import { nodesOfCell } from '../../mesh/cellNodes.ts';
import { FacetFrame } from '../facetFrame.ts';
import { CHECKING } from './checking.ts';
import { partOf, type Gap, type Layout } from './layout.ts';
import { WELD_TOLERANCE } from './weldTolerance.ts';

/** The cosine below which two facets face each other. */
const FACING = -0.9;

/** A corner of free facets that lies on others. */
export interface Hanging {
  readonly node: number;
  /** The facets that it lies on, and the free facets that it is a corner of. */
  readonly hosts: readonly number[];
  readonly own: readonly number[];
  readonly kind: Gap;
}

/** Tells whether a node lies on a facet, away from its corners. A face is taken as a fan about the mean of its corners. */
function liesOn({ xyz, facets, shortest, leaders }: Layout): (node: number, facet: number) => boolean {
  const corners = new Int32Array(facets.mostCorners);
  const local = new Float64Array(3 * facets.mostCorners + 6);
  const normal = new Float64Array(3);
  const [point, mean, first] = [0, 3, 6];
  return (node, facet) => {
    const count = facets.cornersOf(facet, corners);
    for (let i = 0; i < count; i++) if (leaders[corners[i]] === leaders[node]) return false;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = 0; i < count; i++)
        sum += local[first + 3 * i + axis] = xyz[3 * corners[i] + axis] - xyz[3 * node + axis];
      local[mean + axis] = sum / count;
    }
    let nearest = Infinity;
    let reach = WELD_TOLERANCE * shortest[node];
    for (let a = first + 3 * count - 3, b = first; b < first + 3 * count; a = b, b += 3) {
      if (squaredDistance(local, point, b) <= (WELD_TOLERANCE * shortest[node]) ** 2) return false;
      reach = Math.min(reach, WELD_TOLERANCE * Math.sqrt(squaredDistance(local, a, b)));
      const distance =
        count > 2 ? distanceToTriangle(local, point, a, b, mean, normal) : distanceToSegment(local, point, a, b);
      nearest = Math.min(nearest, distance);
    }
    return nearest <= reach;
  };
}

function* hostsOf(layout: Layout): Work<Map<number, number[]>> {
  const { mesh, xyz, facets, free, shortest } = layout;
  const corners = new Int32Array(facets.mostCorners);
  const isFree = new Uint8Array(shortest.length);
  const tree = yield* BoxTree.of(CHECKING, free.length, (item, boxes, at) => {
    for (let i = facets.cornersOf(free[item], corners) - 1; i >= 0; i--) {
      widenBox(boxes, at, xyz, 3 * corners[i], 0);
      isFree[corners[i]] = 1;
    }
  });
  const isOn = liesOn(layout);
  const hosts = new Map<number, number[]>();
  const box = new Float64Array(6);
  let node = 0;
  const test = (item: number): void => {
    if (isOn(node, free[item]) && !nodesOfCell(mesh, facets.cells[free[item]]).nodes.includes(node))
      hosts.set(node, [...(hosts.get(node) ?? []), free[item]]);
  };
  yield* oneByOne(CHECKING, isFree.length, (next) => {
    if (!isFree[next]) return;
    node = next;
    clearBox(box, 0);
    widenBox(box, 0, xyz, 3 * node, WELD_TOLERANCE * shortest[node]);
    tree.search(box, test);
  });
  return hosts;
}

/** Named facets side by side, where a crack comes out on a boundary, make no slit: they must face each other. */
export function* findHanging(layout: Layout): Work<Hanging[]> {
  const { mesh, facets, free, named } = layout;
  const found = [...(yield* hostsOf(layout))];
  if (found.length === 0) return [];
  const ownOf = new Map(found.map(([node]): [number, number[]] => [node, []]));
  const corners = new Int32Array(facets.mostCorners);
  yield* oneByOne(CHECKING, free.length, (item) => {
    for (let i = facets.cornersOf(free[item], corners) - 1; i >= 0; i--) ownOf.get(corners[i])?.push(free[item]);
  });
  const [first, second] = [new FacetFrame(mesh, facets), new FacetFrame(mesh, facets)];
  const makeSlit = (a: number, b: number): boolean => {
    if (!named.has(a) || !named.has(b)) return false;
    if (facets.dimension < mesh.dimension) return true;
    first.load(a);
    second.load(b);
    const dot = first.area.reduce((sum, value, axis) => sum + value * second.area[axis], 0);
    return dot < FACING * Math.hypot(...first.area) * Math.hypot(...second.area);
  };
  const hanging: Hanging[] = [];
  yield* oneByOne(CHECKING, found.length, (index) => {
    const [node, hosts] = found[index];
    const own = ownOf.get(node)!;
    const isContact = hosts.every((host) => partOf(mesh, facets.nodesOf(host)[0]) !== partOf(mesh, node));
    const isSlit = hosts.some((host) => own.some((facet) => makeSlit(host, facet)));
    hanging.push({ node, hosts, own, kind: isContact ? 'contact' : isSlit ? 'slit' : 'crack' });
  });
  return hanging;
}
