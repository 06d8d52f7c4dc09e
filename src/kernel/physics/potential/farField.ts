import type { Formula } from '../../math/formula.ts';
import type { Point } from '../../math/plane.ts';

/** A uniform stream, and point vortices that stand for the bodies in it. */
export interface FarField {
  readonly velocity: Point;
  /** Where the free stream's ψ is zero. */
  readonly origin: Point;
  /** The distance at which a vortex's ψ is zero. */
  readonly reach: number;
  readonly vortices: Float64Array;
  /** Anticlockwise. */
  readonly strengths: Float64Array;
  readonly level: number;
}

export function freeStreamAt(
  { velocity, origin }: Pick<FarField, 'velocity' | 'origin'>,
  x: number,
  y: number,
): number {
  return velocity[0] * (y - origin[1]) - velocity[1] * (x - origin[0]);
}

/** The stream function of a unit vortex, at an offset from it. */
export function vortexAt(x: number, y: number, reach: number): number {
  return -Math.log((x * x + y * y) / (reach * reach)) / (4 * Math.PI);
}

function streamAt(field: FarField, x: number, y: number): number {
  const { vortices, strengths, reach } = field;
  let sum = field.level + freeStreamAt(field, x, y);
  for (let i = 0; i < strengths.length; i++)
    sum += strengths[i] * vortexAt(x - vortices[2 * i], y - vortices[2 * i + 1], reach);
  return sum;
}

/** ψ is the imaginary part of an analytic F, so a derivative that is `byY` times by y is that of i to that power times F⁽ⁿ⁾. */
function slopeAt({ velocity, vortices, strengths }: FarField, n: number, byY: number, x: number, y: number): number {
  let real = n === 1 ? velocity[0] : 0;
  let imaginary = n === 1 ? -velocity[1] : 0;
  for (let i = 0; i < strengths.length; i++) {
    const dx = x - vortices[2 * i];
    const dy = y - vortices[2 * i + 1];
    let a = 0;
    let b = -strengths[i] / (2 * Math.PI);
    for (let k = 0; k < n; k++) {
      const factor = (k === 0 ? 1 : -k) / (dx * dx + dy * dy);
      const turned = factor * (a * dx + b * dy);
      b = factor * (b * dx - a * dy);
      a = turned;
    }
    real += a;
    imaginary += b;
  }
  return (byY & 2 ? -1 : 1) * (byY & 1 ? real : imaginary);
}

/** The field's stream function, or a derivative of it. */
export function farFormula(field: FarField, byX = 0, byY = 0): Formula {
  const at = (x: number, y: number): number =>
    byX + byY === 0 ? streamAt(field, x, y) : slopeAt(field, byX + byY, byY, x, y);
  const formula: Formula = {
    constant: undefined,
    degree: undefined,
    place: { path: ['physics'] },
    at,
    over(count, x, y, values) {
      for (let i = 0; i < count; i++) values[i] = at(x[i], y[i]);
    },
    overWithGradient(count, x, y, values, alongX, alongY) {
      formula.over(count, x, y, values);
      formula.derivative('x').over(count, x, y, alongX);
      formula.derivative('y').over(count, x, y, alongY);
    },
    derivative: (by) => farFormula(field, byX + +(by === 'x'), byY + +(by === 'y')),
  };
  return formula;
}
