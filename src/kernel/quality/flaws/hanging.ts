import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { BoxTree, clearBox, widenBox } from '../../math/boxTree.ts';
import { distanceToSegment, distanceToTriangle, squaredDistance } from '../../math/space.ts';
import { nodesOfCell } from '../../mesh/cellNodes.ts';
import type { Flaw } from '../inspection.ts';
import { CHECKING, Finding } from './finding.ts';
import { seamKind, type Survey } from './survey.ts';
import { WELD_TOLERANCE } from './weldTolerance.ts';

/** Tells whether a node lies on a facet, away from its corners. A face is taken as a fan about the mean of its corners. */
function liesOn({ xyz, facets, shortest, leaders }: Survey): (node: number, facet: number) => boolean {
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

/** Corners of free facets that lie on other free facets. It adds the facets on both sides to `inContact`, meant or not. */
export function* hangingNodes(survey: Survey, inContact: Set<number>): Work<Flaw[]> {
  const { mesh, xyz, facets, free, shortest } = survey;
  const corners = new Int32Array(facets.mostCorners);
  const facetAt = new Int32Array(shortest.length).fill(-1);
  const tree = yield* BoxTree.of(CHECKING, free.length, (item, boxes, at) => {
    for (let i = facets.cornersOf(free[item], corners) - 1; i >= 0; i--) {
      widenBox(boxes, at, xyz, 3 * corners[i], 0);
      facetAt[corners[i]] = free[item];
    }
  });
  const isOn = liesOn(survey);
  const hanging = new Finding(mesh, 'hangingNodes');
  const hangs = new Uint8Array(shortest.length);
  const box = new Float64Array(6);
  let node = 0;
  let hosts: number[] = [];
  const test = (item: number): void => {
    const facet = free[item];
    if (!isOn(node, facet) || nodesOfCell(mesh, facets.cells[facet]).nodes.includes(node)) return;
    hangs[node] = 1;
    inContact.add(facet);
    if (seamKind(survey, facet, facetAt[node]) === 'crack') hosts.push(facets.cells[facet]);
  };
  yield* oneByOne(CHECKING, shortest.length, (next) => {
    if (facetAt[next] < 0) return;
    node = next;
    clearBox(box, 0);
    widenBox(box, 0, xyz, 3 * node, WELD_TOLERANCE * shortest[node]);
    tree.search(box, test);
    if (hosts.length === 0) return;
    hanging.add(hosts, [node]);
    hosts = [];
  });
  yield* oneByOne(CHECKING, inContact.size > 0 ? free.length : 0, (item) => {
    for (let i = facets.cornersOf(free[item], corners) - 1; i >= 0; i--)
      if (hangs[corners[i]]) inContact.add(free[item]);
  });
  return hanging.told(
    'node hangs',
    'nodes hang',
    `on ${facets.dimension === 3 ? 'a face' : 'an edge'} of another cell`,
  );
}
