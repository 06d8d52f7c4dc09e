import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import type { Model } from '../geometry/model.ts';
import { dissect } from '../linear/dissect.ts';
import { factoriseLU } from '../linear/lu.ts';
import { analyse, type Fronts } from '../linear/symbolic.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { WeakForm } from './form.ts';
import { spacesOn, type FiniteFunction } from './space.ts';
import { byCholesky, discretise, solveSystem, type Factoriser } from './system.ts';

// Kept apart from system.ts, so that a definite problem does not load the LU factorisation.

/** Factorises matrices of one pattern, such as Newton's, and orders and analyses only the first. */
export function byLU(): Factoriser {
  let fronts: Fronts | undefined;
  return function* (matrix, positions) {
    fronts ??= yield* analyse(matrix, yield* dissect(matrix, positions));
    return yield* factoriseLU(matrix, fronts);
  };
}

export const factoriserFor = ({ definite }: WeakForm): Factoriser => (definite ? byCholesky : byLU());

export function* solveForm(model: Model, mesh: Mesh, form: WeakForm, remarks?: Remark[]): Work<FiniteFunction[]> {
  const system = yield* discretise(model, spacesOn(mesh, form.orders), form, remarks);
  return yield* solveSystem(system, factoriserFor(form));
}
