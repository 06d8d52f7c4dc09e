import { inputFault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import { assembleLoad } from '../fem/assemble.ts';
import { CurveTrace } from '../fem/curveTrace.ts';
import { HELD, sumByPart, type FloatingParts } from '../fem/floatingParts.ts';
import type { WeakForm } from '../fem/form.ts';
import { dofsOf, type Space } from '../fem/space.ts';
import type { System } from '../fem/system.ts';
import { NO_FACE } from '../geometry/model.ts';
import { length } from '../math/plane.ts';
import { CellMap } from '../mesh/cellMap.ts';
import { lineSidesOf } from '../mesh/lineSides.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { PoissonProblem } from './poissonProblem.ts';

/** Of all that flows in or out: what quadrature may leave of data that balance, jumps and kinks included. */
const BALANCE = 1e-3;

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
      const beyond = edge.right === NO_FACE ? 0 : sources[edge.right].at(middleX, middleY);
      totals.source[part] += sliver * (sources[edge.left].at(middleX, middleY) - beyond);
      const speed = length(byXi * map.xXi + byEta * map.xEta, byXi * map.yXi + byEta * map.yEta);
      if (flux) totals.flux[part] += trace.weights[i] * flux.at(x, y) - stride * speed * flux.at(map.x, map.y);
    }
  }
}

/** Throws where the data of a floating part do not balance on the true geometry. */
export function* checkBalance(
  problem: PoissonProblem,
  form: WeakForm,
  { spaces, load }: System,
  floating: FloatingParts,
  remarks: Remark[],
): Work<void> {
  const [space] = spaces;
  const { partOf, firsts } = floating;
  const fluxes = yield* assembleLoad(
    spaces,
    form.load.filter(({ over }) => over === 'lines'),
  );
  const sources = load.map((total, dof) => total - fluxes[dof]);
  const sum = (term: (dof: number) => number): Float64Array => sumByPart(floating, term);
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
  }
}
