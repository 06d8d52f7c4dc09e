import { inputFault } from '../base/fault.ts';
import type { Work } from '../base/work.ts';
import { recoveredStrains } from '../estimate/recovery/recovered.ts';
import { CellBasis } from '../fem/cellBasis.ts';
import { EnergyMeter } from '../fem/energy.ts';
import { value, type Operand } from '../fem/form.ts';
import { INWARD } from '../fem/inward.ts';
import { pointArray, type Samples } from '../fem/samples.ts';
import { dofsOf, functionsOf, offsetsOf, spacesOf, type FiniteFunction } from '../fem/space.ts';
import { largestMagnitude } from '../linear/vectors.ts';
import type { FieldExpression } from '../math/formula.ts';
import { length } from '../math/plane.ts';
import type { PointStates, Quantity, Solution } from '../physics/equation.ts';
import { modeWords } from '../physics/modes/names.ts';
import { quantityOf, unknownQuantity } from '../physics/quantities.ts';
import type { Subject } from './output.ts';

/** Of the largest number of its kind in a batch: the step of the central differences that linearise a field. */
const STEP = 1e-6;

/** The fields beside the equation's quantities, by name: each mode and each extra, with its components. */
function furtherFields({ modes = [], extras = [] }: Solution) {
  return [
    ...modes.map(({ unknowns }, k) => ({
      ...modeWords(k),
      unit: undefined,
      parts: unknowns,
    })),
    ...extras.map((extra) => ({ name: extra.name, label: extra.label, unit: extra.unit, parts: [extra] })),
  ];
}

export function fieldNamesOf(solution: Solution): string[] {
  return [...new Set([...solution.equation.quantities, ...furtherFields(solution)].map(({ name }) => name))];
}

/** The length of the vector of two functions. */
function magnitudeQuantity(first: number, words: Pick<Quantity, 'name' | 'label'>): Quantity {
  return {
    ...words,
    readsStrains: false,
    fill({ count, values }, out) {
      for (let point = 0; point < count; point++) out[point] = length(values[first][point], values[first + 1][point]);
    },
  };
}

/** Reads a field, or an expression of fields, at the points of batches that each lie on one face. */
export class FieldReader {
  readonly values = pointArray();
  readonly quantity: Quantity;
  /** Whether it is infinite where gradients are: it reads strains, or an unknown that has none, such as a pressure. */
  readonly followsGradients: boolean;
  /** Whether it follows from the unknowns at each point alone, and so can be linearised. */
  readonly isLocal: boolean;
  readonly inward: number;
  private readonly expression: FieldExpression;
  private readonly solution: Solution;
  private readonly functions: FiniteFunction[];
  private readonly meter: EnergyMeter;
  private readonly functionValues: Float64Array[];
  private recovered?: readonly FiniteFunction[];
  private states!: PointStates;

  static *of({ solution, recovers }: Subject, expression: FieldExpression): Work<FieldReader> {
    const reader = new FieldReader(solution, expression);
    if (recovers && reader.quantity.readsStrains) reader.recovered = yield* recoveredStrains(solution);
    return reader;
  }

  /** With the cells' own strains. */
  constructor(solution: Solution, expression: FieldExpression) {
    const { equation, unknowns } = solution;
    const further = furtherFields(solution);
    const own = equation.quantities.filter(({ name }) => !further.some((field) => field.name === name));
    const { fields } = expression.compile(fieldNamesOf(solution));
    this.functions = [...unknowns];
    const read = own.filter(({ name }) => fields.includes(name));
    for (const { parts, ...words } of further.filter(({ name }) => fields.includes(name))) {
      read.push((parts.length === 1 ? unknownQuantity : magnitudeQuantity)(this.functions.length, words));
      this.functions.push(...parts);
    }
    const strained = new Set(equation.energy.strains.flat().map(({ operand }) => operand.unknown));
    const isMultiplier = ({ unknown }: Quantity): boolean =>
      unknown !== undefined && unknown < unknowns.length && !strained.has(unknown);
    this.quantity = quantityOf(expression, read);
    this.followsGradients = this.quantity.readsStrains || read.some(isMultiplier);
    this.isLocal = this.functions.length === unknowns.length && !solution.modes;
    this.inward = this.quantity.readsStrains ? INWARD : 0;
    this.expression = expression;
    this.solution = solution;
    this.meter = new EnergyMeter(equation.energy);
    this.functionValues = this.functions.map(pointArray);
  }

