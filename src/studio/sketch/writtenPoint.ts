import { evaluateNumber } from '../../kernel/math/expression/compile.ts';

/** Where a point of the study lies. Nothing if it has a fault, which the panel names. */
export function writtenPoint(
  at: readonly (number | string)[] | undefined,
  parameters: ReadonlyMap<string, number>,
): number[] | undefined {
  try {
    return at?.map((coordinate) => evaluateNumber(coordinate, parameters));
  } catch {
    return undefined;
  }
}
