/** Builds the term that applies an operation to terms or to plain numbers. */
export type Build<Term> = (name: string, ...operands: (Term | number)[]) => Term;

export interface Operation {
  readonly operands: number;
  readonly apply: (a: number, b: number, c: number) => number;
  /** The partial derivative by each operand, given the operands and the result. Left out where all are zero. */
  readonly partials?: <Term>(f: Build<Term>, a: Term, b: Term, result: Term) => (Term | number)[];
}

type Partials = Operation['partials'];
const unary = (apply: (a: number) => number, partials?: Partials): Operation => ({ operands: 1, apply, partials });
const binary = (apply: (a: number, b: number) => number, partials?: Partials): Operation => ({
  operands: 2,
  apply,
  partials,
});

/** Every operator and function. One whose name is a word can be called from an expression. */
// prettier-ignore
export const OPERATIONS = new Map<string, Operation>(Object.entries({
  '+': binary((a, b) => a + b, () => [1, 1]),
  '-': binary((a, b) => a - b, () => [1, -1]),
  '*': binary((a, b) => a * b, (_, a, b) => [b, a]),
  '/': binary((a, b) => a / b, (f, _, b, result) => [f('/', 1, b), f('unary -', f('/', result, b))]),
  '^': binary((a, b) => a ** b, (f, a, b, result) => {
    // Dividing spares a second power, the dearest operation of all.
    const lower = f('?', a, f('/', result, a), f('^', 0, f('-', b, 1)));
    return [f('*', b, lower), f('*', result, f('log', a))];
  }),
  'unary -': unary((a) => -a, () => [-1]),
  '<': binary((a, b) => +(a < b)),
  '<=': binary((a, b) => +(a <= b)),
  '>': binary((a, b) => +(a > b)),
  '>=': binary((a, b) => +(a >= b)),
  '==': binary((a, b) => +(a === b)),
  '!=': binary((a, b) => +(a !== b)),
  '&&': binary((a, b) => +(a !== 0 && b !== 0)),
  '||': binary((a, b) => +(a !== 0 || b !== 0)),
  '!': unary((a) => +(a === 0)),
  '?': { operands: 3, apply: (a, b, c) => (a !== 0 ? b : c) },
  sin: unary(Math.sin, (f, a) => [f('cos', a)]),
  cos: unary(Math.cos, (f, a) => [f('unary -', f('sin', a))]),
  tan: unary(Math.tan, (f, _a, _b, result) => [f('+', 1, f('*', result, result))]),
  asin: unary(Math.asin, (f, a) => [f('/', 1, f('sqrt', f('-', 1, f('*', a, a))))]),
  acos: unary(Math.acos, (f, a) => [f('/', -1, f('sqrt', f('-', 1, f('*', a, a))))]),
  atan: unary(Math.atan, (f, a) => [f('/', 1, f('+', 1, f('*', a, a)))]),
  atan2: binary(Math.atan2, (f, a, b) => {
    const squared = f('+', f('*', b, b), f('*', a, a));
    return [f('/', b, squared), f('unary -', f('/', a, squared))];
  }),
  sinh: unary(Math.sinh, (f, a) => [f('cosh', a)]),
  cosh: unary(Math.cosh, (f, a) => [f('sinh', a)]),
  tanh: unary(Math.tanh, (f, _a, _b, result) => [f('-', 1, f('*', result, result))]),
  asinh: unary(Math.asinh, (f, a) => [f('/', 1, f('hypot', a, 1))]),
  acosh: unary(Math.acosh, (f, a) => [f('/', 1, f('sqrt', f('-', f('*', a, a), 1)))]),
  atanh: unary(Math.atanh, (f, a) => [f('/', 1, f('-', 1, f('*', a, a)))]),
  exp: unary(Math.exp, (_f, _a, _b, result) => [result]),
  log: unary(Math.log, (f, a) => [f('/', 1, a)]),
  log2: unary(Math.log2, (f, a) => [f('/', Math.LOG2E, a)]),
  log10: unary(Math.log10, (f, a) => [f('/', Math.LOG10E, a)]),
  sqrt: unary(Math.sqrt, (f, _a, _b, result) => [f('/', 0.5, result)]),
  cbrt: unary(Math.cbrt, (f, _a, _b, result) => [f('/', 1 / 3, f('*', result, result))]),
  hypot: binary((a, b) => Math.sqrt(a * a + b * b), (f, a, b, result) => [f('/', a, result), f('/', b, result)]),
  abs: unary(Math.abs, (f, a) => [f('sign', a)]),
  sign: unary(Math.sign),
  floor: unary(Math.floor),
  ceil: unary(Math.ceil),
  round: unary(Math.round),
  min: binary((a, b) => Math.min(a, b)),
  max: binary((a, b) => Math.max(a, b)),
  mod: binary((a, b) => a - b * Math.floor(a / b), (f, a, b) => [1, f('unary -', f('floor', f('/', a, b)))]),
} satisfies Record<string, Operation>));

/** Functions that take any number of operands from two up, by repeating themselves. */
export const VARIADIC = new Set(['min', 'max', 'hypot']);
export const ALIASES = new Map([
  ['ln', 'log'],
  ['pow', '^'],
]);
export const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);
export const FUNCTION_NAMES = [...OPERATIONS.keys(), ...ALIASES.keys()].filter((name) => /^\w+$/.test(name));
