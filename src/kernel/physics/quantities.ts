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
