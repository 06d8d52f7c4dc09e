import { inputFault, type Fault } from '../../kernel/base/fault.ts';
import type { DataArray } from './arrays.ts';

/** Cells as VTK lists them. */
export interface CellArray {
  readonly connectivity: DataArray;
  /** Where each cell's nodes end. */
  readonly ends: DataArray;
  /** 1 where a count stands before each cell's nodes, as in the legacy files before version 5. */
  readonly gap: 0 | 1;
  /** One for each cell, or in polydata one for all. */
  readonly types: DataArray | number;
  /** Calls back with each face of a polyhedron. Unless given, a stream of faces stands in place of its nodes. */
  readonly facesOf?: (cell: number, visit: VisitFace) => void;
}

export type VisitFace = (nodes: DataArray, first: number, count: number) => void;

/** One part of a file, which indexes its own points. */
export interface Piece {
  readonly points: DataArray;
  readonly cells: readonly CellArray[];
  readonly pointData: readonly DataArray[];
  readonly cellData: readonly DataArray[];
}

export const faultAt = (array: DataArray, index: number, reason: string): Fault =>
  inputFault(reason, array.placeOf(index));

export const cellCountOf = ({ cells }: Piece): number =>
  cells.reduce((total, { ends }) => total + ends.values.length, 0);

/** Walks a stream of faces: their number, then each one's number of nodes and its nodes. */
export function visitFaceStream(stream: DataArray, from: number, to: number, visit: VisitFace): void {
  const { values } = stream;
  let at = from + 1;
  for (let face = 0; face < values[from] && at < to; face++) {
    if (!(values[at] >= 1 && at + values[at] < to)) break;
    visit(stream, at + 1, values[at]);
    at += values[at] + 1;
  }
  if (at !== to || to > values.length)
    throw faultAt(stream, from, "A polyhedron's faces do not fill the room that it is given.");
}

export const STRUCTURED_ADVICE = "ParaView's Append Datasets filter turns any other kind into an unstructured grid.";
