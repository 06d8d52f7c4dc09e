import { boxAround, distance, middleOfBox, type Point } from '../../math/plane.ts';
import { NO_FACE } from '../model.ts';
import { samplesOf, type Draft, type Piece } from './draft.ts';
import type { Feature } from './feature.ts';

/** The connected parts of the boundary. */
function boundaryLoops(draft: Draft): Piece[][] {
  const unseen = new Set(draft.pieces().filter(({ right }) => right === NO_FACE));
  const loops: Piece[][] = [];
  for (const first of unseen) {
    const loop = [first];
    unseen.delete(first);
    for (const { start, end } of loop)
      loop.push(...[...draft.piecesAt(start), ...draft.piecesAt(end)].filter((piece) => unseen.delete(piece)));
    loops.push(loop);
  }
  return loops;
}

/** Twice the area on the left of the pieces. */
function enclosed(loop: readonly Piece[], [x, y]: Point): number {
  let sum = 0;
  for (const points of loop.map(samplesOf)) {
    for (let i = 1; i < points.length; i++)
      sum += (points[i - 1][0] - x) * (points[i][1] - y) - (points[i - 1][1] - y) * (points[i][0] - x);
  }
  return sum;
}

/** The holes in which no two points are farther apart than `diameter`. */
export function* smallHoles(draft: Draft, diameter: number): Generator<Feature, void, void> {
  const loops = boundaryLoops(draft).map((pieces) => {
    const points = pieces.flatMap(samplesOf);
    return { pieces, points, box: boxAround(points.flat()), isHole: enclosed(pieces, points[0]) < 0 };
  });
  const bodies = loops.filter(({ isHole }) => !isHole);
  for (const { pieces, points, box, isHole } of loops) {
    if (!isHole || Math.max(box[2] - box[0], box[3] - box[1]) > diameter) continue;
    if (points.some((a) => points.some((b) => distance(a, b) > diameter))) continue;
    const drop = (): string | undefined => {
      if (pieces.some(({ left }) => left !== pieces[0].left)) return 'it lies on the border between two parts';
      if (bodies.some(({ box: own }) => own[0] > box[0] && own[1] > box[1] && own[2] < box[2] && own[3] < box[3]))
        return 'a part lies inside it';
      for (const piece of pieces) draft.remove(piece);
      return undefined;
    };
    yield { pieces, point: middleOfBox(box), drop };
  }
}
