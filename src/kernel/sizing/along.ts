import { inputFault } from '../base/fault.ts';
import { suggestSpelling } from '../base/nearestName.ts';
import { chordOf, chordsOf, flatten, halve, type Chord } from '../geometry/chords.ts';
import type { Stroke } from '../geometry/figure.ts';
import type { Guide, Model } from '../geometry/model.ts';
import { diagonal, distance, type Point } from '../math/plane.ts';
import { entitiesNamed } from '../mesh/groups.ts';
import type { Named, SizeFormula } from './sizeControl.ts';
import type { Source } from './sources.ts';

/** A source stands for its piece of curve once the size departs from linear, and the curve from straight, by this share of the size. */
export const MISFIT = 0.05;
/** A formula is sampled at least this often across the domain, so a narrower dip can be missed. */
const FEWEST_SAMPLES_ACROSS = 256;
/** Bounds the time spent on a formula that varies wildly. */
const MOST_PIECES_PER_LEVEL = 20_000;

/** Keeps the parts of some pieces of curve that lie in the domain. */
export type Clip = (pieces: readonly Chord[]) => Chord[];

export function piecesOfStroke({ curve, from, to }: Stroke): Chord[] {
  const stations = flatten(curve, Math.min(from, to), Math.max(from, to));
  return stations.slice(1).map((end, i) => chordOf(0, curve, stations[i], end));
}

export function piecesOfEdges({ corners, edges }: Model, entities: Iterable<number>): Chord[] {
  const sides = [...entities].map((entity) => edges[entity]);
  const stations = sides.map((edge) => edge.chords);
  return chordsOf(corners, sides, stations);
}

/** The guide of that name, if it is one. Throws where the name is a guide's, misspelt. */
export function guideNamed({ groups, guides }: Model, name: string, path: Named['path']): Guide | undefined {
  const guideNames = guides.map((guide) => guide.name);
  const advice = groups.some((group) => group.name === name) ? undefined : suggestSpelling(name, guideNames);
  if (advice) throw inputFault(`No side or guide is named "${name}".`, { path }, advice);
  return guides.find((guide) => guide.name === name);
}

/** The pieces of curve in the domain that a control's names stand for. A named point is a piece of no length. */
export function piecesNamed(model: Model, { names, path }: Named, clip: Clip): Chord[] {
  const { corners, groups } = model;
  const entities = new Set<number>();
  const strokes = new Set<Stroke>();
  const points = new Set<Point>();
  for (const name of names) {
    const guide = guideNamed(model, name, path);
    const own = groups.filter((group) => group.name === name && group.entities.length > 0);
    for (const { dimension, entities: held } of own)
      if (dimension === 0) for (const at of held) points.add(corners[at]);
    if (guide) for (const stroke of guide.strokes) strokes.add(stroke);
    else if (own.length === 0 || own.some(({ dimension }) => dimension > 0))
      for (const entity of entitiesNamed(groups, name, 1, { path })) entities.add(entity);
  }
  const pieces = [
    ...piecesOfEdges(model, entities),
    ...clip([...strokes].flatMap(piecesOfStroke)),
    ...[...points].map((point) => chordOf(0, { kind: 'line', from: point, to: point }, 0, 1)),
  ];
  if (pieces.length > 0) return pieces;
  throw inputFault(`"${names[0]}" lies wholly outside the domain.`, { path }, 'Move the guide, or remove the control.');
}

/** Throws where the size is not positive. */
export function checkedSize(formula: SizeFormula, point: Point, where: string): number {
  const size = formula.at(...point);
  if (size > 0) return size;
  const value = Number.isNaN(size) ? 'not a number' : Number(size.toPrecision(3));
  throw inputFault(`The size is ${value} here.`, { ...formula.place, point }, `It must be above 0 ${where}.`);
}

/** Halves the pieces until a size that is linear along a straight segment does for each. */
export function sourcesAlong(pieces: readonly Chord[], formula: SizeFormula, model: Model, smallest: number): Source[] {
  const across = diagonal(model.box);
  const longest = formula.constant === undefined ? across / FEWEST_SAMPLES_ACROSS : Infinity;
  const sizeAt = (point: Point): number =>
    Math.min(across, Math.max(smallest, checkedSize(formula, point, 'wherever the control holds')));
  const sources: Source[] = [];
  for (let level = pieces; level.length > 0;) {
    const finer: Chord[] = [];
    for (const piece of level) {
      const { a, b, bulge } = piece;
      const halves = halve(piece);
      const [sizeA, middle, sizeB] = [a, halves[0].b, b].map(sizeAt);
      const [span, least] = [distance(a, b), Math.min(sizeA, middle, sizeB)];
      const fits = span <= longest && Math.max(bulge, Math.abs(middle - (sizeA + sizeB) / 2)) <= MISFIT * least;
      if (fits) sources.push({ a, b, sizeA, sizeB });
      else if (span > Math.min(longest, least) && level.length <= MOST_PIECES_PER_LEVEL) finer.push(...halves);
      else sources.push({ a, b, sizeA: least, sizeB: least });
    }
    level = finer;
  }
  return sources;
}
