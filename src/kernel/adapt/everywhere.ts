import { inputFault } from '../base/fault.ts';
import type { Progress, Work } from '../base/work.ts';
import { soundTriangles } from '../curve/soundCells.ts';
import { orderOf, toOrder } from '../curve/curveMesh.ts';
import type { Model } from '../geometry/model.ts';
import { blockOf, cellCount, type Mesh } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { centroidOf } from '../mesh/triangles.ts';
import { refineByBisection } from './bisection.ts';
import { refineUniformly } from './uniform.ts';

export interface EverywhereOptions {
  readonly method: 'uniform' | 'bisection';
  readonly times: number;
  readonly maxCells: number;
}

function* bisectAll(model: Model, old: Mesh): Work<RemarkedMesh> {
  const all = new Int32Array(cellCount(old)).map((_, cell) => cell);
  const { mesh, refused, remarks } = yield* refineByBisection(model, old, all, { improve: false });
  const whole = refused.slice(0, 1).map(({ cell }) => ({
    text: `${refused.length} of the cells stay whole: they are too small, or a curve leaves no room for a node.`,
    point: centroidOf(old.points, blockOf(old, 'triangle'), cell),
  }));
  return { mesh, remarks: [...remarks, ...whole] };
}

/** Splits every cell, a number of times, and yields each mesh at the order of the first. */
export function* refineEverywhere(
  model: Model,
  first: Mesh,
  { method, times, maxCells }: EverywhereOptions,
): Generator<Progress | RemarkedMesh, void, void> {
  let { mesh, remarks } = yield* soundTriangles(model, first);
  for (let left = times; left > 0; left--) {
    const expected = cellCount(mesh) * (method === 'uniform' ? 4 : 2) ** left;
    if (expected > maxCells) {
      const count = Number.isFinite(expected) ? `at least ${Number(expected.toPrecision(3))}` : 'countless';
      const advice = 'Refine fewer times, or raise "maxCells".';
      throw inputFault(`This would give ${count} cells, and the limit is ${maxCells}.`, {}, advice);
    }
    const refined = yield* (method === 'uniform' ? refineUniformly : bisectAll)(model, mesh);
    const curved = yield* toOrder(model, refined.mesh, orderOf(first));
    yield { mesh: curved.mesh, remarks: [...remarks, ...refined.remarks, ...curved.remarks] };
    [mesh, remarks] = [refined.mesh, []];
  }
}
