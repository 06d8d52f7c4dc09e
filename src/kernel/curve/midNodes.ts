import { jetAt, middleParameter } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { edgesOf, type Edges } from '../mesh/edges.ts';
import { triangleMesh, blockOf, nodeCount, type Mesh } from '../mesh/mesh.ts';

/** A quadratic mesh in the making, whose mid-nodes may still move. That of edge e is node `firstMidNode + e`. */
export interface MidNodes {
  readonly mesh: Mesh;
  readonly edges: Edges;
  readonly firstMidNode: number;
  /** For each line, its mid-node's parameter on the curve. */
  readonly middles: Float64Array;
  /** The edges whose mid-nodes were put on a curve. */
  readonly curvedEdges: readonly number[];
}

/** Puts every mid-node at the middle of its edge, and returns the six nodes of each triangle. */
function placeAtMiddles(
  corners: Int32Array,
  ofSide: Int32Array,
  firstMidNode: number,
  points: Float64Array,
): Int32Array {
  const nodes = new Int32Array(2 * corners.length);
  for (let side = 0; side < corners.length; side++) {
    const corner = side % 3;
    const from = corners[side];
    const to = corners[corner === 2 ? side - 2 : side + 1];
    const middle = firstMidNode + ofSide[side];
    nodes[2 * side - corner] = from;
    nodes[2 * side - corner + 3] = middle;
    points[2 * middle] = (points[2 * from] + points[2 * to]) / 2;
    points[2 * middle + 1] = (points[2 * from + 1] + points[2 * to + 1]) / 2;
  }
  return nodes;
}

/** Gives each edge of a mesh of straight triangles a mid-node: on the true curve for a line, else at its middle. */
export function addMidNodes(model: Model, linear: Mesh): MidNodes {
  const triangles = blockOf(linear, 'triangle');
  const lines = blockOf(linear, 'line');
  const edges = edgesOf(linear);
  const firstMidNode = nodeCount(linear);
  const points = new Float64Array(2 * (firstMidNode + edges.count));
  points.set(linear.points);
  const nodes = placeAtMiddles(triangles.nodes, edges.ofSide, firstMidNode, points);

  const lineNodes = new Int32Array(3 * lines.entities.length);
  const middles = new Float64Array(lines.entities.length);
  const curvedEdges: number[] = [];
  for (let line = 0; line < middles.length; line++) {
    const middle = firstMidNode + edges.ofSide[edges.sideOfLine[line]];
    lineNodes[3 * line] = lines.nodes[2 * line];
    lineNodes[3 * line + 1] = lines.nodes[2 * line + 1];
    lineNodes[3 * line + 2] = middle;
    if (!lines.parameters) continue;
    const { curve } = model.edges[lines.entities[line]];
    middles[line] = middleParameter(curve, lines.parameters[2 * line], lines.parameters[2 * line + 1]);
    if (curve.kind === 'line') continue;
    [points[2 * middle], points[2 * middle + 1]] = jetAt(curve, middles[line]);
    curvedEdges.push(edges.ofSide[edges.sideOfLine[line]]);
  }
  const { entities, parameters } = lines;
  const mesh = triangleMesh(
    points,
    { nodes, entities: triangles.entities },
    { nodes: lineNodes, entities, parameters },
    linear.groups,
    2,
  );
  return { mesh, edges, firstMidNode, middles, curvedEdges };
}
