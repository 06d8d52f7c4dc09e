import { NO_FACE, type Model, type ModelEdge, type ModelFace } from '../geometry/model.ts';
import { DisjointSets } from '../math/disjointSets.ts';
import type { Point } from '../math/plane.ts';
import type { Laid } from './lay.ts';
import { UNMATED } from './seams.ts';
import type { WeldedNodes } from './weldNodes.ts';

/** The entities of the welded copies, and what became of those of each copy. */
export interface Joined extends Pick<Model, 'corners' | 'edges' | 'faces' | 'looseCorners'> {
  /** By dimension, then by entity of the copies: those that stand for it now. */
  readonly heirs: readonly (readonly (readonly number[])[])[];
  /** For each line of the copies, its edge; `DROPPED` for one of a seam that has closed, or one of two that are now one. */
  readonly edgeOfLine: Int32Array;
}

export const DROPPED = -1;

/** Each edge's lines, from its start to its end, in runs that are welded to one edge or to none. */
function runsOf({ lines, edges }: Laid, mates: Int32Array): number[][] {
  const ofEdge = edges.map((): number[] => []);
  lines.entities.forEach((edge, line) => ofEdge[edge].push(line));
  const across = (line: number): number => (mates[line] === UNMATED ? UNMATED : lines.entities[mates[line]]);
  return ofEdge.flatMap((own, edge) => {
    const sense = Math.sign(edges[edge].to - edges[edge].from);
    const runs: number[][] = [];
    own.sort((a, b) => sense * (lines.parameters[2 * a] - lines.parameters[2 * b]));
    own.forEach((line, i) =>
      (i > 0 && across(line) === across(own[i - 1]) ? runs.at(-1)! : runs[runs.push([]) - 1]).push(line),
    );
    return runs;
  });
}

/** `kinds` gives each face of the copies a number that faces with the same names share. A seam between such closes without trace. */
export function joinModel(
  model: Model,
  laid: Laid,
  mates: Int32Array,
  { points, numbers }: WeldedNodes,
  kinds: readonly number[],
  namedCorners: ReadonlySet<number>,
): Joined {
  const { lines } = laid;
  const faceOf = (line: number): number => laid.edges[lines.entities[line]].left;
  const closes = (line: number): boolean =>
    mates[line] !== UNMATED && kinds[faceOf(line)] === kinds[faceOf(mates[line])];
  const sets = new DisjointSets(kinds.length);
  mates.forEach((mate, line) => closes(line) && sets.join(faceOf(line), faceOf(mate)));
  const faces: ModelFace[] = [];
  const faceNumbers: number[] = [];
  for (const face of kinds.keys()) {
    const root = sets.find(face);
    const own = (faceNumbers[face] = root === face ? faces.length : faceNumbers[root]);
    faces[own] = { area: (faces[own]?.area ?? 0) + model.faces[face % model.faces.length].area };
  }

  const corners: Point[] = [];
  const cornerOfNode = new Map<number, number>();
  const cornerAt = (node: number): number => {
    if (!cornerOfNode.has(node)) cornerOfNode.set(node, corners.push([points[2 * node], points[2 * node + 1]]) - 1);
    return cornerOfNode.get(node)!;
  };
  const edges: ModelEdge[] = [];
  const edgeHeirs = laid.edges.map((): number[] => []);
  const edgeOfLine = new Int32Array(mates.length).fill(DROPPED);
  const nodeOfCorner = new Map<number, number>();
  for (const run of runsOf(laid, mates)) {
    const [first, last, mate] = [run[0], run.at(-1)!, mates[run[0]]];
    const edge = laid.edges[lines.entities[first]];
    const [from, to] = [lines.parameters[2 * first], lines.parameters[2 * last + 1]];
    const [start, end] = [lines.nodesPerCell * first, lines.nodesPerCell * last + 1].map(
      (at) => numbers[lines.nodes[at]],
    );
    if (from === edge.from) nodeOfCorner.set(edge.start, start);
    if (to === edge.to) nodeOfCorner.set(edge.end, end);
    if (closes(first) || (mate !== UNMATED && mate < first)) continue;
    const right = mate === UNMATED ? edge.right : faceOf(mate);
    for (const line of run) edgeOfLine[line] = edges.length;
    for (const line of mate === UNMATED ? [first] : [first, mate]) edgeHeirs[lines.entities[line]].push(edges.length);
    edges.push({
      curve: edge.curve,
      from,
      to,
      start: cornerAt(start),
      end: cornerAt(end),
      left: faceNumbers[edge.left],
      right: right === NO_FACE ? NO_FACE : faceNumbers[right],
      chords: [from, ...edge.chords.filter((t) => (t - from) * (to - t) > 0), to],
      copiedBy: edge.copiedBy,
    });
  }

  // A named point on a seam that has closed is left on no edge.
  const onEdges = corners.length;
  const wasLoose = new Set(model.looseCorners);
  const cornerHeirs = laid.corners.map((point, corner) => {
    const [own, node] = [corner % model.corners.length, nodeOfCorner.get(corner)];
    if (wasLoose.has(own)) return [corners.push(point) - 1];
    return node !== undefined && namedCorners.has(own) ? [cornerAt(node)] : [];
  });
  const looseCorners = [...corners.keys()].slice(onEdges);
  const heirs = [cornerHeirs, edgeHeirs, faceNumbers.map((face) => [face])];
  return { corners, edges, faces, looseCorners, heirs, edgeOfLine };
}
