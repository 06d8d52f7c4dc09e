import { finish } from '../base/work.ts';
import { meshByDelaunay } from '../generate/delaunay.ts';
import { compileFormula } from '../math/expression/compile.ts';
import { blockOf } from '../mesh/mesh.ts';
import { arrange } from './arrangement/arrange.ts';
import { jetAt } from './curve.ts';
import { NO_FACE } from './model.ts';
import { ellipse } from './primitives.ts';

export const circle = (x, y, radius) => ellipse([x, y], [radius, radius]);

/** Each argument is a figure to add, or [mode, figure]. They are named a, b, c… */
export function modelOf(...shapes) {
  return arrange(
    shapes.map((shape, index) => {
      const [mode, figure] = Array.isArray(shape) ? shape : ['add', shape];
      return { name: String.fromCharCode(97 + index), mode, figure, place: { path: ['geometry', index] } };
    }),
  );
}

/** The area within the true curves, by Green's theorem and Simpson's rule. */
export function exactArea(model) {
  const [originX] = model.box;
  let area = 0;
  for (const { curve, chords, right } of model.edges) {
    if (right !== NO_FACE) continue;
    for (let i = 1; i < chords.length; i++) {
      const step = (chords[i] - chords[i - 1]) / 256;
      for (let k = 0; k <= 256; k++) {
        // At a knot a spline's speed may jump, so the ends are taken just inside.
        const [x, , , dy] = jetAt(curve, chords[i - 1] + Math.min(Math.max(k, 1e-9), 256 - 1e-9) * step);
        area += ((k % 256 === 0 ? 1 : 2 + 2 * (k % 2)) * step * (x - originX) * dy) / 3;
      }
    }
  }
  return area;
}

export function optionsOf({ size, ...rest } = {}) {
  const formula = size === undefined ? undefined : compileFormula(size, new Map(), { path: ['size'] });
  return { size: formula, growth: 1.3, curvatureAngle: 15, gapCells: 2, maxCells: 5e6, ...rest };
}

export const meshModel = (model, options) => finish(meshByDelaunay(model, optionsOf(options)));

/** The corners of each triangle. */
export function trianglesOf(mesh) {
  const { nodes, entities } = blockOf(mesh, 'triangle');
  const at = (node) => [mesh.points[2 * node], mesh.points[2 * node + 1]];
  return Array.from(entities, (_, cell) => [0, 1, 2].map((corner) => at(nodes[3 * cell + corner])));
}

export const areaOfTriangle = ([a, b, c]) => ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
export const meshArea = (mesh) => trianglesOf(mesh).reduce((sum, corners) => sum + areaOfTriangle(corners), 0);
