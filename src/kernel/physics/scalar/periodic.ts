import { runFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import type { Joint } from '../../fem/joints.ts';
import { spoken } from '../../matching/controls.ts';
import { pairOf } from '../../matching/pairOf.ts';
import { nodePoint } from '../../math/plane.ts';
import { blockOf, type Mesh } from '../../mesh/mesh.ts';
import type { ScalarProblem } from './problem.ts';

/** A pair of lines is left out where a later condition has taken either. */
export function jointsOf({ model, conditions, sides }: ScalarProblem, mesh: Mesh, remarks: Remark[]): Joint[] {
  const { nodes, nodesPerCell, entities } = blockOf(mesh, 'line');
  return conditions.flatMap((condition) => {
    const { periodic, place } = condition;
    if (!periodic || !sides.includes(condition)) return [];
    const pair = pairOf(model, mesh, periodic.match);
    if (!pair) {
      const reason = `A curve has left no room to keep ${spoken(periodic.match.on)} and ${spoken(periodic.match.with)} matched.`;
      throw runFault(reason, place, 'Start from a mesh that is finer along them.');
    }
    const holds = (_: number, i: number): boolean =>
      sides[entities[pair.lines[i]]] === condition && sides[entities[pair.mates[i]]] === condition;
    const [lines, mates, isReversed] = [
      pair.lines.filter(holds),
      pair.mates.filter(holds),
      pair.isReversed.filter(holds),
    ];
    const freed = [...pair.lines, ...pair.mates].find(
      (line, i) => sides[entities[line]] === condition && !holds(line, i % pair.lines.length),
    );
    if (freed !== undefined) {
      const text = 'A later condition has taken the side that this one is periodic with, so it is free.';
      remarks.push({ text, point: nodePoint(mesh.points, nodes[nodesPerCell * freed]) });
    }
    return { ...pair, ...periodic, place, lines, mates, isReversed };
  });
}
