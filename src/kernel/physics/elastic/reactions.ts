import type { Work } from '../../base/work.ts';
import { assembleLoad } from '../../fem/assemble.ts';
import { dofsOnEdges } from '../../fem/fixings.ts';
import { sumOf } from '../../fem/norms.ts';
import { functionsOf, type FiniteFunction } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { nearestNode } from '../../mesh/locate.ts';
import type { Solution } from '../equation.ts';
import { AXES, type ElasticCondition, type ElasticProblem } from './problem.ts';
import { fixingsOf, isSupport, springsOf } from './supports.ts';

/** Of the sum of its terms' sizes: a reaction below this is their rounding. */
const CANCELLED = 1e-13;
/** More supports get only their total. An output can still ask for any. */
const MOST_LISTED = 8;

/** The equation of one held unknown, whose imbalance is the force on it. */
interface HeldRow {
  readonly support: ElasticCondition;
  readonly axis: number;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  readonly load: number;
}

/** Copies the rows that reactions need, since solving uses the matrix up. A shared node counts for the later support. */
export function heldRows({ model, conditions }: ElasticProblem, { spaces: [space], matrix, load }: System): HeldRow[] {
  const holders = new Map<number, ElasticCondition>();
  for (const support of conditions.filter(({ sliding }) => sliding))
    for (const node of dofsOnEdges(space, support.edges)) holders.set(node, support).set(space.size + node, support);
  // A point of a side that is held the same way carries no share of its own.
  for (const support of conditions.toSorted((a, b) => +!a.at - +!b.at)) {
    for (const { unknown, edges = [], at } of fixingsOf(model, support)) {
      for (const node of at ? [nearestNode(space.points, ...at)] : dofsOnEdges(space, edges))
        holders.set(unknown * space.size + node, support);
    }
  }
  return Array.from(holders, ([dof, support]) => {
    const [from, to] = [matrix.rowStart[dof], matrix.rowStart[dof + 1]];
    const row = { columns: matrix.columns.slice(from, to), values: matrix.values.slice(from, to) };
    return { support, axis: +(dof >= space.size), ...row, load: load[dof] };
  });
}

/** The forces that the supports put on the part: their total, and each one's where there are a few. */
export function* reactionsOf(
  problem: ElasticProblem,
  rows: readonly HeldRow[],
  unknowns: readonly FiniteFunction[],
  unit?: string,
): Work<NonNullable<Solution['results']>> {
  const spaces = unknowns.map(({ space }) => space);
  const [{ size }] = spaces;
  const supports = problem.conditions.filter((own) => isSupport(own) && (own.at || own.edges.length > 0));
  const forces = new Map(supports.map((support) => [support, [0, 0]]));
  let gross = 0;
  for (const { support, axis, columns, values, load } of rows) {
    let sum = -load;
    for (let entry = 0; entry < columns.length; entry++) {
      const term = values[entry] * unknowns[+(columns[entry] >= size)].values[columns[entry] % size];
      sum += term;
      gross += Math.abs(term);
    }
    forces.get(support)![axis] += sum;
  }
  for (const support of supports.filter(({ spring, shearSpring }) => spring || shearSpring)) {
    const nodal = functionsOf(spaces, yield* assembleLoad(spaces, springsOf(problem, support), unknowns));
    for (const axis of AXES) forces.get(support)![axis] -= sumOf(nodal[axis].values);
  }

  const floor = CANCELLED * Math.max(gross, ...[...forces.values()].flat().map(Math.abs));
  // Radial forces cancel round the axis.
  const axes = problem.idealisation === 'axisymmetric' ? [1] : AXES;
  const results = (suffix: string, label: string, chosen: readonly ElasticCondition[]) =>
    axes.map((axis) => {
      const value = chosen.reduce((sum, support) => sum + forces.get(support)![axis], 0);
      const words = { name: `reaction${'XY'[axis]}${suffix}`, label: `${label}, ${'xy'[axis]}`, unit };
      return { ...words, value: Math.abs(value) > floor ? value : 0 };
    });
  const listed = supports.length > 1 && supports.length <= MOST_LISTED ? supports : [];
  return [
    ...results('', 'Total reaction', supports),
    ...listed.flatMap((support) =>
      results(`_${problem.conditions.indexOf(support)}`, `Reaction at ${support.name}`, [support]).filter(
        (_, i) => isSupport({ ...support, displacement: undefined }) || support.displacement![axes[i]],
      ),
    ),
  ];
}
