import { inStretches, oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { BoxTree, clearBox, widenBox } from '../../math/boxTree.ts';
import { squaredDistance } from '../../math/space.ts';
import { nodesInBlock } from '../../mesh/cellNodes.ts';
import { elementTypeAt } from '../../mesh/elements.ts';
import { cornerCount, nodeCount, type Mesh } from '../../mesh/mesh.ts';
import { CellFrame } from '../cellFrame.ts';
import { FLAT } from './cellFlaws.ts';
import { CHECKING } from './checking.ts';

/** Three coordinates for each node, whatever the mesh's dimension. */
export function pointsInSpace({ points, dimension }: Mesh): Float64Array {
  if (dimension === 3) return points;
  const xyz = new Float64Array(1.5 * points.length);
  for (let from = 0, to = 0; from < points.length; from += 2, to += 3) {
    xyz[to] = points[from];
    xyz[to + 1] = points[from + 1];
  }
  return xyz;
}

/** An edge without length is meant in a spring or a cohesive cell, and so keeps its ends apart; in a triangle it is not. */
function shorten(squares: Float64Array, frame: CellFrame): void {
  const { nodes, block } = frame;
  const { edges, edgeCount, shape } = frame.skeleton;
  const ignored = shape === 'triangle' ? FLAT ** 2 * frame.longestSquared() : -1;
  let least = Infinity;
  for (let i = 0; i < 2 * edgeCount; i += 2) {
    const squared = frame.squared(edges[i], edges[i + 1]);
    const a = nodes[edges[i] / 3];
    const b = nodes[edges[i + 1] / 3];
    if (squared <= ignored || a === b) continue;
    if (squared < squares[a]) squares[a] = squared;
    if (squared < squares[b]) squares[b] = squared;
    if (squared < least) least = squared;
  }
  if (block.order === 1) return;
  for (let i = cornerCount(block); i < block.nodesPerCell; i++) {
    const node = block.nodes[block.nodesPerCell * frame.index + i];
    squares[node] = Math.min(squares[node], least / block.order ** 2);
  }
}

/**
 * For each node, the shortest edge that adjoins it, in cells of any dimension. It is 0 where there is none, and in a
 * cohesive or gasket element, so that no node counts as lying on those.
 */
export function* shortestEdges(mesh: Mesh): Work<Float64Array> {
  const lengths = new Float64Array(nodeCount(mesh)).fill(Infinity);
  for (const block of mesh.blocks) {
    const frame = new CellFrame(mesh, block);
    yield* inStretches(CHECKING, block.entities.length, (from, to) => {
      for (let index = from; index < to; index++) {
        frame.load(index);
        shorten(lengths, frame);
        if (elementTypeAt(mesh, block, index)?.role === 'interface')
          for (const node of nodesInBlock(block, index).nodes) lengths[node] = 0;
      }
    });
  }
  for (let node = 0; node < lengths.length; node++)
    lengths[node] = lengths[node] < Infinity ? Math.sqrt(lengths[node]) : 0;
  return lengths;
}

/**
 * For each node, the first that lies on it, within a share of the shortest edge at either: as a rule, itself. Every node is
 * that near to its leader, so no chain of near nodes can draw far ones together.
 */
export function* leadersOf(xyz: Float64Array, shortest: Float64Array, tolerance: number): Work<Int32Array> {
  const tree = yield* BoxTree.of(CHECKING, shortest.length, (node, boxes, at) => {
    if (shortest[node] > 0) widenBox(boxes, at, xyz, 3 * node, 0);
  });
  const leaders = new Int32Array(shortest.length).fill(-1);
  const box = new Float64Array(6);
  let leader = 0;
  const claim = (node: number): void => {
    if (leaders[node] >= 0) return;
    const reach = tolerance * Math.min(shortest[leader], shortest[node]);
    if (squaredDistance(xyz, 3 * leader, 3 * node) <= reach * reach) leaders[node] = leader;
  };
  yield* oneByOne(CHECKING, leaders.length, (node) => {
    if (leaders[node] >= 0) return;
    leaders[node] = leader = node;
    if (shortest[node] === 0) return;
    clearBox(box, 0);
    widenBox(box, 0, xyz, 3 * node, tolerance * shortest[node]);
    tree.search(box, claim);
  });
  return leaders;
}
