import { inputFault, type Place } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import { outlineOf, separate } from '../geometry/chords.ts';
import { jetAt, pointAt, transformCurve } from '../geometry/curve.ts';
import { NO_FACE, toleranceOf, type Model, type ModelEdge, type ModelFace } from '../geometry/model.ts';
import { boxAround, diagonal, distance, type Point } from '../math/plane.ts';
import { findCollision } from './collisions.ts';
import { morphEdge, morphOf } from './morph.ts';
import { similarityOf, type Motion } from './motion.ts';
import { SLIDING, STILL, type Roles } from './roles.ts';

/** A side may go this many times the geometry's size away. Farther off, rounding leaves too little of it. */
const FARTHEST = 1e9;

function movedEdges(model: Model, motions: readonly Motion[]): ModelEdge[] {
  const edges = [...model.edges];
  for (const motion of motions) {
    const shift = morphOf(edges, motion);
    const similarity = similarityOf(motion);
    for (const index of motion.edges) {
      const edge = shift ? morphEdge(edges[index], shift, motion) : edges[index];
      edges[index] = { ...edge, curve: transformCurve(edge.curve, similarity) };
      const point = pointAt(model.edges[index].curve, edge.from);
      if (!(distance(point, pointAt(edges[index].curve, edge.from)) < FARTHEST * diagonal(model.box)))
        throw inputFault('The motion carries a side too far for its size.', { ...motion.place, point });
    }
  }
  return edges;
}

/** Where a point that lay on an edge at parameter t goes. It keeps whatever it lay off the curve. */
export function carried(point: Point, before: ModelEdge, after: ModelEdge, t: number): Point {
  const [from, to] = [jetAt(before.curve, t), jetAt(after.curve, t)];
  return [to[0] + (point[0] - from[0]), to[1] + (point[1] - from[1])];
}

/** The place of the last motion that acts on an edge, or on one that it ends on. */
function blame({ edges }: Model, motions: readonly Motion[], suspects: readonly number[]): Place {
  const corners = new Set(suspects.flatMap((edge) => [edges[edge].start, edges[edge].end]));
  const culprit =
    motions.findLast((motion) => motion.edges.some((edge) => suspects.includes(edge))) ??
    motions.findLast((motion) => motion.edges.some((e) => corners.has(edges[e].start) || corners.has(edges[e].end)));
  return (culprit ?? motions[motions.length - 1]).place;
}

/** Every edge at a corner must take it to the same place, except a sliding one, which follows. */
function movedCorners(model: Model, edges: readonly ModelEdge[], motions: readonly Motion[], roles: Roles): Point[] {
  const claims = new Map<number, { point: Point; edge: number }>();
  edges.forEach((after, edge) => {
    if (roles.ofEdge[edge] === SLIDING) return;
    for (const [corner, t] of [
      [after.start, after.from],
      [after.end, after.to],
    ]) {
      const before = model.corners[corner];
      const isStill = roles.ofEdge[edge] === STILL;
      const point = isStill ? before : carried(before, model.edges[edge], after, t);
      const rival = claims.get(corner);
      if (!rival || isStill) claims.set(corner, { point, edge });
      if (!rival || distance(rival.point, point) <= model.tolerance) continue;
      const place = { ...blame(model, motions, [edge, rival.edge]), point: before };
      if (!isStill && roles.ofEdge[rival.edge] !== STILL)
        throw inputFault('Two sides that meet here move apart.', place, 'Give their corner the same motion in both.');
      throw inputFault(
        'The motion tears a side from a curved one that stays.',
        place,
        'Move both, or let a morph fade to nothing at this corner. Only a straight side can follow.',
      );
    }
  });
  return model.corners.map((corner, index) => claims.get(index)?.point ?? corner);
}

const GAUSS_POINTS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

/** By Green's theorem. */
function facesWithin(edges: readonly ModelEdge[], count: number, originX: number): ModelFace[] {
  const faces = Array.from({ length: count }, () => ({ area: 0 }));
  for (const { curve, chords, left, right } of edges) {
    let area = 0;
    for (let i = 1; i < chords.length; i++) {
      const step = chords[i] - chords[i - 1];
      for (const share of GAUSS_POINTS) {
        const jet = jetAt(curve, chords[i - 1] + share * step);
        area += ((jet[0] - originX) * jet[3] * step) / 2;
      }
    }
    faces[left].area += area;
    if (right !== NO_FACE) faces[right].area -= area;
  }
  return faces;
}

/** A remark for each sliding edge that has had to turn, and not only to change its length. */
function tiltsOf(before: Model, after: Model, roles: Roles): Remark[] {
  return after.edges.flatMap(({ curve, start, end }, edge) => {
    if (roles.ofEdge[edge] !== SLIDING) return [];
    const [a, b] = [before.corners[start], before.corners[end]];
    const offLine = ([x, y]: Point): number =>
      Math.abs((x - a[0]) * (b[1] - a[1]) - (y - a[1]) * (b[0] - a[0])) / distance(a, b);
    if (Math.max(offLine(after.corners[start]), offLine(after.corners[end])) <= after.tolerance) return [];
    return [{ text: 'A straight side has turned, to follow a corner that moved.', point: pointAt(curve, 0.5) }];
  });
}

/** The model after some motions, with the same entities and parameters. Throws a fault where sides tear or collide. */
export function moveModel(model: Model, motions: readonly Motion[], roles: Roles): { model: Model; remarks: Remark[] } {
  const loose = movedEdges(model, motions);
  const corners = movedCorners(model, loose, motions, roles);
  const pinned = loose.map((edge): ModelEdge =>
    edge.curve.kind === 'line'
      ? { ...edge, curve: { kind: 'line', from: corners[edge.start], to: corners[edge.end] } }
      : edge,
  );
  const stations = pinned.map((edge) => edge.chords);
  const separated = separate(corners, pinned, stations, model.tolerance);
  const edges = pinned.map((edge, index) => ({ ...edge, chords: separated[index] }));
  const box = boxAround(outlineOf(corners, edges, separated).coordinates);
  const faces = facesWithin(edges, model.faces.length, box[0]);
  const tolerance = Math.max(model.tolerance, toleranceOf(box));
  const moved = { ...model, corners, edges, faces, box, tolerance };

  const collision = findCollision(moved);
  if (collision) {
    throw inputFault(
      collision.kind === 'crossing'
        ? 'The motion makes two sides cross here.'
        : 'The motion carries a side past another, out of the part of the domain that it bounds.',
      { ...blame(model, motions, collision.edges), point: collision.point },
      'Move it less, or move the other side with it.',
    );
  }
  return { model: moved, remarks: tiltsOf(model, moved, roles) };
}
