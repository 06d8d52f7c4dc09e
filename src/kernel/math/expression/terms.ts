import { inputFault } from '../../base/fault.ts';
import { suggestName, suggestSpelling } from '../../base/nearestName.ts';
import { ALIASES, CONSTANTS, FUNCTION_NAMES, OPERATIONS, VARIADIC, type Operation } from './operations.ts';
import type { Syntax } from './syntax.ts';

/** A node in the graph of an expression: a constant, a variable, or an operation on earlier terms. */
export interface Term {
  /** Rises in the order of creation, so operands come before their results. */
  readonly id: number;
  readonly name: string;
  readonly operands: readonly Term[];
  readonly operation?: Operation;
  readonly constant?: number;
}

export const isVariable = (term: Term): boolean => !term.operation && term.constant === undefined;

/** The names that an expression may use, beside the functions and constants. */
export interface Symbols {
  readonly names: readonly string[];
  /** For a name that is not known, nor near any that is. */
  readonly advice?: string;
  /** A number, the name of the variable that the symbol stands for, or a term of any graph. */
  resolve(name: string): number | string | Term | undefined;
}

/** Whole powers up to this are multiplied out, which is several times faster than `pow`. */
const HIGHEST_EXPANDED_POWER = 8;

/** Makes terms with constants folded and equal parts shared, so that a value and its derivatives cost little more than one. */
export class Terms {
  private readonly known = new Map<string, Term>();

  private intern(key: string, term: Omit<Term, 'id'>): Term {
    if (!this.known.has(key)) this.known.set(key, { ...term, id: this.known.size });
    return this.known.get(key)!;
  }

  constant(value: number): Term {
    return this.intern(`#${value}`, { name: String(value), operands: [], constant: value });
  }

  variable(name: string): Term {
    return this.intern(`$${name}`, { name, operands: [] });
  }

  readonly build = (name: string, ...given: (Term | number)[]): Term => {
    const operands = given.map((operand) => (typeof operand === 'number' ? this.constant(operand) : operand));
    const operation = OPERATIONS.get(name)!;
    if (operands.every((operand) => operand.constant !== undefined)) {
      const [a, b = 0, c = 0] = operands.map((operand) => operand.constant!);
      return this.constant(operation.apply(a, b, c));
    }
    const key = `${name} ${operands.map((operand) => operand.id).join()}`;
    return this.simplified(name, operands) ?? this.intern(key, { name, operands, operation });
  };

  private simplified(name: string, [a, b, c]: readonly Term[]): Term | undefined {
    if (name === '+') return a.constant === 0 ? b : b.constant === 0 ? a : undefined;
    if (name === '-' && b.constant === 0) return a;
    if (name === '/' && b.constant === 1) return a;
    if (name === '*')
      return a.constant === 0 || b.constant === 1 ? a : b.constant === 0 || a.constant === 1 ? b : undefined;
    if (name === '?') return a.constant === 0 || b === c ? c : a.constant === undefined ? undefined : b;
    if (name !== '^' || b.constant === undefined) return undefined;
    const power = b.constant;
    if (power === 0.5) return this.build('sqrt', a);
    if (!Number.isInteger(power) || Math.abs(power) > HIGHEST_EXPANDED_POWER) return undefined;
    if (power < 0) return this.build('/', 1, this.build('^', a, -power));
    if (power < 2) return power === 0 ? this.constant(1) : a;
    return this.build('*', this.build('^', a, power >> 1), this.build('^', a, power - (power >> 1)));
  }

  /** Throws a fault with the column for a name that is not known, or a call with the wrong number of operands. */
  fromSyntax(tree: Syntax, symbols: Symbols): Term {
    if (tree.kind === 'number') return this.constant(tree.value);
    const { column } = tree;
    if (tree.kind === 'name') {
      const meaning = symbols.resolve(tree.name) ?? CONSTANTS.get(tree.name);
      if (typeof meaning === 'object') return this.adopt(meaning);
      if (meaning !== undefined) return typeof meaning === 'number' ? this.constant(meaning) : this.variable(meaning);
      if (FUNCTION_NAMES.includes(tree.name))
        throw inputFault(`"${tree.name}" is a function.`, { column }, `Write ${tree.name}(…).`);
      throw inputFault(
        `Unknown name "${tree.name}".`,
        { column },
        suggestSpelling(tree.name, [...symbols.names, 'pi']) ?? symbols.advice ?? 'Add a parameter of that name.',
      );
    }
    const name = ALIASES.get(tree.name) ?? tree.name;
    const operation = OPERATIONS.get(name);
    if (!operation) throw inputFault(`Unknown function "${name}".`, { column }, suggestName(name, FUNCTION_NAMES));
    const operands = tree.operands.map((operand) => this.fromSyntax(operand, symbols));
    if (VARIADIC.has(name) && operands.length > 1) return operands.reduce((a, b) => this.build(name, a, b));
    if (operands.length === operation.operands) return this.build(name, ...operands);
    const wanted = VARIADIC.has(name) ? 'two or more values' : operation.operands === 1 ? 'one value' : 'two values';
    throw inputFault(`${tree.name} takes ${wanted}, not ${operands.length}.`, { column });
  }

  /** The like of a term of another graph. */
  private adopt(root: Term): Term {
    const own = new Map<Term, Term>();
    for (const term of termsBelow([root])) {
      if (term.operation) own.set(term, this.build(term.name, ...term.operands.map((operand) => own.get(operand)!)));
      else own.set(term, isVariable(term) ? this.variable(term.name) : this.constant(term.constant!));
    }
    return own.get(root)!;
  }

  derivative(root: Term, variable: string): Term {
    const slopes = new Map<Term, Term>();
    for (const term of termsBelow([root])) {
      const inner = term.operands.map((operand) => slopes.get(operand)!);
      slopes.set(term, isVariable(term) && term.name === variable ? this.constant(1) : this.chainRule(term, inner));
    }
    return slopes.get(root)!;
  }

  private chainRule(term: Term, inner: readonly Term[]): Term {
    const [a, b] = term.operands;
    // A choice is differentiated branch by branch: the branch not taken may be infinite.
    if (term.name === '?') return this.build('?', a, inner[1], inner[2]);
    if (term.name === 'min') return this.build('?', this.build('<=', a, b), inner[0], inner[1]);
    if (term.name === 'max') return this.build('?', this.build('>=', a, b), inner[0], inner[1]);
    const partials = term.operation?.partials?.(this.build, a, b, term) ?? [];
    return partials.reduce<Term>(
      (sum, partial, i) => this.build('+', sum, this.build('*', inner[i], partial)),
      this.constant(0),
    );
  }
}

/** The terms that some roots depend on, themselves included, operands first. */
export function termsBelow(roots: readonly Term[]): Term[] {
  const found = new Set(roots);
  for (const term of found) for (const operand of term.operands) found.add(operand);
  return [...found].sort((a, b) => a.id - b.id);
}

/** Undefined unless the variables are only added, multiplied, and divided by constants. */
export function polynomialDegree(root: Term): number | undefined {
  const degrees = new Map<Term, number>();
  for (const term of termsBelow([root])) {
    const [a = 0, b = 0] = term.operands.map((operand) => degrees.get(operand)!);
    if (!term.operation) degrees.set(term, +isVariable(term));
    else if (term.name === '*') degrees.set(term, a + b);
    else if (['+', '-', 'unary -'].includes(term.name) || (term.name === '/' && b === 0))
      degrees.set(term, Math.max(a, b));
    else return undefined;
  }
  return degrees.get(root);
}
