import { inputFault, type Place } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import { largestMagnitude } from '../linear/vectors.ts';
import { nodePoint } from '../math/plane.ts';
import { forEachNodePair, type SidePair } from '../mesh/matching.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';
import type { Constraints } from './reduction.ts';
import { dofsOf, type Space } from './space.ts';
import { Ties, type Tie } from './ties.ts';

/** The lines that a periodic condition joins: u on each mate is `sign` times u on its line, plus `jump`. */
export interface Joint extends SidePair {
  readonly sign: 1 | -1;
  readonly jump: number;
  readonly place: Place;
}

/** Of the largest fixed value: two that differ by less agree. */
const AGREEMENT = 1e-6;

/** The model's edges that some joints lie on, each as often as it has lines in them. */
export function edgesJoined(mesh: Mesh, joints: readonly Joint[] = []): number[] {
  const { entities } = blockOf(mesh, 'line');
  return joints.flatMap(({ lines, mates }) => [...lines, ...mates].map((line) => entities[line]));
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
        { ...joint.place, point: nodePoint(space.points, mate) },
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
    remarks.push({ text, point: nodePoint(space.points, clash) });
  }
  return followers;
}
