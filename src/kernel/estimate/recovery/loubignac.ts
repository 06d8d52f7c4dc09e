import { inputFault } from '../../base/fault.ts';
import type { Work } from '../../base/work.ts';
import { assembleLoad } from '../../fem/assemble.ts';
import { stiffnessOf, type Energy } from '../../fem/energy.ts';
import { scaled, value, type Integral, type WeakForm } from '../../fem/form.ts';
import { factoriserFor } from '../../fem/solveForm.ts';
import type { FiniteFunction } from '../../fem/space.ts';
import { discretise, factoriseSystem } from '../../fem/system.ts';
import type { Mode, Solution } from '../../physics/equation.ts';
import { averaged, comparingWith } from './smoothing.ts';
import type { Survey } from './survey.ts';

/** The iteration converges slowly, and by this many rounds further ones make the meshes worse faster than the estimate better. */
const ROUNDS = 15;

/** ∫ e(v)ᵀ D s, for strains s that follow a number of other known functions. */
function forcesOf({ strains, moduli }: Energy, first: number): Integral[] {
  return moduli.map(({ coefficients, matrix }) => ({
    over: 'cells',
    coefficients,
    products: strains.flatMap((parts, row) =>
      parts.flatMap(({ operand, factor = 1 }) =>
        matrix[row].flatMap((entry, column) =>
          entry === 0 ? [] : { test: operand, trial: value(first + column), factor: factor * entry },
        ),
      ),
    ),
  }));
}

/** The form of the corrections. A mode's own is singular, so its mass is added to the stiffness and not taken off. */
function correctionsOf(solution: Solution | Mode): WeakForm {
  const form = { ...solution.form, load: [], pointLoads: [] };
  if (!('mass' in solution)) return form;
  // An eigenvalue of 0 belongs to a rigid motion, which has no strains: any shift serves.
  const shift = Math.abs(solution.eigenvalue) || 1;
  return { ...form, matrix: [...form.matrix, ...scaled(solution.mass, solution.eigenvalue + shift)] };
}

/** A multiplier is a stress without a strain, and a stabilised definite form has stresses beside those of its energy. */
function hasOtherStresses({ equation, unknowns, form }: Solution): boolean {
  const strained = new Set(equation.energy.strains.flat().map(({ operand }) => operand.unknown));
  return strained.size < unknowns.length || (form.definite && form.matrix.some(({ stabilises }) => stabilises));
}

function less({ space, values }: FiniteFunction, change: FiniteFunction): FiniteFunction {
  return { space, values: values.map((own, dof) => own - change.values[dof]) };
}

/**
 * Loubignac's iteration: averaged strains leave forces at the nodes out of balance. The unknowns are corrected for those,
 * and averaged again.
 */
function* balanced(survey: Survey): Work<Float64Array[]> {
  const { solution, space } = survey;
  const { model, energy } = solution.equation;
  const spaces = solution.unknowns.map((u) => u.space);
  if (hasOtherStresses(solution)) {
    throw inputFault(
      "Loubignac's iteration balances stresses that follow from strains alone, which a flow's pressure and a plate's shear do not.",
      {},
      'The estimators "zz", "averaging" and "residual" work here.',
    );
  }
  const form = correctionsOf(solution);
  const solve = yield* factoriseSystem(yield* discretise(model, spaces, form), factoriserFor(form));
  const excess = [...forcesOf(energy, spaces.length), ...scaled(stiffnessOf(energy), -1)];
  let { unknowns } = solution;
  let strains = yield* averaged(survey);
  for (let round = 0; round < ROUNDS; round++) {
    const known = [...unknowns, ...strains.map((values) => ({ space, values }))];
    const changes = yield* solve(yield* assembleLoad(spaces, excess, known));
    unknowns = solution.unknowns.map((u, i) => less(u, changes[i]));
    strains = yield* averaged(survey, unknowns);
  }
  return strains;
}

export const estimateByLoubignac = comparingWith(balanced);
