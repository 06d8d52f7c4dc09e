import { within, type Place } from '../../base/fault.ts';
import type { FieldExpression, FieldFormula } from '../formula.ts';
import { COORDINATES, termOf, type Parameters } from './compile.ts';
import { Program } from './program.ts';
import { NAME_PATTERN, parseExpression } from './syntax.ts';
import { isVariable, Terms, termsBelow, type Term } from './terms.ts';

function fieldFormulaOf(root: Term, fieldNames: readonly string[]): FieldFormula {
  const variables = termsBelow([root])
    .filter(isVariable)
    .map(({ name }) => name);
  const fields = variables.filter((name) => fieldNames.includes(name));
  const program = new Program([root], fields);
  const outputs: Float64Array[] = [];
  return {
    fields,
    readsPosition: variables.length > fields.length,
    plain: isVariable(root) && fields.includes(root.name) ? root.name : undefined,
    over(count, x, y, fieldValues, values) {
      outputs[0] = values;
      program.over(count, x, y, outputs, fieldValues);
    },
  };
}

/** Throws a fault at `place` for bad syntax at once, and for an unknown name when it is compiled. */
export function fieldExpressionOf(
  text: string,
  parameters: Parameters = new Map(),
  place: Place = {},
): FieldExpression {
  within(place, () => parseExpression(text));
  const expression = {
    text,
    place,
    // With these in its JSON, a run can tell that an edit of a parameter has touched the expression.
    parameterValues: (text.match(new RegExp(NAME_PATTERN, 'gu')) ?? []).map((name) => parameters.get(name)),
    compile(fieldNames: readonly string[]): FieldFormula {
      const names = [...fieldNames, ...parameters.keys(), 'x', 'y'];
      const resolve = (name: string): number | string | undefined =>
        fieldNames.includes(name) ? name : (parameters.get(name) ?? COORDINATES.get(name));
      const advice = `The fields are ${fieldNames.join(', ')}.`;
      const root = within(place, () => termOf(text, new Terms(), { names, resolve, advice }));
      return fieldFormulaOf(root, fieldNames);
    },
  };
  return expression;
}
