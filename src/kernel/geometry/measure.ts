import { AXES, length } from '../math/plane.ts';
import { lineRule } from '../math/quadrature.ts';
import { jetAt, type Jet } from './curve.ts';
import type { Model, ModelEdge } from './model.ts';

const RULE = lineRule(15);

/** ∫ f dt along the true curve, from the edge's start to its end. */
function along({ curve, chords }: ModelEdge, f: (jet: Jet) => number): number {
  let total = 0;
  for (let i = 1; i < chords.length; i++) {
    const step = chords[i] - chords[i - 1];
    for (const [q, weight] of RULE.weights.entries())
      total += weight * step * f(jetAt(curve, chords[i - 1] + RULE.points[q] * step));
  }
  return total;
}

/** The length of some edges, and its moment ∫ x ds. */
export function measureEdges(model: Model, edges: readonly number[]): { size: number; moment: number } {
  const total = (f: (x: number) => number): number =>
    edges.reduce((sum, edge) => sum + Math.abs(along(model.edges[edge], ([x, , dx, dy]) => f(x) * length(dx, dy))), 0);
  return { size: total(() => 1), moment: total((x) => x) };
}

/** The area of some faces within their true curves, and its moment ∫ x dA, by Green's theorem. */
export function measureFaces(model: Model, faces: readonly number[]): { size: number; moment: number } {
  const [origin] = model.box;
  const inside = new Set(faces);
  const total = (primitive: (x: number) => number): number =>
    model.edges.reduce((sum, edge) => {
      const sense = +inside.has(edge.left) - +inside.has(edge.right);
      return sense === 0 ? sum : sum + sense * along(edge, ([x, , , dy]) => primitive(x - origin) * dy);
    }, 0);
  const size = total((x) => x);
  return { size, moment: origin * size + total((x) => (x * x) / 2) };
}

/** The axis that an edge is square to, where it is a straight line and there is one. */
export function axisAcross({ edges, corners, tolerance }: Model, edge: number): 0 | 1 | undefined {
  const { curve, start, end } = edges[edge];
  if (curve.kind !== 'line') return undefined;
  return AXES.find((axis) => Math.abs(corners[start][axis] - corners[end][axis]) <= tolerance);
}
