import type { Work } from '../../base/work.ts';
import { jointDofs } from '../../fem/assemble.ts';
import { transposed, type WeakForm } from '../../fem/form.ts';
import { factoriserFor } from '../../fem/solveForm.ts';
import { joined, type FiniteFunction, type Space } from '../../fem/space.ts';
import { discretise, factoriseSystem, residualOf, type Solver, type System } from '../../fem/system.ts';
import { cellBlocks, cellCount } from '../../mesh/mesh.ts';
import { carried, detailOf, spacesOf } from './detail.ts';
import type { Enriched } from './enrich.ts';

const vectorOf = (functions: readonly FiniteFunction[]): Float64Array => joined(functions.map(({ values }) => values));

/** Shares what each unknown holds equally among its cells. */
function byCell(spaces: readonly Space[], byUnknown: Float64Array): Float64Array {
  const { mesh } = spaces[0];
  const blocks = cellBlocks(mesh).map(({ shape }) => jointDofs(spaces, shape));
  const sharers = new Uint16Array(byUnknown.length);
  for (const { indices } of blocks) for (let slot = 0; slot < indices.length; slot++) sharers[indices[slot]]++;
  const sums = new Float64Array(cellCount(mesh));
  let cell = 0;
  for (const { perCell, indices } of blocks) {
    for (let slot = 0; slot < indices.length; cell++)
      for (const end = slot + perCell; slot < end; slot++)
        sums[cell] += byUnknown[indices[slot]] / sharers[indices[slot]];
  }
  return sums;
}

export interface Weighted {
  /** Each cell's share of the output's error, with its sign. */
  readonly shares: Float64Array;
  readonly dual: readonly FiniteFunction[];
}

/**
 * Dual-weighted residuals, after Becker and Rannacher. The dual problem is the rich form transposed, which for a nonlinear
 * equation is Newton's. The residual is weighted at each unknown by what the dual has beyond the solution's own space, as
 * Braack and Ern localise it, so it needs no jumps and holds for any weak form.
 */
export class DualWeights {
  private readonly enriched: Enriched;
  private prepared?: { system: System; solve: Solver; adjoint: WeakForm; residual: Float64Array; gain: Float64Array };

  constructor(enriched: Enriched) {
    this.enriched = enriched;
  }

  /** For the output that has this derivative in the rich spaces. The first call factorises, for all. */
  *weigh(derivative: Float64Array): Work<Weighted> {
    const { solution, rich } = this.enriched;
    const { system, solve, adjoint, residual, gain } = (this.prepared ??= yield* this.prepare());
    const { spaces, constraints, followers } = system;
    const dual = yield* solve(derivative);
    const detail = vectorOf(detailOf(dual, spacesOf(solution)));
    // Where a value is fixed, the error is that of its interpolation, and the weight is the dual's reaction.
    const isInexact = gain.some((own, dof) => own !== 0 && constraints.isFixed[dof]);
    const reactions = isInexact ? yield* residualOf(rich.equation.model, adjoint, dual) : undefined;
    const byUnknown = residual.map((own, dof) =>
      constraints.isFixed[dof] ? (derivative[dof] + (reactions?.[dof] ?? 0)) * gain[dof] : own * detail[dof],
    );
    // The flux across a periodic pair is in the residual on both its sides, and cancels only between them.
    for (const [dof, { leader }] of followers)
      byUnknown[dof] = byUnknown[leader] = (byUnknown[dof] + byUnknown[leader]) / 2;
    return { shares: byCell(spaces, byUnknown), dual };
  }

  private *prepare(): Work<NonNullable<DualWeights['prepared']>> {
    const { solution, rich } = this.enriched;
    const { form, equation } = rich;
    const spaces = spacesOf(rich);
    const adjoint = {
      ...form,
      matrix: form.definite ? form.matrix : transposed(form.matrix),
      load: [],
      pointLoads: [],
    };
    const system = yield* discretise(equation.model, spaces, adjoint);
    const solve = yield* factoriseSystem(system, factoriserFor(adjoint));
    const known = carried(solution.unknowns, spaces);
    const coarse = vectorOf(known);
    const residual = yield* residualOf(equation.model, form, known);
    return { system, solve, adjoint, residual, gain: vectorOf(rich.unknowns).map((own, dof) => own - coarse[dof]) };
  }
}
