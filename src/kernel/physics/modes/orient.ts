import type { SparseMatrix } from '../../linear/sparse.ts';
import { addMultiple, dot, scale } from '../../linear/vectors.ts';
import { diagonal, middleOfBox, type Box } from '../../math/plane.ts';

// A mode is settled only up to its sign, and the modes of a repeated eigenvalue up to a rotation among them. Both are chosen
// here by overlaps with fixed patterns, which converge with the mesh, as no choice by a node's value would.

/** Eigenvalues this close, relatively, are one that the mesh has split. */
const REPEATED = 1e-5;
const WAVES = 6;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The free unknowns of an eigenproblem. */
export interface Layout {
  readonly mass: SparseMatrix;
  readonly points: Float64Array;
  /** Which unknown function each belongs to. */
  readonly functionOf: (equation: number) => number;
  readonly box: Box;
}

export const isRepeat = (lower: number, higher: number): boolean => higher - lower <= REPEATED * Math.abs(higher);

/** The mass times some waves in unrelated directions, from long ones to about as short as those of mode `index`. */
function patternFor(index: number, { mass, points, functionOf, box }: Layout): Float64Array {
  const [[middleX, middleY], size] = [middleOfBox(box), diagonal(box)];
  const pattern = new Float64Array(mass.size);
  for (let wave = 0; wave < WAVES; wave++) {
    const turn = (WAVES * index + wave + 1) * GOLDEN_ANGLE;
    const number = (2 * Math.PI * Math.sqrt(index + 1) * (wave + 1)) / (WAVES * size);
    const [alongX, alongY] = [number * Math.cos(turn), number * Math.sin(turn)];
    for (let i = 0; i < pattern.length; i++) {
      const phase = alongX * (points[2 * i] - middleX) + alongY * (points[2 * i + 1] - middleY);
      pattern[i] += Math.cos(phase + (wave + 1) * (index + 2 * functionOf(i) + 0.1));
    }
  }
  const { rowStart, columns, values } = mass;
  return pattern.map((_, row) => {
    let sum = 0;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) sum += values[entry] * pattern[columns[entry]];
    return sum;
  });
}

/** Turns a mode and the later ones of its eigenvalue so that it alone overlaps its pattern, and positively. */
export function orientMode(index: number, values: Float64Array, vectors: Float64Array[], layout: Layout): void {
  const pattern = patternFor(index, layout);
  const own = vectors[index];
  for (let next = index + 1; next < values.length && isRepeat(values[index], values[next]); next++) {
    const angle = Math.atan2(dot(vectors[next], pattern), dot(own, pattern));
    const before = own.slice();
    addMultiple(scale(own, Math.cos(angle)), Math.sin(angle), vectors[next]);
    addMultiple(scale(vectors[next], Math.cos(angle)), -Math.sin(angle), before);
  }
  if (dot(own, pattern) < 0) scale(own, -1);
}
