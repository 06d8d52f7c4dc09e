import { edgesOf } from '../mesh/edges.ts';
import { NO_SIDE } from '../mesh/incidence.ts';
import { UNLAYERED, type Layering } from '../mesh/layering.ts';
import { vertexCount, type Mesh } from '../mesh/mesh.ts';
import { exitToward } from '../mesh/pipes.ts';

/** Where a mesh's layering breaks the promises of its type. */
export function* layeringDefects(mesh: Mesh, layering: Layering): Generator<string, void, void> {
  const { parents, levels, rungs, pipeStarts, wallPipes, springs, forces } = layering;
  const corners = vertexCount(mesh);
  const isNoCorner = (node: number): boolean => node < 0 || node >= corners;
  if (parents.length !== corners || levels.length !== corners) return yield 'The layering does not list each corner.';
  if (rungs.some(isNoCorner) || springs.some(isNoCorner)) return yield 'A rung or a spring ends on no corner.';
  if (springs.length !== 2 * forces.length) yield 'Springs and forces differ in number.';
  if (pipeStarts[0] !== 0 || 2 * pipeStarts.at(-1)! !== rungs.length || wallPipes >= pipeStarts.length)
    return yield 'The pipes do not share out the rungs.';
  for (const [node, parent] of parents.entries()) {
    if (parent !== UNLAYERED && !(levels[parent] >= 0 && levels[parent] < levels[node]))
      yield `Node ${node} lies no higher than its parent.`;
  }

  const edges = edgesOf(mesh);
  const { sides, ofSide } = edges;
  const lined = new Set(edges.sideOfLine.map((side) => ofSide[side]));
  for (let pipe = 0; pipe + 1 < pipeStarts.length; pipe++) {
    if (pipeStarts[pipe + 1] <= pipeStarts[pipe]) yield `Pipe ${pipe} has no rung.`;
    for (let rung = pipeStarts[pipe], entry = NO_SIDE; rung < pipeStarts[pipe + 1]; rung++) {
      const [from, to] = [rungs[2 * rung], rungs[2 * rung + 1]];
      const side = sides.fromTo(from, to);
      const name = `Rung ${rung - pipeStarts[pipe]} of pipe ${pipe}, at ${mesh.points.subarray(2 * from, 2 * from + 2).join()},`;
      if (side === NO_SIDE && sides.fromTo(to, from) === NO_SIDE) yield `${name} is no edge.`;
      else if (rung > pipeStarts[pipe]) {
        const exit = exitToward(edges, entry, from, to);
        if (exit === NO_SIDE) yield `${name} does not follow the last.`;
      } else if (pipe < wallPipes && !(lined.has(ofSide[side]) && levels[from] === 0 && levels[to] === 0))
        yield `${name} is on no wall.`;
      entry = side;
    }
  }
}
