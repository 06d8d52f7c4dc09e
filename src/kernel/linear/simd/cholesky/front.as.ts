// The storage of a front. `layout.ts` writes these records and must agree with this file.
//
// A dense matrix is kept in strips of four rows. A strip holds its columns one after another, four numbers each, which
// is the order in which the product reads them, so nothing is ever repacked. A triangle's strips end at the diagonal.

/** Bytes in one column of a strip. */
export const COLUMN: usize = 32;
/** Bytes in four columns of a strip. */
export const TILE: usize = 128;

@unmanaged
export class Front {
  /** The pivots' part of the vector: the least acceptable pivots while factorising, the unknowns while solving. */
  vector: usize;
  pivotCount: usize;
  borderCount: usize;
  /** The steps of the border, as 32-bit integers. */
  border: usize;
  /** The border's rows in the parent's front, as 32-bit integers. */
  rowInParent: usize;
  /** The factor's triangle on the pivots, with the reciprocals of its diagonal. */
  triangle: usize;
  /** The factor's rectangle of border rows and pivot columns. */
  rectangle: usize;
  /** The triangle on the border that the parent must add to its own front. */
  update: usize;
  firstChild: Front | null;
  nextSibling: Front | null;
}

export function following(front: Front): Front {
  return changetype<Front>(changetype<usize>(front) + offsetof<Front>());
}

export function preceding(front: Front): Front {
  return changetype<Front>(changetype<usize>(front) - offsetof<Front>());
}

export function stripsFor(rows: usize): usize {
  return (rows + 3) >> 2;
}

export function triangleStrip(triangle: usize, strip: usize): usize {
  return triangle + strip * (strip + 1) * (TILE / 2);
}

export function rectangleStrip(front: Front, strip: usize): usize {
  return front.rectangle + strip * front.pivotCount * COLUMN;
}

export function indexAt(list: usize, index: usize): usize {
  return load<u32>(list + (index << 2));
}
