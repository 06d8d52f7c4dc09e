import type { Work } from '../base/work.ts';
import { EnergyMeter } from '../fem/energy.ts';
import type { FiniteFunction } from '../fem/space.ts';
import { nearestParameter, pointAt } from '../geometry/curve.ts';
import { domainArea } from '../geometry/model.ts';
import { length } from '../math/plane.ts';
import { lineRule } from '../math/quadrature.ts';
import { blockOf, cellCount } from '../mesh/mesh.ts';
import type { Solution } from '../physics/equation.ts';
import { linesOn, sideRegions } from './scan.ts';

/**
 * For each cell, about what an output would change by if its sides lay on their true curves. By Hadamard's formula that is
 * the area between the two, times the roots of the energy densities of the solution and of the dual there. The area's
 * share of the domain, times the output's `size`, stands for what the output and the loads gather there themselves.
 */
export function* geometryShares(
  solution: Solution,
  primal: readonly FiniteFunction[],
  dual: readonly FiniteFunction[],
  size: number,
): Work<Float64Array> {
  const { mesh, equation } = solution;
  const { edges } = equation.model;
  const { entities, parameters } = blockOf(mesh, 'line');
  const shares = new Float64Array(cellCount(mesh));
  const curved = linesOn(
    mesh,
    [...edges.keys()].filter((edge) => edges[edge].curve.kind !== 'line'),
  );
  const density = size / domainArea(equation.model);
  const meters = [primal, dual].map(() => new EnergyMeter(equation.energy));
  const rule = lineRule(2 * mesh.blocks[0].order + 2);
  for (const side of curved.length > 0 ? sideRegions(mesh, curved) : []) {
    yield* side.scan(
      rule,
      {
        sample(samples) {
          for (const [k, functions] of [primal, dual].entries()) {
            meters[k].takeModuli(samples);
            meters[k].takeStrains(samples, functions);
          }
        },
        add(samples, item) {
          const { perItem, cells, firstCell, x, y, weights } = samples;
          const line = side.lines.get(cells[item])!;
          const { curve } = edges[entities[line]];
          const [low, high] = [parameters![2 * line], parameters![2 * line + 1]].sort((a, b) => a - b);
          let [area, weight] = [0, 0];
          for (let point = item * perItem; point < (item + 1) * perItem; point++) {
            const foot = pointAt(curve, nearestParameter(curve, x[point], y[point], (low + high) / 2, low, high));
            area += side.lengths[point] * length(x[point] - foot[0], y[point] - foot[1]);
            weight += weights[point];
          }
          const energies = meters[0].energyOfItem(samples, item) * meters[1].energyOfItem(samples, item);
          shares[firstCell + cells[item]] += area * (Math.sqrt(Math.abs(energies)) / weight + density);
        },
      },
      0,
    );
  }
  return shares;
}
