import type { Model } from '../../../kernel/geometry/model.ts';
import { diagonal, distance, type Point } from '../../../kernel/math/plane.ts';
import { shapeName } from '../../../study/geometry/figures.ts';
import {
  edgesOfChoice,
  edgesOfPicks,
  isBlanket,
  pickOfEdge,
  picksOfEdges,
  smoothRun,
} from '../../arranging/sidePicks.ts';
import { useArranging } from '../../arranging/state.ts';
import { useDocument } from '../../store/document.ts';
import { loadsMesh } from '../../store/loading.ts';
import { useRun } from '../../store/run.ts';
import { deformedSidesOf } from '../deformedSides.ts';
import { layeredMeshOf } from '../layeredMesh.ts';
import { useOutlines } from '../outlines.ts';
import { edgeAt, edgesNamed, namesOfEdge, sidesOf } from '../sides.ts';
import { joinedBox } from '../strands.ts';
import type { SideChoice, Target } from './gestures.ts';
import type { Pointer, Tool } from './tool.ts';

const LEAST_SIDE_PIXELS = 6;

/** The side under the pointer: on a deformed shape where it is drawn, and else where it rests. */
export function sideUnder({ point, reach, pixelLength }: Pointer): Pick<Target, 'side' | 'edge'> | undefined {
  const { model } = useRun.getState();
  const { outlines } = useOutlines.getState();
  const hasSides = outlines.length > 0 || loadsMesh(useDocument.getState().study);
  if (!model || !hasSides) return undefined;
  const sides = sidesOf(model);
  const deformed = deformedSidesOf(model)?.mesh;
  const edge =
    (deformed && edgeAt(sides, point, reach * pixelLength, deformed)) ??
    edgeAt(sides, point, reach * pixelLength, layeredMeshOf(useRun.getState()));
  if (edge === undefined) return undefined;
  const names = namesOfEdge(sides, edge);
  const isSpline = outlines.some(({ shape, index }) => shape.type === 'spline' && shapeName(shape, index) === names[1]);
  const boxes = edgesNamed(sides, [names[0]]).map((each) => sides.strands[each].box);
  const isTiny = diagonal(joinedBox(boxes)) < LEAST_SIDE_PIXELS * pixelLength;
  // A spline shows no corners between its sides, and nor does a fine polygon, so there a click means the whole shape.
  const meansShape = (isSpline || isTiny) && names[0].startsWith(`${names[1]}.`);
  return { edge, side: meansShape ? [names[1], names[0], ...names.slice(2)] : names };
}

/** What a click on a side chooses: that side, or for a double click its smooth run. Given `before`, it adds or takes away. */
export function chooseSide(
  { side, edge }: Target,
  { point, double }: Pointer,
  before?: SideChoice,
): SideChoice | undefined {
  const { model } = useRun.getState();
  if (!model || !side || edge === undefined || edge >= model.edges.length) return before;
  const sides = sidesOf(model);
  const pick = pickOfEdge(sides, edge);
  if (!before && !double) {
    const name = side[0] === pick || isBlanket(sides, edge, side[0]) ? undefined : side[0];
    return { point, names: side, picks: [pick], name };
  }
  const chosen = new Set(before ? edgesOfChoice(sides, before) : []);
  const drops = chosen.has(edge) && !double;
  for (const each of double ? smoothRun(model, edge) : edgesOfPicks(sides, [pick])) {
    if (drops) chosen.delete(each);
    else chosen.add(each);
  }
  const picks = picksOfEdges(sides, [...chosen]);
  return picks.length === 0 ? undefined : { point: before?.point ?? point, names: before?.names ?? side, picks };
}

/** In pixels. A corner with another nearer than this is a mere facet of a curve. */
const LEAST_CORNER_ROOM = 30;

/** The model's corner nearest a point, and how far off the next one lies. */
export function nearestCorner({ corners }: Model, point: Point): { corner: Point; room: number } {
  const corner = corners.reduce((best, own) => (distance(own, point) < distance(best, point) ? own : best));
  const room = corners.reduce((least, own) => Math.min(least, distance(own, corner) || Infinity), Infinity);
  return { corner, room };
}

function cornerUnder({ point, reach, pixelLength }: Pointer): Point | undefined {
  const { model } = useRun.getState();
  if (!model?.corners.length) return undefined;
  const { corner, room } = nearestCorner(model, point);
  const isSeam = model.edges.some(({ start, end }) => start === end && model.corners[start] === corner);
  const isHit = distance(corner, point) <= reach * pixelLength && room >= LEAST_CORNER_ROOM * pixelLength;
  return isHit && !isSeam ? corner : undefined;
}

export const choiceOfPoint = (point: Point): SideChoice => ({ point, picks: [], names: [], isPoint: true });

/** With nothing to drag, the sides can be easier to hit. */
const wider = (pointer: Pointer): Pointer => ({ ...pointer, reach: 3 * pointer.reach });

export const condition: Tool = {
  label: 'Condition',
  key: 'c',
  hint: ({ editing }) =>
    editing ? undefined : 'Click a side or a corner · Shift adds another · A double click takes a smooth run',
  move({ editing }, pointer) {
    const point = pointer.shift ? undefined : cornerUnder(pointer);
    return { editing, hover: point ? { point } : sideUnder(wider(pointer)) };
  },
  release({ editing }, pointer) {
    const adds = pointer.shift || useArranging.getState().adding;
    const corner = adds ? undefined : cornerUnder(pointer);
    if (corner) return { editing: choiceOfPoint(corner) };
    return { editing: chooseSide(sideUnder(wider(pointer)) ?? {}, pointer, adds ? editing : undefined) };
  },
};
