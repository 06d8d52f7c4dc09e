import { chordsOfModel, indexBoxes, type Chord } from '../geometry/chords.ts';
import { closeCracks } from '../geometry/cracks.ts';
import type { Model } from '../geometry/model.ts';
import { boxAround, type Point } from '../math/plane.ts';
import { orientation } from '../math/predicates.ts';

export interface Collision {
  /** `crossing`: two edges cross or touch. `astray`: an edge has left its face whole. */
  readonly kind: 'crossing' | 'astray';
  readonly edges: readonly number[];
  readonly point: Point;
}

/** Where two chords whose boxes overlap meet, other than at an end that they share. */
function meetingOf(first: Chord, second: Chord): Point | undefined {
  const { a, b } = first;
  if (a === second.a || a === second.b || b === second.a || b === second.b) return undefined;
  const side = (chord: Chord, point: Point): number =>
    orientation(chord.a[0], chord.a[1], chord.b[0], chord.b[1], point[0], point[1]);
  const [before, after] = [side(second, a), side(second, b)];
  if (before * after > 0 || side(first, second.a) * side(first, second.b) > 0) return undefined;
  const share = before === after ? 0 : before / (before - after);
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** The first reason why a model's edges no longer enclose its faces. Its chords must have been separated. */
export function findCollision(open: Model): Collision | undefined {
  const { model, sources, rightFaces } = closeCracks(open);
  const facesOf = (...edges: number[]): number[] =>
    edges.flatMap((edge) => [sources[edge], rightFaces.get(edge) ?? []].flat());
  const chords = chordsOfModel(model);
  const boxes = chords.map(({ a, b }) => boxAround([...a, ...b]));
  const index = indexBoxes(boxes);
  for (const [own, chord] of chords.entries()) {
    for (const other of index.search(...boxes[own])) {
      const point = other > own ? meetingOf(chord, chords[other]) : undefined;
      if (point) return { kind: 'crossing', edges: facesOf(chord.span, chords[other].span), point };
    }
  }

  // The outline of the face on an edge's left winds once around the points just beside that edge.
  const tried = new Set<number>();
  for (const [own, { span, a, b }] of chords.entries()) {
    if (tried.has(span) || Math.abs(b[1] - a[1]) <= model.tolerance) continue;
    tried.add(span);
    const point: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const face = model.edges[span].left;
    let winding = 0;
    for (const other of index.search(...point, Infinity, point[1])) {
      const { a: start, b: end, span: edge } = chords[other];
      const rise = Number(end[1] > point[1]) - Number(start[1] > point[1]);
      const isAhead = other === own ? rise > 0 : rise * orientation(...start, ...end, ...point) > 0;
      const { left, right } = model.edges[edge];
      if (isAhead) winding += rise * (Number(left === face) - Number(right === face));
    }
    if (winding !== 1) return { kind: 'astray', edges: facesOf(span), point };
  }
  return undefined;
}
