import { inputFault, within, type Place } from '../../base/fault.ts';
import type { Formula } from '../formula.ts';
import { Program } from './program.ts';
import { parseExpression } from './syntax.ts';
import { polynomialDegree, Terms, termsBelow, type Symbols, type Term } from './terms.ts';

/** Named numbers that an expression may use. A `Map` will do. */
export interface Parameters {
  get(name: string): number | undefined;
  keys(): Iterable<string>;
}

/** Position and time. A plane, steady study lies at z = 0 and t = 0. */
export const COORDINATES = new Map<string, string | number>([
  ['x', 'x'],
  ['y', 'y'],
  ['z', 0],
  ['t', 0],
]);
export const COORDINATE_NAMES = [...COORDINATES.keys()];

class CompiledFormula implements Formula {
  readonly constant: number | undefined;
  readonly place: Place;
  private readonly terms: Terms;
  readonly root: Term;
  private values?: Program;
  private valuesAndGradient?: Program;

  constructor(terms: Terms, root: Term, place: Place) {
    this.terms = terms;
    this.root = root;
    this.constant = root.constant;
    this.place = place;
  }

  get degree(): number | undefined {
    return polynomialDegree(this.root);
  }

  at(x: number, y: number): number {
    return this.constant ?? (this.values ??= new Program([this.root])).at(x, y);
  }

  over(count: number, x: Float64Array, y: Float64Array, values: Float64Array): void {
    if (this.constant === undefined) (this.values ??= new Program([this.root])).over(count, x, y, [values]);
    else values.fill(this.constant, 0, count);
  }

  overWithGradient(
    count: number,
    x: Float64Array,
    y: Float64Array,
    ...outputs: [Float64Array, Float64Array, Float64Array]
  ): void {
    const { terms, root } = this;
    this.valuesAndGradient ??= new Program([root, terms.derivative(root, 'x'), terms.derivative(root, 'y')]);
    this.valuesAndGradient.over(count, x, y, outputs);
  }

  derivative(by: 'x' | 'y'): Formula {
    return new CompiledFormula(this.terms, this.terms.derivative(this.root, by), this.place);
  }

  /** Equal for two formulas of the same text and parameter values, which lets a run tell what an edit has touched. */
  toJSON(): string {
    return termsBelow([this.root])
      .map(({ id, name, operands }) => `${id}=${name}(${operands.map((operand) => operand.id).join()})`)
      .join();
  }
}

export function termOf(source: number | string, terms: Terms, symbols: Symbols): Term {
  const root = typeof source === 'number' ? terms.constant(source) : terms.fromSyntax(parseExpression(source), symbols);
  if (root.constant === undefined || Number.isFinite(root.constant)) return root;
  throw inputFault(Number.isNaN(root.constant) ? 'The value is not a number.' : 'The value is infinite.');
}

/** A function of position from a number or an expression. Throws a fault at `place`, with the column. */
export function compileFormula(
  source: number | string,
  parameters: Parameters = new Map(),
  place: Place = {},
): Formula {
  const terms = new Terms();
  const symbols: Symbols = {
    names: [...parameters.keys(), 'x', 'y'],
    resolve: (name) => parameters.get(name) ?? COORDINATES.get(name),
  };
  return new CompiledFormula(
    terms,
    within(place, () => termOf(source, terms, symbols)),
    place,
  );
}

/**
 * A formula made of others, as in `formulaOf('E / (2 * (1 + nu))', { E, nu })`. Its place is that of the first part that
 * is a formula, unless another is given.
 */
export function formulaOf(text: string, parts: Readonly<Record<string, Formula | number>>, place?: Place): Formula {
  const terms = new Terms();
  const resolve = (name: string): Term | number | string | undefined => {
    const part = parts[name] as CompiledFormula | number | undefined;
    return typeof part === 'object' ? part.root : (part ?? COORDINATES.get(name));
  };
  const root = terms.fromSyntax(parseExpression(text), { names: Object.keys(parts), resolve });
  const first = Object.values(parts).find((part) => typeof part === 'object');
  return new CompiledFormula(terms, root, place ?? first?.place ?? {});
}

/** The value of a number or of an expression of the parameters alone. */
export function evaluateNumber(source: number | string, parameters: Parameters = new Map(), place: Place = {}): number {
  const resolve = (name: string): number | undefined => {
    const value = parameters.get(name);
    if (value !== undefined || !COORDINATES.has(name)) return value;
    throw inputFault(`This is a single number, so it cannot depend on ${name}.`);
  };
  return within(place, () => termOf(source, new Terms(), { names: [...parameters.keys()], resolve }).constant!);
}
