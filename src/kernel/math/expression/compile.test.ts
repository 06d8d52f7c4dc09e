import { describe, expect, test } from 'vitest';
import { compileFormula, evaluateNumber } from './compile.ts';
import { FUNCTION_NAMES, OPERATIONS } from './operations.ts';

const faultOf = (action) => {
  try {
    action();
  } catch (error) {
    return error.report;
  }
  throw new Error('no fault');
};

function gradientAt(formula, x, y) {
  const out = [0, 1, 2].map(() => new Float64Array(1));
  formula.overWithGradient(1, Float64Array.of(x), Float64Array.of(y), ...out);
  return out.map((values) => values[0]);
}

test.each([
  ['-3^2', -9],
  ['2^3^2', 512],
  ['2^-1', 0.5],
  ['1 - 2 - 3', -4],
  ['8 / 4 / 2', 1],
  ['2 + 3 * 4', 14],
  ['1 < 2 ? 3 : 4 < 5 ? 6 : 7', 3],
  ['0 ? 1 : 0 ? 2 : 3', 3],
  ['1 < 2 && !(2 <= 1) || 0', 1],
  ['mod(-1, 3)', 2],
  ['hypot(2, 3, 6)', 7],
  ['max(1, 5, 2) + min(3, 4)', 8],
  ['.5e1 + 1.', 6],
  ['−2 * ln(e)', -2],
  ['atan2(1, 0) / pi', 0.5],
])('%s is %d', (text, value) => expect(evaluateNumber(text)).toBeCloseTo(value, 14));

test('arrays give what single points give, across batches', () => {
  const formula = compileFormula('x < 0.5 ? sin(k * x) * y^3 : tanh(x / y) - y^-2', new Map([['k', 7]]));
  const x = Float64Array.from({ length: 700 }, (_, i) => i / 700);
  const y = x.map((value) => 2 - value);
  const values = new Float64Array(700);
  formula.over(700, x, y, values);
  x.forEach((at, i) => {
    expect(values[i]).toBe(formula.at(at, y[i]));
    expect(values[i]).toBeCloseTo(at < 0.5 ? Math.sin(7 * at) * y[i] ** 3 : Math.tanh(at / y[i]) - y[i] ** -2, 13);
  });
});

test.each(FUNCTION_NAMES)('the derivative of %s agrees with differences', (name) => {
  const first = name === 'acosh' ? '1 + x * y' : 'x * y';
  const formula = compileFormula(
    OPERATIONS.get(name)?.operands === 2 || name === 'pow' ? `${name}(${first}, x - y / 3)` : `${name}(${first})`,
  );
  const [x, y, step] = [0.7, 0.4, 1e-6];
  const [, byX, byY] = gradientAt(formula, x, y);
  expect(byX).toBeCloseTo((formula.at(x + step, y) - formula.at(x - step, y)) / (2 * step), 7);
  expect(byY).toBeCloseTo((formula.at(x, y + step) - formula.at(x, y - step)) / (2 * step), 7);
});

test('a branch that is not taken, or a negative base, does not spoil the gradient', () => {
  expect(gradientAt(compileFormula('x > 0 ? sqrt(x) : 2 * x'), -1, 0)).toEqual([-2, 2, 0]);
  expect(gradientAt(compileFormula('max(x, 0)^1.5'), -1, 0)).toEqual([0, 0, 0]);
  expect(gradientAt(compileFormula('x^11'), -1, 0)).toEqual([-1, 11, 0]);
});

describe('faults', () => {
  test.each([
    ['1 + ', 5, /expression ends/],
    ['2 x', 3, /Write \* for a product/],
    ['sin(x', 6, /Expected "\)"/],
    ['x ** 2', 3, /a\^b/],
    ['0,5', 2, /decimals with a point/],
    ['1 + radus', 5, /Did you mean "radius"/],
    ['2 * k', 5, /Add a parameter/],
    ['sine(x)', 1, /Unknown function "sine"/],
    ['atan2(x)', 1, /takes two values/],
    ['0 < x < 1', 7, /cannot be chained/],
    ['constructor(1)', 1, /Unknown function/],
    ['__proto__', 1, /Unknown name/],
  ])('%s', (text, column, message) => {
    const { place, reason, advice } = faultOf(() => compileFormula(text, new Map([['radius', 1]]), { path: ['size'] }));
    expect(place).toEqual({ path: ['size'], column });
    expect(`${reason} ${advice}`).toMatch(message);
  });

  test('a number cannot depend on position or be infinite', () => {
    expect(() => evaluateNumber('2 * x')).toThrow(/cannot depend on x/);
    expect(() => evaluateNumber('1 / 0')).toThrow(/infinite/);
  });

  test('hostile nesting is refused, and the longest allowed sum works', () => {
    expect(() => compileFormula('('.repeat(1000) + 'x' + ')'.repeat(1000))).toThrow(/nested too deeply/);
    expect(() => compileFormula('x+'.repeat(50_000) + 'x')).toThrow(/more than/);
    expect(gradientAt(compileFormula('x+'.repeat(1999) + 'x'), 1, 0)).toEqual([2000, 2000, 0]);
  });
});
