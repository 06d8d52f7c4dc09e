import { inputFault } from '../kernel/base/fault.ts';
import type { CellBlock, CellShape } from '../kernel/mesh/mesh.ts';

/** A format's number for each kind of cell that it is written with: for each shape, by order from 1. */
export type CellTypes = Partial<Record<CellShape, readonly number[]>>;

export function cellTypeOf({ shape, order }: CellBlock, types: CellTypes, format: string): number {
  const type = types[shape]?.at(order - 1);
  if (type === undefined) throw inputFault(`A ${shape} of order ${order} cannot be written as ${format}.`);
  return type;
}
