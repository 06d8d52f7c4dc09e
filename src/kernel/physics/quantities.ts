import type { FieldExpression } from '../math/formula.ts';
import type { Quantity } from './equation.ts';

/** An unknown function as a field. */
export function unknownQuantity(unknown: number, words: Pick<Quantity, 'name' | 'label' | 'unit'>): Quantity {
  return {
    ...words,
    unknown,
    readsStrains: false,
    fill: ({ count, values }, out) => out.set(values[unknown].subarray(0, count)),
  };
}

/** The quantity that an expression of fields works out. Throws a fault at the expression for a name that is not known. */
export function quantityOf(expression: FieldExpression, fields: readonly Quantity[]): Quantity {
  const byName = new Map(fields.map((field) => [field.name, field]));
  const formula = expression.compile([...byName.keys()]);
  if (formula.plain !== undefined) return byName.get(formula.plain)!;
  const read = formula.fields.map((name) => byName.get(name)!);
  let values = read.map(() => new Float64Array(0));
  return {
    name: expression.text,
    label: expression.text,
    readsStrains: read.some(({ readsStrains }) => readsStrains),
    fill(states, out) {
      if (values[0]?.length < states.count) values = read.map(() => new Float64Array(states.count));
      for (const [k, field] of read.entries()) field.fill(states, values[k]);
      formula.over(states.count, states.x, states.y, values, out);
    },
  };
}
