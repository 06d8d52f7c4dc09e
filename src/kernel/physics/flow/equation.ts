import type { Remark } from '../../base/remark.ts';
import { gradientEnergy } from '../../fem/energy.ts';
import { AXES, length } from '../../math/plane.ts';
import type { Equation, Quantity } from '../equation.ts';
import { unknownQuantity } from '../quantities.ts';
import { stokesForm, wallStress } from './form.ts';
import { PRESSURE, type FlowProblem } from './problem.ts';
import { checkSides } from './sides.ts';
import { solveFlow } from './solve.ts';

const QUANTITIES: Quantity[] = [
  {
    name: 'speed',
    label: 'Speed',
    readsStrains: false,
    fill({ count, values }, out) {
      for (let i = 0; i < count; i++) out[i] = length(values[0][i], values[1][i]);
    },
  },
  unknownQuantity(0, { name: 'ux', label: 'Velocity along x' }),
  unknownQuantity(1, { name: 'uy', label: 'Velocity along y' }),
  unknownQuantity(PRESSURE, { name: 'p', label: 'Pressure' }),
  {
    name: 'vorticity',
    label: 'Vorticity',
    readsStrains: true,
    fill({ count, strains }, out) {
      for (let i = 0; i < count; i++) out[i] = strains[2][i] - strains[1][i];
    },
  },
];

export function flowEquation(problem: FlowProblem): Equation {
  const { model, order, exact } = problem;
  const remarks: Remark[] = checkSides(problem);
  const stokes = stokesForm(problem, remarks);
  const equation: Equation = {
    model,
    order,
    orders: stokes.orders,
    energy: gradientEnergy(model, AXES.length),
    quantities: QUANTITIES,
    showing: { primary: 'speed', lines: { of: 'stream', label: 'Streamlines', hasEddies: true } },
    exact,
    onSides: { force: { unknowns: AXES, sign: -1, besides: wallStress(problem) } },
    solve: (mesh, earlier) => solveFlow({ problem, equation, stokes, remarks }, mesh, earlier),
  };
  return equation;
}