  /** Fills `values`, which may not all be finite. */
  read(samples: Samples): Float64Array {
    const { meter, functionValues: values, quantity, recovered } = this;
    for (const [k, u] of this.functions.entries()) samples.valuesOf(u, values[k]);
    if (recovered) for (const [k, strain] of recovered.entries()) samples.valuesOf(strain, meter.strains[k]);
    else if (quantity.readsStrains) meter.takeStrains(samples, this.solution.unknowns);
    const { pointCount: count, entity: face, x, y } = samples;
    this.states = { count, face, x, y, values, strains: meter.strains };
    quantity.fill(this.states, this.values);
    return this.values;
  }

  /** The value at a point of the batch last read. Throws a fault where it is no number. */
  finiteAt(point: number): number {
    const found = this.values[point];
    if (Number.isFinite(found)) return found;
    const place = { ...this.expression.place, point: [this.states.x[point], this.states.y[point]] };
    throw inputFault(`The value is ${Number.isNaN(found) ? 'not a number' : 'infinite'} here.`, place);
  }

  /** Calls back with each operand that the field reads, a factor, and the field's slope by it at the batch last read. */
  forEachSlope(visit: (operand: Operand, factor: number, slopes: Float64Array) => void): void {
    const { states, quantity } = this;
    for (const [unknown, values] of states.values.entries())
      visit(value(unknown), 1, this.slopesBy(values, states.values));
    for (const [k, parts] of quantity.readsStrains ? this.solution.equation.energy.strains.entries() : []) {
      const slopes = this.slopesBy(states.strains[k], states.strains);
      for (const { operand, factor = 1 } of parts) visit(operand, factor, slopes);
    }
  }

  private slopesBy(varied: Float64Array, kin: readonly Float64Array[]): Float64Array {
    const { states, quantity } = this;
    const { count } = states;
    const largestIn = (values: Float64Array): number => largestMagnitude(values.subarray(0, count));
    const largest = Math.max(...kin.map(largestIn)) || 1;
    const step = STEP * Math.max(largestIn(varied), STEP * largest);
    const kept = varied.slice(0, count);
    const [above, below] = [step, -step].map((shift) => {
      const out = new Float64Array(count);
      for (let point = 0; point < count; point++) varied[point] = kept[point] + shift;
      quantity.fill(states, out);
      return out;
    });
    varied.set(kept);
    return above.map((high, point) => (Number.isFinite(high - below[point]) ? (high - below[point]) / (2 * step) : 0));
  }
}

/** Gathers the derivative of a weighted sum of a field's values by the unknowns of its solution. */
export class FieldDerivative {
  readonly load: Float64Array;
  private readonly reader: FieldReader;
  private readonly loads: readonly FiniteFunction[];
  private terms: { operand: Operand; factor: number; slopes: Float64Array }[] = [];
  private basis!: CellBasis;

  constructor(solution: Solution, expression: FieldExpression) {
    const spaces = spacesOf(solution.unknowns);
    this.reader = new FieldReader(solution, expression);
    this.load = new Float64Array(offsetsOf(spaces).at(-1)!);
    this.loads = functionsOf(spaces, this.load);
  }

  /** Returns the field's values. */
  read(samples: Samples): Float64Array {
    const values = this.reader.read(samples);
    this.terms = [];
    this.reader.forEachSlope((operand, factor, slopes) => this.terms.push({ operand, factor, slopes }));
    this.basis = new CellBasis(
      this.loads.map(({ space }) => ({ order: space.order, perCell: dofsOf(space, samples.block.shape).perCell })),
      this.terms.map(({ operand }) => operand),
    );
    return values;
  }

  /** Adds the points of one item of the batch, with their weights times `share`. */
  add(samples: Samples, item: number, weights: Float64Array, share = 1): void {
    const { basis } = this;
    for (let q = 0, point = item * samples.perItem; q < samples.perItem; q++, point++) {
      basis.moveTo(samples, item, q);
      for (const { operand, factor, slopes } of this.terms) {
        const amount = share * weights[point] * factor * slopes[point];
        if (amount === 0) continue;
        const { space, values } = this.loads[operand.unknown];
        const { perCell, indices } = dofsOf(space, samples.block.shape);
        const row = basis.rowOf(operand);
        for (let i = 0; i < perCell; i++)
          values[indices[perCell * samples.cells[item] + i]] += amount * basis.values[row + i];
      }
    }
  }
}
