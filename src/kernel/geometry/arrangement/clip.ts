import { distance, type Point } from '../../math/plane.ts';
import { boxOf, chordOf, chordsOfModel, indexBoxes, nearestOnChord, parameterOverLens, type Chord } from '../chords.ts';
import { closeCracks } from '../cracks.ts';
import { jetAt, pointAt } from '../curve.ts';
import { NO_FACE, type Model } from '../model.ts';
import { triangulateModel } from '../triangulateModel.ts';
import { findMeetings, type Meeting } from './meetings.ts';

const rising = (chord: Chord): Chord =>
  chord.from < chord.to ? chord : { ...chord, from: chord.to, to: chord.from, a: chord.b, b: chord.a };

const pointOn = ({ curve, from, to }: Chord, share: number): Point => pointAt(curve, from + share * (to - from));

/** The parts of some pieces of curve that lie in the domain or on its outline. Their parameters must rise. */
export function clipToDomain(open: Model, pieces: readonly Chord[]): Chord[] {
  const { model } = closeCracks(open);
  const { edges, tolerance } = model;
  const outline = chordsOfModel(model).filter(({ span }) => edges[span].right === NO_FACE);
  const index = indexBoxes(outline.map((chord) => boxOf(chord, tolerance)));
  const editor = triangulateModel(
    model,
    edges.map((edge) => edge.chords),
  );

  const touches = (chord: Chord, point: Point): boolean =>
    distance(point, nearestOnChord(chord, point).point) <= tolerance;

  const isInside = (point: Point): boolean => {
    const [x, y] = point;
    if (x < index.minX || y < index.minY || x > index.maxX || y > index.maxY) return false;
    const near = index.search(x, y, x, y).map((i) => outline[i]);
    if (near.some((chord) => touches(chord, point))) return true;
    // Between a chord and its curve the triangulation is wrong about what is inside.
    const lens = near.find((chord) => parameterOverLens(chord, point) !== undefined);
    if (!lens) return editor.faceAt(x, y) !== NO_FACE;
    const [footX, footY, dx, dy] = jetAt(lens.curve, nearestOnChord(lens, point).parameter);
    return (lens.to - lens.from) * (dx * (y - footY) - dy * (x - footX)) > 0;
  };

  const nearTo = (piece: Chord): Chord[] => index.search(...boxOf(piece)).map((i) => outline[i]);

  const splitAt = ({ span, curve, from, to }: Chord, cuts: readonly number[]): Chord[] => {
    const stations = [from, ...cuts.toSorted((a, b) => a - b), to];
    return stations
      .slice(1)
      .map((end, i) => chordOf(span, curve, stations[i], end))
      .filter(({ a, b }) => distance(a, b) > tolerance);
  };

  /** A piece that runs along the outline leaves it only at the end of a chord. */
  const splitAtChordEnds = (piece: Chord): Chord[] =>
    splitAt(
      piece,
      nearTo(piece).flatMap(({ a }) => (touches(piece, a) ? [nearestOnChord(piece, a).parameter] : [])),
    );

  const splitAtCrossings = (piece: Chord): Chord[] => {
    const samples = [0, 0.3, 0.6, 1].map((share) => pointOn(piece, share));
    const near = nearTo(piece);
    if (near.some((chord) => samples.every((point) => touches(chord, point)))) return [piece];
    const meetings: Meeting[] = [];
    for (const chord of near) findMeetings(piece, rising(chord), tolerance, meetings);
    return splitAt(
      piece,
      meetings.flatMap(({ first, grazing }) => (grazing ? [] : [first])),
    );
  };

  return pieces
    .flatMap(splitAtChordEnds)
    .flatMap(splitAtCrossings)
    .filter((piece) => isInside(pointOn(piece, 0.5)));
}
