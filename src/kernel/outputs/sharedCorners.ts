import type { Work } from '../base/work.ts';
import { TAKEN, type WeakForm } from '../fem/form.ts';
import { pointArray, type Samples } from '../fem/samples.ts';
import { dofsOf, type FiniteFunction } from '../fem/space.ts';
import { lineRule } from '../math/quadrature.ts';
import { blockOf, SHAPES } from '../mesh/mesh.ts';
import type { Solution } from '../physics/equation.ts';
import { linesOn, sideRegions, type SideRegion } from './scan.ts';

interface Reactions {
  readonly unknown: number;
  /** Of that unknown's equation alone. */
  readonly integrals: Pick<WeakForm, 'matrix' | 'load'>;
  /** The edges whose share is asked for. */
  readonly own: ReadonlySet<number>;
  readonly reacting: ReadonlySet<number>;
}

/** What the lines of one party at a corner hold of its test function: the flux that their cells give, and their length. */
class Claim {
  flux = 0;
  length = 0;
}

/** The flux out of the cells: what the form multiplies the test function's gradient by, along the normal. */
function fluxAlong(side: SideRegion, samples: Samples, { integrals }: Reactions, { unknowns }: Solution): Float64Array {
  const [flux, coefficients, operand] = [pointArray(), pointArray(), pointArray()];
  for (const { over, stabilises, coefficients: byFace, products } of [...integrals.matrix, ...integrals.load]) {
    const coefficient = over === 'cells' && !stabilises ? byFace[samples.entity] : undefined;
    if (!coefficient) continue;
    coefficient.fill(samples, coefficients);
    for (const { test, trial, factor = 1 } of products) {
      if (test.derivative !== TAKEN.byX && test.derivative !== TAKEN.byY) continue;
      const normal = test.derivative === TAKEN.byX ? side.normalX : side.normalY;
      if (trial) samples.operandOf(unknowns[trial.unknown], trial.derivative, operand);
      else operand.fill(-1);
      for (let point = 0; point < samples.pointCount; point++)
        flux[point] += factor * coefficients[point] * operand[point] * normal[point];
    }
  }
  return flux;
}

/**
 * The reaction at a corner that two held sides share belongs to both. This leaves in `reactions` the share of the own side:
 * what its cells' flux gives, and of the small remainder a part in proportion to its length, so that the shares add up.
 */
export function* sharedCorners(solution: Solution, given: Reactions, reactions: FiniteFunction): Work<void> {
  const { mesh } = solution;
  const { space, values } = reactions;
  const { entities } = blockOf(mesh, 'line');
  const { perCell, indices } = dofsOf(space, 'line');
  const endsOf = (line: number): number[] => [indices[perCell * line], indices[perCell * line + 1]];
  const isOwn = (line: number): boolean => given.own.has(entities[line]);
  const held = linesOn(mesh, [...given.reacting]);
  const ownEnds = new Set(held.filter(isOwn).flatMap(endsOf));
  const shared = held.flatMap((line) => (isOwn(line) ? [] : endsOf(line).filter((dof) => ownEnds.has(dof))));
  const claims = new Map(shared.map((dof) => [dof, [new Claim(), new Claim()]]));
  const touching = held.filter((line) => endsOf(line).some((dof) => claims.has(dof)));

  for (const side of touching.length > 0 ? sideRegions(mesh, touching) : []) {
    const { shape } = side.region.block;
    const ofCells = dofsOf(space, shape);
    let flux: Float64Array;
    yield* side.scan(lineRule(2 * space.order + 2), {
      sample: (samples) => void (flux = fluxAlong(side, samples, given, solution)),
      add({ cells, pieces, perItem }, item) {
        const basis = pieces[item].table(space.order).values;
        for (const corner of [side.corner, (side.corner + 1) % SHAPES[shape].corners]) {
          const parties = claims.get(ofCells.indices[ofCells.perCell * cells[item] + corner]);
          const claim = parties?.[isOwn(side.lines.get(cells[item])!) ? 0 : 1];
          for (let q = 0, point = item * perItem; claim && q < perItem; q++, point++) {
            claim.flux += side.lengths[point] * flux[point] * basis[q * ofCells.perCell + corner];
            claim.length += side.lengths[point];
          }
        }
      },
    });
  }
  for (const [dof, [own, other]] of claims)
    values[dof] = own.flux + ((values[dof] - own.flux - other.flux) * own.length) / (own.length + other.length);
}
