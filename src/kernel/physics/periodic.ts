import { inputFault, runFault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import { largestMagnitude } from '../fem/norms.ts';
import type { Constraints } from '../fem/solveConstrained.ts';
import { dofsOf, type Space } from '../fem/space.ts';
import { Ties, type Tie } from '../fem/ties.ts';
import { spoken } from '../matching/controls.ts';
import { pairOf } from '../matching/pairOf.ts';
import type { Point } from '../math/plane.ts';
import { forEachNodePair, type SidePair } from '../mesh/matching.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';
import type { Condition, Periodicity, PoissonProblem } from './poissonProblem.ts';

/** The lines that a periodic condition joins: u on each mate is `sign` times u on its line, plus `jump`. */
export interface Joint extends SidePair, Periodicity, Pick<Condition, 'place'> {}

/** Of the largest fixed value: two that differ by less agree. */
const AGREEMENT = 1e-6;

const pointOf = ({ points }: Space | Mesh, node: number): Point => [points[2 * node], points[2 * node + 1]];

/** A pair of lines is left out where a later condition has taken either. */
export function jointsOf({ model, conditions, sides }: PoissonProblem, mesh: Mesh, remarks: Remark[]): Joint[] {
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
      remarks.push({ text, point: pointOf(mesh, nodes[nodesPerCell * freed]) });
    }
    return { ...pair, ...periodic, place, lines, mates, isReversed };
  });
}

/** Ties the unknowns of the joints. Throws where jumps add up to something round a point. */
export function tieJoints(joints: readonly Joint[], space: Space): Ties {
  const { perCell, indices } = dofsOf(space, 'line');
  const ties = new Ties();
  for (const joint of joints) {
    forEachNodePair(joint, indices, perCell, (leader, mate) => {
      if (ties.tie(mate, { leader, sign: joint.sign, offset: joint.jump })) return;
      throw inputFault(
        'The periodic conditions lead from this point back to itself with a jump, which no value can meet.',
        { ...joint.place, point: pointOf(space, mate) },
        'Take the jump away, or cut the point out of the domain.',
      );
    });
  }
  return ties;
}

/** Fixes every unknown that is tied to a fixed one, or to its own negative. Returns the ties among those left free. */
export function spreadFixedValues(
  ties: Ties,
  space: Space,
  constraints: Constraints,
  remarks: Remark[],
): Map<number, Tie> {
  const { isFixed, values } = constraints;
  const followers = ties.followers();
  const slack =
    AGREEMENT *
    [...followers.values()].reduce((most, { offset }) => Math.max(most, Math.abs(offset)), largestMagnitude(values));
  let clash: number | undefined;
  const fix = (dof: number, value: number): void => {
    if (!isFixed[dof]) values[dof] = value;
    else if (Math.abs(values[dof] - value) > slack) clash ??= dof;
    isFixed[dof] = 1;
  };
  const fixLeader = (dof: number, value: number): void => {
    const { leader, sign, offset } = ties.find(dof);
    fix(leader, sign * (value - offset));
  };
  for (const dof of followers.keys()) if (isFixed[dof]) fixLeader(dof, values[dof]);
  for (const [dof, value] of ties.pinned) fixLeader(dof, value);
  for (const [dof, { leader, sign, offset }] of followers) {
    if (!isFixed[leader]) continue;
    fix(dof, sign * values[leader] + offset);
    followers.delete(dof);
  }
  if (clash !== undefined) {
    const text = 'The value that is fixed here does not repeat as the periodic condition asks. The fixed values win.';
    remarks.push({ text, point: pointOf(space, clash) });
  }
  return followers;
}
