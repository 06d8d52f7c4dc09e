import { inputFault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import { assembleLoad } from '../fem/assemble.ts';
import { ONE } from '../fem/coefficient.ts';
import { CurveTrace } from '../fem/curveTrace.ts';
import { value } from '../fem/form.ts';
import type { Region } from '../fem/region.ts';
import type { Constraints } from '../fem/solveConstrained.ts';
import { dofsOf, type Space } from '../fem/space.ts';
import { Ties } from '../fem/ties.ts';
import { NO_FACE } from '../geometry/model.ts';
import type { SparsePattern } from '../linear/sparse.ts';
import { length } from '../math/plane.ts';
import { CellMap, pointOnSide } from '../mesh/cellMap.ts';
import { lineSidesOf } from '../mesh/lineSides.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { PoissonProblem } from './poissonProblem.ts';

/** The connected parts of a domain that no fixed value and no transfer ties to a level. */
export interface FloatingParts {
  /** For each unknown, its part, or `HELD`. */
  readonly partOf: Int32Array;
  /** The integral of each basis function. */
  readonly masses: Float64Array;
  readonly areas: Float64Array;
}

export const HELD = -1;
const UNSEEN = -2;
/** Of all that flows in or out: what quadrature may leave of data that balance, jumps and kinks included. */
const BALANCE = 1e-3;

interface System {
  readonly matrix: SparsePattern;
  readonly load: Float64Array;
  readonly constraints: Constraints;
  /** The two parts of the load. */
  readonly sources: Float64Array;
  readonly fluxes: Float64Array;
  /** Not zero for an unknown on a side with transfer. */
  readonly transfers: Float64Array;
  readonly ties: Ties;
}

interface Parts {
  readonly partOf: Int32Array;
  /** The first unknown of each floating part. */
  readonly firsts: readonly number[];
}

function findParts({ matrix, constraints, transfers }: System): Parts {
  const { size, rowStart, columns } = matrix;
  const partOf = new Int32Array(size).fill(UNSEEN);
  const stack = new Int32Array(size);
  const flood = (seed: number, part: number): void => {
    partOf[seed] = part;
    stack[0] = seed;
    for (let count = 1; count > 0;) {
      const dof = stack[--count];
      for (let entry = rowStart[dof]; entry < rowStart[dof + 1]; entry++) {
        if (partOf[columns[entry]] !== UNSEEN) continue;
        partOf[columns[entry]] = part;
        stack[count++] = columns[entry];
      }
    }
  };
  for (let dof = 0; dof < size; dof++) {
    if (partOf[dof] === UNSEEN && (constraints.isFixed[dof] || transfers[dof] !== 0)) flood(dof, HELD);
  }
  const firsts: number[] = [];
  for (let dof = 0; dof < size; dof++) if (partOf[dof] === UNSEEN) flood(dof, firsts.push(dof) - 1);
  return { partOf, firsts };
}

/** Periodic sides make one part of two, and hold a part that they join to its own negative. */
function joinParts({ partOf, firsts }: Parts, ties: Ties, { points }: Space): Parts {
  const followers = ties.followers();
  if (firsts.length === 0 || followers.size === 0) return { partOf, firsts };
  const joined = new Ties();
  for (const [dof, { leader, sign }] of followers) joined.tie(partOf[dof], { leader: partOf[leader], sign, offset: 0 });
  const pinned = [HELD, ...joined.pinned.keys(), ...[...ties.pinned.keys()].map((dof) => partOf[dof])];
  const numbers = new Map(pinned.map((part) => [joined.find(part).leader, HELD]));
  const kept: number[] = [];
  const renumbered = firsts.map((first, part) => {
    const { leader, sign } = joined.find(part);
    if (!numbers.has(leader)) numbers.set(leader, kept.push(first) - 1);
    if (sign > 0 || numbers.get(leader) === HELD) return numbers.get(leader)!;
    throw inputFault(
      'Only an antiperiodic side joins this part of the domain to another, which settles the level of neither.',
      { path: ['physics', 'conditions'], point: [points[2 * first], points[2 * first + 1]] },
      'Fix a value on one of them.',
    );
  });
  return { partOf: partOf.map((part) => (part === HELD ? HELD : renumbered[part])), firsts: kept };
}

function sumByPart(partOf: Int32Array, count: number, term: (dof: number) => number): Float64Array {
  const sums = new Float64Array(count);
  for (let dof = 0; dof < partOf.length; dof++) if (partOf[dof] !== HELD) sums[partOf[dof]] += term(dof);
  return sums;
}

/** Adds what the mesh misses of the totals: the source between lines and curves, and the flux on their excess length. */
function addChordErrors(
  problem: PoissonProblem,
  space: Space,
  partOf: Int32Array,
  totals: Record<'source' | 'flux', Float64Array>,
): void {
  const { model, sources, sides } = problem;
  const { entities } = blockOf(space.mesh, 'line');
  const { perCell, indices } = dofsOf(space, 'line');
  const { left } = lineSidesOf(space.mesh);
  const trace = new CurveTrace(model, space.mesh);
  const map = new CellMap(space.mesh);
  for (let line = 0; line < entities.length; line++) {
    const edge = model.edges[entities[line]];
    const part = partOf[indices[perCell * line]];
    if (part === HELD || edge.curve.kind === 'line') continue;
    const flux = sides[entities[line]]?.flux;
    const [start, end] = [pointOnSide(left[line], 0), pointOnSide(left[line], 1)];
    const [byXi, byEta] = [end.xi - start.xi, end.eta - start.eta];
    map.moveTo(pointOnSide(left[line], 0.5));
    const [chordX, chordY] = [byXi * map.xXi + byEta * map.xEta, byXi * map.yXi + byEta * map.yEta];
    trace.follow(line);
    for (let i = 0; i < trace.count; i++) {
      const [x, y] = [trace.x[i], trace.y[i]];
      map.moveTo(pointOnSide(left[line], trace.fractions[i]));
      const stride = (trace.weights[i] * (trace.normalX[i] * chordY - trace.normalY[i] * chordX)) / trace.chord ** 2;
      const sliver = stride * ((x - map.x) * chordY - (y - map.y) * chordX);
      const [middleX, middleY] = [(x + map.x) / 2, (y + map.y) / 2];
      const beyond = edge.right === NO_FACE ? 0 : sources[edge.right].at(middleX, middleY);
      totals.source[part] += sliver * (sources[edge.left].at(middleX, middleY) - beyond);
      const speed = length(byXi * map.xXi + byEta * map.xEta, byXi * map.yXi + byEta * map.yEta);
      if (flux) totals.flux[part] += trace.weights[i] * flux.at(x, y) - stride * speed * flux.at(map.x, map.y);
    }
  }
}

/**
 * Makes the system solvable on each floating part: takes the slight imbalance of its load off evenly, and fixes one
 * unknown. Throws where the data of a part do not balance on the true geometry.
 */
export function* balanceFloatingParts(
  problem: PoissonProblem,
  domain: Region,
  system: System,
  remarks: Remark[],
): Work<FloatingParts | undefined> {
  const { partOf, firsts } = joinParts(findParts(system), system.ties, domain.space);
  if (firsts.length === 0) return undefined;
  const { space } = domain;
  const { load, sources, fluxes, constraints } = system;
  const sum = (term: (dof: number) => number): Float64Array => sumByPart(partOf, firsts.length, term);
  const totals = { source: sum((dof) => sources[dof]), flux: sum((dof) => fluxes[dof]) };
  addChordErrors(problem, space, partOf, totals);
  const turnover = sum((dof) => Math.abs(sources[dof]) + Math.abs(fluxes[dof]));
  const whole = firsts.length === 1 && !partOf.includes(HELD);
  const subject = `No value is fixed and nothing transfers ${whole ? 'anywhere' : 'on this part of the domain'}`;
  for (const [part, first] of firsts.entries()) {
    const point = whole ? undefined : [space.points[2 * first], space.points[2 * first + 1]];
    if (Math.abs(totals.source[part] + totals.flux[part]) > BALANCE * turnover[part]) {
      const [source, flux] = [totals.source[part], totals.flux[part]].map((total) => Number(total.toPrecision(4)));
      throw inputFault(
        `${subject}, so source and flux must cancel. But the source totals ${source}, and the inward flux ${flux}.`,
        { path: ['physics', 'conditions'], point },
        'Fix a value on a side, add a transfer, or balance the two.',
      );
    }
    remarks.push({ text: `${subject}. Source and flux cancel, so u is given with a mean of zero.`, point });
    constraints.isFixed[first] = 1;
  }
  const masses = yield* assembleLoad([space], [{ over: domain, coefficient: ONE, products: [{ test: value() }] }]);
  const areas = sum((dof) => masses[dof]);
  const excess = sum((dof) => load[dof]);
  for (let dof = 0; dof < load.length; dof++) {
    if (partOf[dof] !== HELD) load[dof] -= (masses[dof] * excess[partOf[dof]]) / areas[partOf[dof]];
  }
  return { partOf, masses, areas };
}

/** Shifts each floating part of a solution to a mean of zero. */
export function centreFloatingParts({ partOf, masses, areas }: FloatingParts, values: Float64Array): void {
  const integrals = sumByPart(partOf, areas.length, (dof) => masses[dof] * values[dof]);
  for (let dof = 0; dof < values.length; dof++) {
    if (partOf[dof] !== HELD) values[dof] -= integrals[partOf[dof]] / areas[partOf[dof]];
  }
}
