import { inputFault } from '../../kernel/base/fault.ts';
import { CornerSet } from '../../kernel/geometry/cornerSet.ts';
import { pointAt } from '../../kernel/geometry/curve.ts';
import { NO_FACE, type Model, type ModelEdge } from '../../kernel/geometry/model.ts';
import { joinedCubics } from '../../kernel/geometry/spline.ts';
import { cubicsAlong, isPlain, trimmed, type PlainStroke } from '../../kernel/geometry/trim.ts';
import { diagonal } from '../../kernel/math/plane.ts';
import { markersOf } from '../../kernel/mesh/groups.ts';
import type { Tell } from '../writer.ts';
import { takeCycles } from './cycles.ts';
import { FITTING, type Chain, type Trace } from './drawing.ts';
import { DRAWING_FORMATS, type DrawingFormat } from './table.ts';
import { unitNamed } from './units.ts';
import { Web, type Way } from './web.ts';

/** Merging leaves a curve up to some tolerances off its corners. */
const DRIFT = 8;

function strokeOf({ curve, from, to }: ModelEdge, tolerance: number, tell: Tell): PlainStroke {
  if (isPlain(curve)) return trimmed(curve, from, to);
  tell(`Airfoils by code and morphed curves are written as cubic splines, within ${tolerance.toPrecision(1)}.`);
  return { curve: joinedCubics(cubicsAlong(curve, from, to, tolerance)), from: 0, to: 1 };
}

/** The faces of cracks: for each edge, the other that lies on it. */
function twinsOf({ edges, tolerance }: Model): Map<number, number> {
  const middles = new CornerSet(tolerance);
  const firsts: number[] = [];
  const twins = new Map<number, number>();
  edges.forEach(({ curve, from, to, right }, edge) => {
    if (right !== NO_FACE) return;
    const first = (firsts[middles.cornerAt(pointAt(curve, (from + to) / 2))] ??= edge);
    if (first !== edge) twins.set(first, edge).set(edge, first);
  });
  return twins;
}

/** The bytes of a drawing of a model's edges. `tell` hears once of each thing that the format cannot hold as it is. */
export async function writeModel(
  format: DrawingFormat,
  model: Model,
  units: string | undefined,
  onNote?: Tell,
): Promise<Uint8Array<ArrayBuffer>> {
  if (model.edges.length === 0)
    throw inputFault('There is no plane geometry to draw.', {}, 'Only shapes and sound plane meshes have an outline.');
  const notes = new Set<string>();
  const tell: Tell = (text) => void notes.add(text);
  const [markers, twins] = [markersOf(model.groups, 1), twinsOf(model)];
  const traces = model.edges.flatMap((edge, index): Trace[] => {
    if (twins.get(index)! < index) return [];
    const isInner = edge.right !== NO_FACE || twins.has(index);
    return [{ ...strokeOf(edge, FITTING * diagonal(model.box), tell), side: markers.get(index)?.name, isInner }];
  });
  if (twins.size > 0) tell('A crack is written as one line inside the part.');
  if (model.looseCorners.length > 0) tell('Embedded points are left out.');
  if (units && !unitNamed(units)) tell(`"${units}" is no known unit, so the drawing declares none.`);
  const webOf = (isInner: boolean): Web =>
    new Web(
      traces.filter((trace) => trace.isInner === isInner),
      DRIFT * model.tolerance,
    );
  const drawn = (run: readonly Way[]): Chain => run.map((way) => way.drawn(model.tolerance / 4));
  const [loops, inner] = [takeCycles(webOf(false)).map(drawn), webOf(true).runs().map(drawn)];
  const write = await DRAWING_FORMATS[format].writer();
  const text = write({ loops, inner, box: model.box, units: unitNamed(units) }, tell);
  for (const note of notes) onNote?.(note);
  return new TextEncoder().encode(text);
}
