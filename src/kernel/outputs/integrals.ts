import type { Work } from '../base/work.ts';
import { integrate } from '../fem/integrate.ts';
import { DATA_TOLERANCE } from '../fem/resolution.ts';
import { pointArray, type Samples } from '../fem/samples.ts';
import { NO_FACE } from '../geometry/model.ts';
import type { FieldExpression } from '../math/formula.ts';
import { lineRule } from '../math/quadrature.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { Solution } from '../physics/equation.ts';
import { FieldDerivative, fieldNamesOf, FieldReader } from './fieldReader.ts';
import { given, type Output } from './output.ts';
import { cellRegions, linesOn, sideRegions, type Part } from './scan.ts';

/** The Gauss points of a line that an expression of position is sampled at, since it may vary faster than the solution. */
const STEEP_LINE_DEGREE = 47;

interface Summand {
  read(samples: Samples): Float64Array;
  add(samples: Samples, item: number, weights: Float64Array, share: number): void;
}

/** On an inner line each of the two cells counts half. */
function* sumOver(solution: Solution, part: Part, field: FieldExpression, summand: Summand): Work<void> {
  const { equation, mesh } = solution;
  const order = Math.max(...equation.orders);
  const degree = 2 * order + 2;
  const isSteep = field.compile(fieldNamesOf(solution)).readsPosition;
  const values = pointArray();
  const sample = (samples: Samples): void => values.set(summand.read(samples));
  for (const region of part.over === 'cells' ? cellRegions(mesh, part.entities) : []) {
    yield* integrate(region, {
      activity: 'measuring',
      degree,
      steep: isSteep ? { values: [values], order, tolerance: DATA_TOLERANCE } : undefined,
      sample,
      add: (samples, item) => summand.add(samples, item, samples.weights, 1),
    });
  }
  const { entities } = blockOf(mesh, 'line');
  const isInner = (line: number): boolean => equation.model.edges[entities[line]].right !== NO_FACE;
  for (const side of part.over === 'lines' ? sideRegions(mesh, linesOn(mesh, part.entities)) : []) {
    const add = (samples: Samples, item: number): void =>
      summand.add(samples, item, side.lengths, isInner(side.lines.get(samples.cells[item])!) ? 1 / 2 : 1);
    const rule = lineRule(isSteep ? STEEP_LINE_DEGREE : degree + 2 * mesh.blocks[0].order);
    yield* side.scan(rule, { sample, add }, new FieldReader(solution, field).inward);
  }
}

/** The integrals of a field, of its magnitude and of 1. They read the cells' own strains, whose errors cancel better. */
function* totalsOver(solution: Solution, part: Part, field: FieldExpression): Work<Float64Array> {
  const reader = new FieldReader(solution, field);
  const totals = new Float64Array(3);
  yield* sumOver(solution, part, field, {
    read: (samples) => reader.read(samples),
    add({ perItem }, item, weights, share) {
      for (let point = item * perItem; point < (item + 1) * perItem; point++) {
        const found = reader.finiteAt(point);
        totals[0] += share * weights[point] * found;
        totals[1] += share * weights[point] * Math.abs(found);
        totals[2] += share * weights[point];
      }
    },
  });
  return totals;
}

export function integralOutput(field: FieldExpression, part: Part, kind: 'integral' | 'mean', units?: string): Output {
  return function* ({ solution }) {
    const { quantity, isLocal } = new FieldReader(solution, field);
    const [total, magnitude, measure] = yield* totalsOver(solution, part, field);
    const divisor = kind === 'mean' ? measure : 1;
    const measureUnit = units && (part.over === 'cells' ? `${units}²` : units);
    function* derivative(): Work<Float64Array> {
      const gathered = new FieldDerivative(solution, field);
      yield* sumOver(solution, part, field, gathered);
      return gathered.load.map((slope) => slope / divisor);
    }
    return {
      value: total / divisor,
      label: `${quantity.label}, ${kind}`,
      unit: kind === 'mean' ? quantity.unit : quantity.unit && measureUnit && `${quantity.unit}·${measureUnit}`,
      size: given(magnitude / divisor),
      derivative: isLocal ? derivative : undefined,
    };
  };
}
