import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import { productOf, type Coefficient } from '../fem/coefficient.ts';
import { energyOf, stiffnessOf, type Energy } from '../fem/energy.ts';
import { byX, byY, value, type Integral, type Product, type WeakForm } from '../fem/form.ts';
import type { Joint } from '../fem/joints.ts';
import { regionsOf, type Region } from '../fem/region.ts';
import { spacesOn, type FiniteFunction } from '../fem/space.ts';
import { discretise, solveSystem } from '../fem/system.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Equation, Solution } from './equation.ts';
import { checkBalance } from './floating.ts';
import { jointsOf } from './periodic.ts';
import type { Condition, PoissonProblem } from './poissonProblem.ts';
import { unknownQuantity } from './quantities.ts';

/** What the estimators read of Poisson's solution until they are written for any. */
export interface PoissonSolution extends Solution {
  readonly problem: PoissonProblem;
  readonly u: FiniteFunction;
  readonly domain: Region;
  readonly joints: readonly Joint[];
}

const VALUES: Product[] = [{ test: value(), trial: value() }];
const LOAD: Product[] = [{ test: value() }];

/** ∫ k ∇u·∇v + ∮ transfer u v = ∫ source v + ∮ (flux + transfer · ambient) v for all v. */
function formOf({ order, sources, conditions, sides }: PoissonProblem, energy: Energy): WeakForm {
  const onSides = (pick: (condition: Condition) => Coefficient | undefined, products: Product[]): Integral => {
    const picked = new Map(conditions.map((condition) => [condition, pick(condition)]));
    return { over: 'lines', coefficients: sides.map((condition) => condition && picked.get(condition)), products };
  };
  return {
    orders: [order],
    matrix: [...stiffnessOf(energy), onSides((c) => c.transfer, VALUES)],
    load: [
      { over: 'cells', coefficients: sources, products: LOAD },
      onSides((c) => c.flux, LOAD),
      onSides((c) => c.ambient && productOf(c.transfer!, c.ambient), LOAD),
    ],
    fixings: conditions.flatMap((condition) => {
      const { value: fixed, at, place } = condition;
      const edges = sides.flatMap((ruling, edge) => (ruling === condition ? edge : []));
      return fixed ? { unknown: 0, value: fixed, edges, at, place } : [];
    }),
    pointLoads: conditions.flatMap(({ at, flux, place }) =>
      at && flux ? { unknown: 0, amount: flux.at(...at), at, place } : [],
    ),
    floats: { unknown: 0, unless: [onSides((c) => c.transfer, LOAD)] },
    definite: true,
  };
}

export function poissonEquation(problem: PoissonProblem): Equation {
  const { model, order, coefficients, sides, exact } = problem;
  const energy: Energy = {
    strains: [[{ operand: byX() }], [{ operand: byY() }]],
    // prettier-ignore
    moduli: [{ coefficients, matrix: [[1, 0], [0, 1]] }],
  };
  const anywhere = formOf(problem, energy);
  const equation: Equation = {
    model,
    order,
    orders: [order],
    energy,
    quantities: [unknownQuantity(0, { name: 'u', label: 'Solution' })],
    showing: { primary: 'u' },
    exact: exact && [exact],
    matches: [...new Set(sides)].flatMap((condition) => condition?.periodic?.match ?? []),
    onSides: { flux: { unknowns: [0], sign: 1 } },
    *solve(mesh: Mesh): Work<PoissonSolution> {
      const remarks: Remark[] = [];
      const joints = jointsOf(problem, mesh, remarks);
      const form = { ...anywhere, joints };
      const system = yield* discretise(model, spacesOn(mesh, form.orders), form, remarks);
      const { floating } = system;
      if (floating) yield* checkBalance(problem, form, system, floating, remarks);
      const unknowns = yield* solveSystem(system);
      const solution = { equation, mesh, unknowns, form, energy: yield* energyOf(energy, unknowns), floating, remarks };
      return { ...solution, problem, u: unknowns[0], domain: regionsOf(mesh, 'cells')[0], joints };
    },
  };
  return equation;
}
