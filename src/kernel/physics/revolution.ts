import { inputFault } from '../base/fault.ts';
import { pointAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';

// What bodies of revolution share. They turn about the y axis, so x is the radius.

/** Throws where the section of a body of revolution has a negative radius. */
export function checkRadii(model: Model): void {
  if (model.box[0] >= -model.tolerance) return;
  const points = model.edges.flatMap(({ curve, chords }) => chords.map((t) => pointAt(curve, t)));
  const point = points.reduce((a, b) => (b[0] < a[0] ? b : a));
  if (point[0] >= -model.tolerance) return;
  throw inputFault(
    'An axisymmetric body turns about the y axis, but this one reaches to the left of it.',
    { path: ['physics', 'model'], point },
    'Draw only the half of the section that has x ≥ 0.',
  );
}

/** The straight edges along x = 0. In a body of revolution they have no area. */
export function edgesAlongAxis({ edges, corners, tolerance }: Model): number[] {
  return edges.flatMap(({ curve, start, end }, edge) =>
    curve.kind === 'line' && [start, end].every((corner) => Math.abs(corners[corner][0]) <= tolerance) ? edge : [],
  );
}
