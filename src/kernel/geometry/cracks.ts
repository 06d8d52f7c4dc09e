import { distance } from '../math/plane.ts';
import type { Group } from '../mesh/mesh.ts';
import { CornerSet } from './cornerSet.ts';
import { middleParameter, pointAt } from './curve.ts';
import { NO_FACE, type Model, type ModelEdge } from './model.ts';

/**
 * A model with each crack as one inner edge, which is what a triangulation can hold. In the open model a crack is two
 * edges of the boundary that lie on one another, and each wedge of domain at its corners has a corner of its own.
 */
export interface ClosedModel {
  readonly model: Model;
  readonly open: Model;
  /** For each closed edge, the open edge that it was. Of a crack, that is the face on its left. */
  readonly sources: readonly number[];
  /** For each closed edge that is a crack, the open edge that is the face on its right. */
  readonly rightFaces: ReadonlyMap<number, number>;
}

/** The parameter on one face of a crack that lies opposite a parameter on the other. */
export function parameterOpposite(own: ModelEdge, other: ModelEdge, t: number): number {
  if (own.from === other.to && own.to === other.from) return t;
  const share = (own.to - t) / (own.to - own.from);
  return (1 - share) * other.from + share * other.to;
}

function liesAgainst(own: ModelEdge, other: ModelEdge, tolerance: number): boolean {
  return [0.2, 0.5, 0.7].every((share) => {
    const t = own.from + share * (own.to - own.from);
    return distance(pointAt(own.curve, t), pointAt(other.curve, parameterOpposite(own, other, t))) <= 2 * tolerance;
  });
}

/** For the later face of each crack, the earlier. They are told by their place, so faces that a motion has parted are none. */
function pairFaces({ corners, edges, tolerance }: Model, places: readonly number[]): Map<number, number> {
  const pairs = new Map<number, number>();
  const byEnds = new Map<number, number[]>();
  edges.forEach((edge, index) => {
    if (edge.right !== NO_FACE) return;
    const [start, end] = [places[edge.start], places[edge.end]];
    const rival = byEnds.get(end * corners.length + start)?.find((each) => liesAgainst(edges[each], edge, tolerance));
    const key = start * corners.length + end;
    if (rival === undefined) byEnds.set(key, [...(byEnds.get(key) ?? []), index]);
    else pairs.set(index, rival);
  });
  return pairs;
}

/** Joins the two faces of every crack. A model without cracks is its own closed form. */
export function closeCracks(open: Model): ClosedModel {
  const welded = new CornerSet(open.tolerance);
  const places = open.edges.length > 0 ? open.corners.map((corner) => welded.cornerAt(corner)) : [];
  const pairs = pairFaces(open, places);
  const sources = [...open.edges.keys()].filter((edge) => !pairs.has(edge));
  if (pairs.size === 0) return { model: open, open, sources, rightFaces: pairs };

  const edgeOf: number[] = [];
  sources.forEach((source, edge) => (edgeOf[source] = edge));
  for (const [later, earlier] of pairs) edgeOf[later] = edgeOf[earlier];
  const rightFaces = new Map([...pairs.keys()].map((later) => [edgeOf[later], later]));
  const edges = sources.map((source, edge): ModelEdge => {
    const { curve, from, to, start, end, left, right, chords } = open.edges[source];
    const beyond = rightFaces.has(edge) ? open.edges[rightFaces.get(edge)!].left : right;
    return { curve, from, to, left, right: beyond, chords, start: places[start], end: places[end] };
  });
  const groups = open.groups.map((group): Group => {
    const numbers = [places, edgeOf][group.dimension];
    return numbers ? { ...group, entities: [...new Set(group.entities.map((entity) => numbers[entity]))] } : group;
  });
  const looseCorners = open.looseCorners.map((corner) => places[corner]);
  return { model: { ...open, corners: welded.corners, edges, looseCorners, groups }, open, sources, rightFaces };
}

/** Whether an edge of a closed model is a crack with a tip at each end. */
function runsFromTipToTip({ open, sources, rightFaces }: ClosedModel, edge: number): boolean {
  if (!rightFaces.has(edge)) return false;
  const [left, right] = [open.edges[sources[edge]], open.edges[rightFaces.get(edge)!]];
  return left.start === right.end && left.end === right.start;
}

/** A crack of one mesh edge between two tips would have no node to double, so it gets one in the middle. */
export function withCrackMiddles(closed: ClosedModel, stations: readonly number[][]): number[][] {
  return stations.map((own, edge) =>
    own.length === 2 && runsFromTipToTip(closed, edge)
      ? [own[0], middleParameter(closed.model.edges[edge].curve, own[0], own[1]), own[1]]
      : own,
  );
}
