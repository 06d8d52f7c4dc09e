import { applyAffine, boxAround, diagonal, distance, nodePoint, type Point } from '../math/plane.ts';
import { forEachNodePair, MATCH_SLACK, type SidePair } from '../mesh/matching.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';

/** Two things that should be the same, by how much they differ, and where. */
export interface Mismatch {
  readonly gap: number;
  readonly point: Point;
}

/** Sides may differ by the slack, and so may each of two corners from its place. */
const SLACKS = 3;
/** Of its length: how far a line may differ from one that it stands for, which tells where lines are under the slack. */
const SAME_LENGTH = 0.1;

function slackOf({ points }: Mesh): number {
  const box = boxAround(points);
  return SLACKS * Math.max(MATCH_SLACK * diagonal(box), 128 * Number.EPSILON * Math.max(...box.map(Math.abs)));
}

function lineLengths(mesh: Mesh): { lengthOf: (line: number) => number; startOf: (line: number) => Point } {
  const { nodes, nodesPerCell } = blockOf(mesh, 'line');
  const startOf = (line: number): Point => nodePoint(mesh.points, nodes[nodesPerCell * line]);
  return {
    startOf,
    lengthOf: (line) => distance(startOf(line), nodePoint(mesh.points, nodes[nodesPerCell * line + 1])),
  };
}

/** The node that the pair's map takes farthest from its mate, unless all are matched. */
export function pairMismatch(mesh: Mesh, pair: SidePair): Mismatch | undefined {
  const { nodes, nodesPerCell } = blockOf(mesh, 'line');
  let worst: Mismatch = { gap: 0, point: [0, 0] };
  forEachNodePair(pair, nodes, nodesPerCell, (node, mate) => {
    const gap = distance(applyAffine(pair.map, nodePoint(mesh.points, node)), nodePoint(mesh.points, mate));
    if (!(gap <= worst.gap)) worst = { gap, point: nodePoint(mesh.points, node) };
  });
  if (!(worst.gap <= slackOf(mesh))) return worst;
  const { lengthOf, startOf } = lineLengths(mesh);
  for (const [index, line] of pair.lines.entries()) {
    const gap = Math.abs(lengthOf(line) - lengthOf(pair.mates[index]));
    if (gap > SAME_LENGTH * lengthOf(line)) return { gap, point: startOf(line) };
  }
  return undefined;
}

/** The shortest line of a sliding circle against the longest, unless they are equal. */
export function circleMismatch(mesh: Mesh, edges: readonly number[]): Mismatch | undefined {
  const { entities } = blockOf(mesh, 'line');
  const { lengthOf, startOf } = lineLengths(mesh);
  const own = new Set(edges);
  const lines = [...entities.keys()]
    .filter((line) => own.has(entities[line]))
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  const [shortest, longest] = [lengthOf(lines[0]), lengthOf(lines[lines.length - 1])];
  const gap = longest - shortest;
  return gap <= Math.min(slackOf(mesh), SAME_LENGTH * longest) ? undefined : { gap, point: startOf(lines[0]) };
}

/** What is untrue of a mesh's `matching`, in words. */
export function matchingDefects(mesh: Mesh): string[] {
  const { pairs = [], circles = [] } = mesh.matching ?? {};
  const { entities } = blockOf(mesh, 'line');
  const isWhole = (lines: Int32Array): boolean => {
    const edges = new Set(lines.map((line) => entities[line]));
    return new Set(lines).size === lines.length && entities.filter((edge) => edges.has(edge)).length === lines.length;
  };
  const told = (subject: string, mismatch?: Mismatch): string[] =>
    mismatch ? [`${subject} differ by ${mismatch.gap} at ${mismatch.point.join()}.`] : [];
  return [
    ...pairs.flatMap((pair, index) =>
      pair.isSeam || (isWhole(pair.lines) && isWhole(pair.mates))
        ? told(`The nodes of match ${index}`, pairMismatch(mesh, pair))
        : [`Match ${index} does not pair each line of its sides once.`],
    ),
    ...circles.flatMap((edges, index) => told(`The lines of sliding circle ${index}`, circleMismatch(mesh, edges))),
  ];
}
