import type { Work } from '../base/work.ts';
import { jetAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { Bending } from './bending.ts';
import { evenParameters } from './evenParameters.ts';
import { CURVING } from '../mesh/raise.ts';

const LINES_PER_YIELD = 1000;
/** Of its coordinates: a node that moves less lies on a curve that is straight here. */
const ROUNDING = 8 * Number.EPSILON;

/** Puts the nodes of the lines on their true curves. Returns their parameters there, line after line. */
export function* bendLines(model: Model, bending: Bending): Work<Float64Array> {
  const { points } = bending.mesh;
  const { nodes, order, entities, parameters } = blockOf(bending.mesh, 'line');
  const found = new Float64Array((order - 1) * entities.length);
  const bendLine = (line: number, ends: Float64Array): void => {
    const { curve } = model.edges[entities[line]];
    const stops = evenParameters(curve, ends[2 * line], ends[2 * line + 1], order);
    found.set(stops, (order - 1) * line);
    if (curve.kind === 'line') return;
    let isBent = false;
    for (let i = 0; i < stops.length; i++) {
      const node = 2 * nodes[(order + 1) * line + 2 + i];
      const [x, y] = jetAt(curve, stops[i]);
      isBent ||= Math.abs(x - points[node]) + Math.abs(y - points[node + 1]) > ROUNDING * (Math.abs(x) + Math.abs(y));
      points[node] = x;
      points[node + 1] = y;
    }
    bending.settle(bending.edges.sideOfLine[line], isBent);
  };
  for (let line = 0; parameters && line < entities.length; line++) {
    bendLine(line, parameters);
    if ((line + 1) % LINES_PER_YIELD === 0) yield CURVING;
  }
  return found;
}
