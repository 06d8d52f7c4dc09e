import type { Work } from '../base/work.ts';
import { integrate } from '../fem/integrate.ts';
import { locatePoint } from '../fem/locatePoint.ts';
import type { FieldExpression } from '../math/formula.ts';
import { diagonal, distance, type Point } from '../math/plane.ts';
import type { CellPoint } from '../mesh/cellMap.ts';
import { latticePoints, referenceCell } from '../mesh/reference.ts';
import type { Solution } from '../physics/equation.ts';
import { FieldDerivative, FieldReader } from './fieldReader.ts';
import type { Measurement, Output } from './output.ts';
import { CellSampler, cellRegions } from './scan.ts';
import { divergenceAt } from './singular/singularity.ts';

/** Of the model's diagonal: a singular point that was typed to four or five digits is still meant. */
const AT_POINT = 1e-4;
/** Above the highest order, so that the lattice is not that of the nodes. */
const LATTICE = 5;

/** The mean magnitude of a field, wherever it is finite. */
function* typicalSize(solution: Solution, field: FieldExpression): Work<number> {
  const reader = new FieldReader(solution, field);
  let [total, area] = [0, 0];
  for (const region of cellRegions(solution.mesh, [...solution.equation.model.faces.keys()])) {
    yield* integrate(region, {
      activity: 'measuring',
      degree: 2,
      sample: (samples) => void reader.read(samples),
      add({ perItem, weights }, item) {
        for (let point = item * perItem; point < (item + 1) * perItem; point++) {
          if (Number.isFinite(reader.values[point])) total += weights[point] * Math.abs(reader.values[point]);
          area += weights[point];
        }
      },
    });
  }
  return total / area;
}

/** A field at a point of a cell. */
export function measureAt(solution: Solution, field: FieldExpression, reader: FieldReader, at: CellPoint): Measurement {
  const samples = new CellSampler(solution.mesh).at(at.cell, Float64Array.of(at.xi, at.eta), reader.inward);
  reader.read(samples);
  function* derivative(): Work<Float64Array> {
    yield { activity: 'estimating' };
    const gathered = new FieldDerivative(solution, field);
    gathered.read(samples);
    gathered.add(samples, 0, Float64Array.of(1));
    return gathered.load;
  }
  const throughout = (cell: number): Float64Array => {
    const sampler = new CellSampler(solution.mesh);
    const lattice = latticePoints(referenceCell(sampler.regionOf(cell).block.shape), LATTICE);
    return reader.read(sampler.at(cell, lattice, reader.inward)).slice(0, lattice.length / 2);
  };
  return {
    value: reader.finiteAt(0),
    throughout,
    label: reader.quantity.label,
    unit: reader.quantity.unit,
    cell: at.cell,
    isRecovered: reader.quantity.readsStrains,
    size: () => typicalSize(solution, field),
    derivative: reader.isLocal ? derivative : undefined,
  };
}

export function valueOutput(field: FieldExpression, point: Point): Output {
  return function* (subject) {
    const { solution, singularPoints } = subject;
    const { model } = solution.equation;
    const reader = yield* FieldReader.of(subject, field);
    const found = locatePoint(model, solution.mesh, point);
    if (!found) return undefined;
    const singular = singularPoints.find(
      (own) =>
        (reader.followsGradients || own.spoilsValues) &&
        distance(own.point, point) <= Math.min(AT_POINT * diagonal(model.box), own.clearance / 10),
    );
    return { ...measureAt(solution, field, reader, found), point, ...(singular && divergenceAt(singular)) };
  };
}
