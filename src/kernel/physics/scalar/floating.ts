import { inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { toDigits } from '../../base/wording.ts';
import type { Work } from '../../base/work.ts';
import { assembleLoad } from '../../fem/assemble.ts';
import { CurveTrace } from '../../fem/curveTrace.ts';
import { HELD, sumByPart } from '../../fem/floatingParts.ts';
import type { WeakForm } from '../../fem/form.ts';
import { dofsOf, type Space } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { length } from '../../math/plane.ts';
import { CellMap } from '../../mesh/cellMap.ts';
import { lineSidesOf } from '../../mesh/lineSides.ts';
import { blockOf } from '../../mesh/mesh.ts';
import type { ScalarProblem } from './problem.ts';

/** Of all that flows in or out: what quadrature may leave of data that balance, jumps and kinks included. */
const BALANCE = 1e-3;

/** Adds what the mesh misses of the totals: the source between lines and curves, and the flux on their excess length. */
function addChordErrors(
  problem: ScalarProblem,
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
    const [start, end] = [map.onSide(left[line], 0), map.onSide(left[line], 1)];
    const [byXi, byEta] = [end.xi - start.xi, end.eta - start.eta];
    map.moveTo(map.onSide(left[line], 0.5));
    const [chordX, chordY] = [byXi * map.xXi + byEta * map.xEta, byXi * map.yXi + byEta * map.yEta];
    trace.follow(line);
    for (let i = 0; i < trace.count; i++) {
      const [x, y] = [trace.x[i], trace.y[i]];
      map.moveTo(map.onSide(left[line], trace.fractions[i]));
      const stride = (trace.weights[i] * (trace.normalX[i] * chordY - trace.normalY[i] * chordX)) / trace.chord ** 2;
      const sliver = stride * ((x - map.x) * chordY - (y - map.y) * chordX);
      const [middleX, middleY] = [(x + map.x) / 2, (y + map.y) / 2];
      const [within, beyond] = [edge.left, edge.right].map((face) => sources[face]?.at(middleX, middleY) ?? 0);
      totals.source[part] += sliver * (within - beyond);
      const speed = length(byXi * map.xXi + byEta * map.xEta, byXi * map.yXi + byEta * map.yEta);
      if (flux) totals.flux[part] += trace.weights[i] * flux.at(x, y) - stride * speed * flux.at(map.x, map.y);
    }
  }
}

/** How an equation speaks of a part that nothing ties to a level. */
export interface BalanceWords {
  /** As in "No value is fixed". */
  readonly unheld: string;
  readonly advice: string;
  /** The unknown, the load on cells and that on sides. Without them such a part is refused whatever its load. */
  readonly names?: readonly [unknown: string, source: string, flux: string];
}

/** Throws where the data of a floating part do not balance on the true geometry, and else says how its level is chosen. */
export function* checkBalance(
  problem: ScalarProblem,
  form: WeakForm,
  { spaces, load, floating }: System,
  { unheld, advice, names }: BalanceWords,
): Work<Remark[]> {
  if (!floating) return [];
  const [space] = spaces;
  const { partOf, firsts } = floating;
  const whole = firsts.length === 1 && !partOf.includes(HELD);
  const subject = `${unheld} ${whole ? 'anywhere' : 'on this part of the domain'}`;
  const pointOf = (dof: number): number[] | undefined =>
    whole ? undefined : [...space.points.subarray(2 * dof, 2 * dof + 2)];
  const path = ['physics', 'conditions'];
  if (!names)
    throw inputFault(
      `${subject}, so nothing settles the level of the solution.`,
      { path, point: pointOf(firsts[0]) },
      advice,
    );

  const [unknown, source, flux] = names;
  const fluxes = yield* assembleLoad(
    spaces,
    form.load.filter(({ over }) => over === 'lines'),
  );
  const sources = load.map((total, dof) => total - fluxes[dof]);
  const sum = (term: (dof: number) => number): Float64Array => sumByPart(floating, term);
  const totals = { source: sum((dof) => sources[dof]), flux: sum((dof) => fluxes[dof]) };
  // An exact flux is taken across the mesh's own sides, so it balances the source on the mesh's own cells.
  if (!problem.conditions.some(({ hasExactFlux }) => hasExactFlux)) addChordErrors(problem, space, partOf, totals);
  const turnover = sum((dof) => Math.abs(sources[dof]) + Math.abs(fluxes[dof]));
  return firsts.map((first, part) => {
    const point = pointOf(first);
    if (Math.abs(totals.source[part] + totals.flux[part]) <= BALANCE * turnover[part]) {
      const both = `${source[0].toUpperCase()}${source.slice(1)} and ${flux}`;
      return { text: `${subject}. ${both} cancel, so ${unknown} is given with a mean of zero.`, point };
    }
    const [inside, onSides] = [totals.source[part], totals.flux[part]].map((total) => toDigits(total, 4));
    const inward = flux.endsWith('flux') ? `inward ${flux}` : flux;
    const reason = `${subject}, so ${source} and ${flux} must cancel. But the ${source} totals ${inside}, and the ${inward} ${onSides}.`;
    throw inputFault(reason, { path, point }, advice);
  });
}
