import { jetAt, type Curve } from '../geometry/curve.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { boxAround, type Point } from '../math/plane.ts';
import { triangleMesh, type Mesh } from '../mesh/mesh.ts';

/**
 * A model and a mesh of it, by hand. The first `rim` points run anticlockwise round the boundary. The side from the
 * first to the second, which lie at (∓1, 0), is an arc that bulges into the domain by `sagitta`, unless that is 0.
 */
export function handMade(points: Point[], rim: number, cells: number[], sagitta = 0): { model: Model; mesh: Mesh } {
  const edges = points.slice(0, rim).map((from, start) => {
    const end = (start + 1) % rim;
    const straight = { curve: { kind: 'line', from, to: points[end] } satisfies Curve, from: 0, to: 1 };
    const stretch = start === 0 && sagitta > 0 ? arc(sagitta) : straight;
    return { ...stretch, start, end, left: 0, right: NO_FACE, chords: [stretch.from, stretch.to] };
  });
  const coordinates = Float64Array.from(points.flat());
  const lines = {
    nodes: Int32Array.from(edges.flatMap(({ start, end }) => [start, end])),
    entities: Int32Array.from(edges.keys()),
    parameters: Float64Array.from(edges.flatMap(({ from, to }) => [from, to])),
  };
  const triangles = { nodes: Int32Array.from(cells), entities: new Int32Array(cells.length / 3) };
  const box = boxAround(coordinates);
  return {
    model: {
      corners: points.slice(0, rim),
      edges,
      faces: [{ area: 0 }],
      looseCorners: [],
      guides: [],
      groups: [],
      box,
      tolerance: 1e-12,
    },
    mesh: triangleMesh(coordinates, triangles, lines, []),
  };
}

function arc(sagitta: number): { curve: Curve; from: number; to: number } {
  const radius = (1 + sagitta ** 2) / (2 * sagitta);
  const half = Math.asin(1 / radius);
  return {
    curve: { kind: 'ellipse', center: [0, sagitta - radius], u: [0, radius], v: [radius, 0] },
    from: -half,
    to: half,
  };
}

/** A box over the arc, with one inner point that makes the triangle on the arc as flat as wanted. */
export function underArc(sagitta: number, apex: Point): { model: Model; mesh: Mesh } {
  // prettier-ignore
  return handMade([[-1, 0], [1, 0], [1, 2], [-1, 2], apex], 4, [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4], sagitta);
}

/** How far the furthest mid-node of a line lies from the middle of its curve. */
export function midNodeMiss(model: Model, { points, blocks }: Mesh): number {
  const { nodes, entities, parameters } = blocks[1];
  const misses = [...entities].map((edge, line) => {
    const [x, y] = jetAt(model.edges[edge].curve, (parameters![2 * line] + parameters![2 * line + 1]) / 2);
    return Math.hypot(points[2 * nodes[3 * line + 2]] - x, points[2 * nodes[3 * line + 2] + 1] - y);
  });
  return Math.max(...misses);
}
