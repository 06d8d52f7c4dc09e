import { linesOf, renumber } from '../edit/convert.ts';
import { NONE, triangleOf } from '../edit/triangulation.ts';
import { UNLAYERED, type Layering } from '../mesh/layering.ts';
import { planeMesh, type Group, type Mesh } from '../mesh/mesh.ts';
import type { Fronts } from './fronts.ts';
import type { Gap } from './gap.ts';
import type { LayerOptions } from './options.ts';
import { diagonalOf, pairTriangles } from './quads.ts';

interface Pipes {
  readonly rungs: number[];
  readonly starts: number[];
  readonly diagonals: number[];
}

/** The pipes as far as their quads still stand. What lies beyond one that was mended away is a pipe of its own. */
function standingPipes({ editor }: Gap, { lineage }: Fronts): Pipes {
  const pipes: Pipes = { rungs: [], starts: [], diagonals: [] };
  const waiting = lineage.pipes.map((rungs) => ({ rungs, first: 0 }));
  for (let index = 0; index < waiting.length; index++) {
    const { rungs, first } = waiting[index];
    let last = first;
    for (; last + 2 < rungs.length; last += 2) {
      const diagonal = diagonalOf(editor, rungs, last);
      if (diagonal === NONE) break;
      pipes.diagonals.push(diagonal);
    }
    if (last + 4 < rungs.length) waiting.push({ rungs, first: last + 2 });
    if (last === first && index >= lineage.wallPipes) continue;
    pipes.starts.push(pipes.rungs.length / 2);
    for (let at = first; at < last + 2; at++) pipes.rungs.push(rungs[at]);
  }
  pipes.starts.push(pipes.rungs.length / 2);
  return pipes;
}

function layeringOf(
  gap: Gap,
  fronts: Fronts,
  pipes: Pipes,
  numbers: Int32Array,
  count: number,
  firstHeight: number,
): Layering {
  const { lineage } = fronts;
  const parents = new Int32Array(count);
  const levels = new Int32Array(count);
  for (let point = 0; point < numbers.length; point++) {
    if (numbers[point] === NONE) continue;
    const parent = lineage.parentOf(point);
    parents[numbers[point]] = parent === UNLAYERED ? UNLAYERED : numbers[parent];
    levels[numbers[point]] = lineage.levelOf(point);
  }
  const { ends, forces } = fronts.springs.springs();
  let kept = 0;
  for (let spring = 0; spring < forces.length; spring++) {
    const a = ends[2 * spring];
    const b = ends[2 * spring + 1];
    if (numbers[a] === NONE || numbers[b] === NONE || gap.editor.edgeBetween(a, b) === NONE) continue;
    ends[2 * kept] = a;
    ends[2 * kept + 1] = b;
    forces[kept++] = forces[spring];
  }
  const renumbered = (points: readonly number[]): Int32Array => new Int32Array(points).map((point) => numbers[point]);
  return {
    parents,
    levels,
    rungs: renumbered(pipes.rungs),
    pipeStarts: new Int32Array(pipes.starts),
    wallPipes: lineage.wallPipes,
    firstHeight,
    springs: renumbered(ends.slice(0, 2 * kept)),
    forces: new Float32Array(forces.slice(0, kept)),
    front: renumbered(fronts.edges.flatMap(({ a, b }) => [a, b])),
  };
}

/** The cells as a mesh. While the fronts still advance, the gap is left empty. */
export function layeredMesh(gap: Gap, fronts: Fronts, groups: readonly Group[], options: LayerOptions): Mesh {
  const { mesh } = gap;
  const { origin, twin, face, triangleCount } = mesh;
  const showsGap = fronts.edges.length === 0;
  const isShown = (triangle: number): boolean => face[triangle] !== NONE && (showsGap || gap.isBuilt(3 * triangle));
  const pipes = standingPipes(gap, fronts);
  const diagonals = options.cells === 'mixed' ? pairTriangles(gap, pipes.diagonals) : undefined;

  const segments = mesh.segments.filter(({ entity }) => entity !== NONE);
  const numbers = new Int32Array(mesh.pointCount);
  for (const { start, end } of segments) numbers[start] = numbers[end] = 1;
  let [alone, paired] = [0, 0];
  for (let triangle = 0; triangle < triangleCount; triangle++) {
    if (!isShown(triangle)) continue;
    numbers[origin[3 * triangle]] = numbers[origin[3 * triangle + 1]] = numbers[origin[3 * triangle + 2]] = 1;
    if (diagonals && diagonals[triangle] !== NONE) paired++;
    else alone++;
  }
  const count = renumber(numbers);
  const points = new Float64Array(2 * count);
  for (let point = 0; point < numbers.length; point++) {
    if (numbers[point] === NONE) continue;
    points[2 * numbers[point]] = mesh.points[2 * point];
    points[2 * numbers[point] + 1] = mesh.points[2 * point + 1];
  }

  const triangles = { nodes: new Int32Array(3 * alone), entities: new Int32Array(alone) };
  const quads = { nodes: new Int32Array(2 * paired), entities: new Int32Array(paired / 2) };
  for (let triangle = 0, cell = 0, quad = 0; triangle < triangleCount; triangle++) {
    if (!isShown(triangle)) continue;
    const diagonal = diagonals ? diagonals[triangle] : NONE;
    if (diagonal === NONE) {
      for (let corner = 0; corner < 3; corner++)
        triangles.nodes[3 * cell + corner] = numbers[origin[3 * triangle + corner]];
      triangles.entities[cell++] = face[triangle];
    } else if (triangleOf(twin[diagonal]) > triangle) {
      quads.nodes[4 * quad] = numbers[origin[diagonal]];
      quads.nodes[4 * quad + 1] = numbers[mesh.apex(twin[diagonal])];
      quads.nodes[4 * quad + 2] = numbers[origin[twin[diagonal]]];
      quads.nodes[4 * quad + 3] = numbers[mesh.apex(diagonal)];
      quads.entities[quad++] = face[triangle];
    }
  }
  const layering = layeringOf(gap, fronts, pipes, numbers, count, options.firstHeight);
  return planeMesh(points, { triangles, quads, lines: linesOf({ segments }, numbers) }, groups, 1, layering);
}
