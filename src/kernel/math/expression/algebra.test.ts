import { describe, expect, it } from 'vitest';
import { compileFormula, formulaOf } from './compile.ts';
import { fieldExpressionOf } from './fields.ts';

describe('formulas made of formulas', () => {
  it('differentiates again and again', () => {
    const u = compileFormula('sin(2*x) * y^2.5');
    expect(u.derivative('x').derivative('x').derivative('y').at(0.3, 2)).toBeCloseTo(
      -10 * Math.sin(0.6) * 2 ** 1.5,
      12,
    );
    expect(compileFormula('x^2 + y').derivative('x').derivative('x').constant).toBe(2);
  });

  it('knows the degree of a polynomial, and of nothing else', () => {
    const degrees = ['sin(2)', '-(x + 1)^2 * y / 3', '1 / x', 'x < 1 ? 1 : 2'].map(
      (text) => compileFormula(text).degree,
    );
    expect(degrees).toEqual([0, 3, undefined, undefined]);
  });

  it('folds constants, and blames its first part', () => {
    const E = compileFormula('10 + x', undefined, { path: ['E'] });
    expect(formulaOf('E / (1 + nu)', { E: compileFormula(5), nu: 0.25 }).constant).toBe(4);
    const made = formulaOf('a * E * y', { a: 2, E });
    expect([made.at(1, 3), made.derivative('x').at(1, 3), made.place]).toEqual([66, 6, { path: ['E'] }]);
  });
});

describe('an expression of fields', () => {
  const given = (text: string, a = 2) => fieldExpressionOf(text, new Map(Object.entries({ a, sxx: 7 })));

  it('reads the fields that it names, beyond one batch', () => {
    const formula = given('a * sxx^2 * y').compile(['syy', 'sxx']);
    const counting = Float64Array.from({ length: 600 }, (_, i) => i);
    const values = new Float64Array(600);
    expect(formula.fields).toEqual(['sxx']);
    formula.over(600, counting, counting, [counting], values);
    expect(values[599]).toBe(2 * 599 ** 3);
    expect([formula, given('a * sxx').compile(['sxx'])].map(({ readsPosition }) => readsPosition)).toEqual([
      true,
      false,
    ]);
  });

  it('lists the fields for an unknown name', () => {
    expect(() => given('pressure').compile(['ux', 'uy'])).toThrow(/Unknown name "pressure"/);
  });

  it('changes its JSON with a parameter that it uses', () => {
    expect(JSON.stringify(given('a * u', 2))).not.toBe(JSON.stringify(given('a * u', 3)));
    expect(JSON.stringify(given('u', 2))).toBe(JSON.stringify(given('u', 3)));
  });
});
