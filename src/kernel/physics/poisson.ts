import { runFault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import { assembleLoad, assembleMatrix } from '../fem/assemble.ts';
import { productOf, type Coefficient } from '../fem/coefficient.ts';
import { byX, byY, value, type Integral, type Product } from '../fem/form.ts';
import { energyOf } from '../fem/norms.ts';
import { regionOf, splitRegion, type Region } from '../fem/region.ts';
import { solveTied } from '../fem/solveConstrained.ts';
import { spaceOn, type FiniteFunction } from '../fem/space.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { addPointSources, fixedValues } from './conditions.ts';
import { balanceFloatingParts, centreFloatingParts, type FloatingParts } from './floating.ts';
import { jointsOf, spreadFixedValues, tieJoints, type Joint } from './periodic.ts';
import type { Condition, PoissonProblem } from './poissonProblem.ts';

export interface PoissonSolution {
  readonly problem: PoissonProblem;
  readonly u: FiniteFunction;
  /** All cells. */
  readonly domain: Region;
  /** ∫ k |∇u|². */
  readonly energy: number;
  readonly joints: readonly Joint[];
  /** Where u is settled only up to a constant. */
  readonly floating?: FloatingParts;
  readonly remarks: readonly Remark[];
}

const GRADIENTS: Product[] = [
  { test: byX(), trial: byX() },
  { test: byY(), trial: byY() },
];
const VALUES: Product[] = [{ test: value(), trial: value() }];
const LOAD: Product[] = [{ test: value() }];

function integrals(region: Region, byEntity: readonly (Coefficient | undefined)[], products: Product[]): Integral[] {
  return splitRegion(region, byEntity).map(([coefficient, over]) => ({ over, coefficient, products }));
}

function sumOfLoads(first: Float64Array, second: Float64Array): Float64Array {
  const sum = first.slice();
  for (let dof = 0; dof < sum.length; dof++) sum[dof] += second[dof];
  return sum;
}

/** Finds u with ∫ k ∇u·∇v + ∮ transfer u v = ∫ source v + ∮ (flux + transfer · ambient) v for all v. */
export function* solvePoisson(problem: PoissonProblem, mesh: Mesh): Work<PoissonSolution> {
  const space = spaceOn(mesh, problem.order);
  const domain = regionOf(space, 'triangle');
  const sides = splitRegion(regionOf(space, 'line'), problem.sides);
  const onSides = (pick: (condition: Condition) => Coefficient | undefined, products: Product[]): Integral[] =>
    sides.flatMap(([condition, over]) => {
      const coefficient = pick(condition);
      return coefficient ? [{ over, coefficient, products }] : [];
    });

  const remarks: Remark[] = [];
  const constraints = fixedValues(problem, space, remarks);
  const joints = jointsOf(problem, mesh, remarks);
  const ties = tieJoints(joints, space);
  const stiffness = [...integrals(domain, problem.coefficients, GRADIENTS), ...onSides((c) => c.transfer, VALUES)];
  const inflow = [
    ...onSides((c) => c.flux, LOAD),
    ...onSides((c) => c.ambient && productOf(c.transfer!, c.ambient), LOAD),
  ];
  const sources = yield* assembleLoad([space], integrals(domain, problem.sources, LOAD));
  addPointSources(problem, space, sources);
  const fluxes = yield* assembleLoad([space], inflow);
  const transfers = yield* assembleLoad(
    [space],
    onSides((c) => c.transfer, LOAD),
  );
  const matrix = yield* assembleMatrix([space], stiffness);

  const load = sumOfLoads(sources, fluxes);
  const system = { matrix, load, constraints, sources, fluxes, transfers, ties };
  const floating = yield* balanceFloatingParts(problem, domain, system, remarks);
  const followers = spreadFixedValues(ties, space, constraints, remarks);
  const u = { space, values: yield* solveTied(matrix, load, constraints, space.points, followers) };
  if (floating) centreFloatingParts(floating, u.values);

  const energy = yield* energyOf(u, domain, problem.coefficients);
  if (!Number.isFinite(energy))
    throw runFault('The solution is too large for floating point.', {}, 'Rescale the data.');
  return { problem, u, domain, energy, joints, floating, remarks };
}
