import { inputFault } from '../base/fault.ts';
import type { Work } from '../base/work.ts';
import { integrate } from '../fem/integrate.ts';
import { regionsBy } from '../fem/region.ts';
import { pointArray } from '../fem/samples.ts';
import { sumOf } from '../linear/vectors.ts';
import type { FieldExpression } from '../math/formula.ts';
import { diagonal } from '../math/plane.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { Quantity, Solution } from '../physics/equation.ts';
import { quantityOf, unknownQuantity } from '../physics/quantities.ts';
import { cellAreas } from './cellAreas.ts';
import type { Estimator } from './estimator.ts';
import { recoveredStrains } from './recovery/recovered.ts';
import { estimateByPatchRecovery } from './recovery/zz.ts';

/** A user's measure of where cells should be smaller, after the error indicators of COMSOL's Adapt operation. */
export interface Indicator {
  readonly expression: FieldExpression;
  /** A factor on its square. */
  readonly weight: number;
  /** Those that it holds on, unless it holds on all. */
  readonly faces?: ReadonlySet<number>;
}

/** What an expression may read of its cell: its size, and the estimate of `zz` over the root of its area. */
const OF_CELLS = ['h', 'error'] as const;
type CellValues = { readonly h: Float64Array; error?: Float64Array };

/** The side of an equilateral triangle, or of a square, with each cell's area. */
function sizesOf({ mesh }: Solution, areas: Float64Array): Float64Array {
  const triangles = blockOf(mesh, 'triangle').entities.length;
  return areas.map((area, cell) => Math.sqrt(cell < triangles ? (4 / Math.sqrt(3)) * area : area));
}

/** A solution's extras are read as further unknowns. */
function fieldsOf({ equation, unknowns, extras = [] }: Solution): Quantity[] {
  return [
    ...equation.quantities,
    ...extras.map(({ name, label }, i) => unknownQuantity(unknowns.length + i, { name, label })),
  ];
}

/** The integral of the expression's square over each cell. */
function* squaresOf(solution: Solution, { expression, faces }: Indicator, ofCells: CellValues): Work<Float64Array> {
  const { equation, mesh, unknowns, extras = [] } = solution;
  const atPoints = Object.keys(ofCells).map(pointArray);
  const cellFields = Object.keys(ofCells).map((name, k): Quantity => ({
    name,
    label: name,
    readsStrains: false,
    fill: ({ count }, out) => out.set(atPoints[k].subarray(0, count)),
  }));
  const quantity = quantityOf(expression, [...fieldsOf(solution), ...cellFields]);
  const valued = [...unknowns, ...extras];
  const functions = [...valued, ...(quantity.readsStrains ? yield* recoveredStrains(solution) : [])];
  const arrays = functions.map(pointArray);
  const [values, strains] = [arrays.slice(0, valued.length), arrays.slice(valued.length)];
  const found = pointArray();
  const squares = new Float64Array(ofCells.h.length);
  const held = equation.model.faces.map((_, face) => (!faces || faces.has(face) ? face : undefined));
  for (const [, region] of regionsBy(mesh, 'cells', [held])) {
    yield* integrate(region, {
      activity: 'estimating',
      degree: 2 * equation.order,
      sample(samples) {
        const { pointCount: count, entity: face, x, y, cells, firstCell, perItem } = samples;
        for (const [k, u] of functions.entries()) samples.valuesOf(u, arrays[k]);
        for (const [k, byCell] of Object.values(ofCells).entries())
          for (let point = 0; point < count; point++)
            atPoints[k][point] = byCell[firstCell + cells[(point / perItem) | 0]];
        quantity.fill({ count, face, x, y, values, strains }, found);
      },
      add({ cells, firstCell, perItem, weights, x, y }, item) {
        for (let point = item * perItem, end = point + perItem; point < end; point++) {
          if (!Number.isFinite(found[point]))
            throw inputFault('The indicator is not a finite number here.', {
              ...expression.place,
              point: [x[point], y[point]],
            });
          squares[firstCell + cells[item]] += weights[point] * found[point] * found[point];
        }
      },
    });
  }
  return squares;
}

/**
 * An expression that reads neither `h` nor `error` would not fall as cells shrink, and has units of its own. It is taken as
 * a weight: its cells share the solution's energy by it, and each has (h / diagonal)^order of its share as its error.
 */
function asWeights({ equation, energy }: Solution, squares: Float64Array, sizes: Float64Array): Float64Array {
  const total = sumOf(squares) || 1;
  const size = diagonal(equation.model.box);
  return squares.map((square, cell) => energy * (square / total) * (sizes[cell] / size) ** (2 * equation.order));
}

/** The estimator whose square is the weighted sum of the integrals of some expressions' squares. */
export function estimatorOf(indicators: readonly Indicator[]): Estimator {
  return function* (solution) {
    const names = [...fieldsOf(solution).map(({ name }) => name), ...OF_CELLS];
    const reads = indicators.map(({ expression }) => expression.compile(names).fields);
    const areas = yield* cellAreas(solution.mesh);
    const sizes = sizesOf(solution, areas);
    const ofCells: CellValues = { h: sizes };
    if (reads.flat().includes('error'))
      ofCells.error = (yield* estimateByPatchRecovery(solution)).map((squared, cell) =>
        Math.sqrt(squared / areas[cell]),
      );
    const squared = new Float64Array(areas.length);
    for (const [i, indicator] of indicators.entries()) {
      const squares = yield* squaresOf(solution, indicator, ofCells);
      const shares = OF_CELLS.some((name) => reads[i].includes(name)) ? squares : asWeights(solution, squares, sizes);
      for (let cell = 0; cell < squared.length; cell++) squared[cell] += indicator.weight * shares[cell];
    }
    return squared;
  };
}
