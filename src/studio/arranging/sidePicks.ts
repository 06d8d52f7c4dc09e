import { pointAt } from '../../kernel/geometry/curve.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import { departure, endsAtCorners, ON_SIDE, smoothSide } from '../../kernel/geometry/smoothSide.ts';
import { applyAffine, diagonal, invertAffine, turnBetween, type Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { roundedPoint, stepFor } from '../rounding.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { edgeAt, edgesNamed, type Sides } from '../sketch/sides.ts';
import type { SideChoice, SidePick } from '../sketch/tools/gestures.ts';
import { stemOf } from '../store/names.ts';

/** In radians. A run goes on over a turn less than this, as round a fillet or a curve drawn in short lines. */
const SHARPEST_SMOOTH_TURN = (20 * Math.PI) / 180;

/** An edge, with all that follow it either way up to a corner. */
export function smoothRun(model: Model, first: number): number[] {
  const ends = endsAtCorners(model);
  const run = new Set([first]);
  for (const edge of run) {
    for (const end of ['start', 'end'] as const) {
      const { heading } = departure(model.edges[edge], end);
      for (const other of ends[model.edges[edge][end]]) {
        const turn = turnBetween(heading, departure(model.edges[other.edge], other.end).heading);
        if (Math.PI - Math.abs(turn) < SHARPEST_SMOOTH_TURN) run.add(other.edge);
      }
    }
  }
  return [...run];
}

/** Whether a name stands for a single curve of its shape, however other shapes cut that up. */
function namesOneCurve(name: string): boolean {
  const stem = stemOf(name);
  const strokes = useOutlines.getState().outlines.find(({ shape, index }) => shapeName(shape, index) === stem)
    ?.figure.strokes;
  return strokes?.filter(({ side }) => name === stem || `${stem}.${side}` === name).length === 1;
}

/** In its middle, in few digits. Groups pick on the drawing, so for them an edge of a copy is taken back there. */
export function pointOnEdge({ model, strands }: Sides, edge: number, onDrawing = false): Point {
  const { curve, from, to, copiedBy } = model.edges[edge];
  const middle = pointAt(curve, (from + to) / 2);
  const point = onDrawing && copiedBy ? applyAffine(invertAffine(copiedBy), middle) : middle;
  return roundedPoint(point, stepFor(1e-6 * diagonal(strands[edge].box)));
}

/** An edge's own name, where that names its side alone; else a point in its middle. */
export function pickOfEdge(sides: Sides, edge: number): SidePick {
  const { model, ownNameOfEdge } = sides;
  const name = ownNameOfEdge[edge];
  const named = name === undefined ? [] : edgesNamed(sides, [name]);
  if (name !== undefined && (named.length === 1 || namesOneCurve(name))) return name;
  const side = new Set(smoothSide(model, edge));
  if (name !== undefined && named.every((each) => side.has(each))) return name;
  return pointOnEdge(sides, edge);
}

/** None for a point that lies on no side. */
export function edgesOfPicks(sides: Sides, picks: readonly SidePick[]): number[] {
  const edges = picks.flatMap((pick) => {
    if (typeof pick === 'string') return edgesNamed(sides, [pick]);
    const edge = edgeAt(sides, pick, ON_SIDE * diagonal(sides.model.box));
    return edge === undefined ? [] : smoothSide(sides.model, edge);
  });
  return [...new Set(edges)];
}

/** As few picks as cover the edges. A shape that they cover whole goes by its name. */
export function picksOfEdges(sides: Sides, edges: readonly number[]): SidePick[] {
  const [wanted, covered] = [new Set(edges), new Set<number>()];
  return edges.flatMap((edge) => {
    if (covered.has(edge)) return [];
    const shape = stemOf(sides.ownNameOfEdge[edge] ?? '');
    const isWhole = sides.edgesByName.get(shape)?.every((each) => wanted.has(each));
    const pick = isWhole ? shape : pickOfEdge(sides, edge);
    for (const each of edgesOfPicks(sides, [pick])) covered.add(each);
    return [pick];
  });
}

export function picksMeant({ name, picks }: SideChoice): readonly SidePick[] {
  return name === undefined ? picks : [name];
}

/** A name that was just given is not in the model yet. */
export function edgesOfChoice(sides: Sides, choice: SideChoice): number[] {
  return edgesOfPicks(sides, sides.edgesByName.has(choice.name ?? '') ? picksMeant(choice) : choice.picks);
}

/** A name that all of a drawing's sides share, as a single layer's is, says nothing of the one that is pointed at. */
export function isBlanket(sides: Sides, edge: number, name: string): boolean {
  const isShared = name === sides.ownNameOfEdge[edge] && typeof pickOfEdge(sides, edge) !== 'string';
  return isShared && edgesNamed(sides, [name]).length >= edgesNamed(sides, [stemOf(name)]).length;
}

/** What a click on an edge means: all that has the name, or else that side alone. */
export function edgesPointedAt(sides: Sides, edge: number, name: string | undefined): number[] {
  if (edge >= sides.model.edges.length) return [];
  return edgesOfPicks(sides, [name === undefined || isBlanket(sides, edge, name) ? pickOfEdge(sides, edge) : name]);
}
