import { inputFault, type Place } from '../base/fault.ts';
import { pointAt, tangentAt } from '../geometry/curve.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import {
  applyAffine,
  applyLinear,
  direction,
  distance,
  invertAffine,
  similarity,
  type Affine,
  type Point,
} from '../math/plane.ts';
import { edgesNamed, spoken, type MatchControl } from './controls.ts';
import { driftOf, Locator, middleOf, pieceOf, slackOf, type Foot, type Piece } from './pieces.ts';
import { describeMap, mapBetween } from './rigid.ts';
import { centroidOf } from './ruler.ts';

/** Model edges, or for a seam parts of them, ready to be searched. */
export interface Side {
  readonly pieces: readonly Piece[];
  readonly locator: Locator;
}

/** Two sides of a model, and the rigid map that takes the first onto the second. */
export interface Link {
  readonly from: Side;
  readonly onto: Side;
  readonly map: Affine;
  readonly control: MatchControl;
}

/** The farthest that either side strays from the other, and where. */
interface Misfit {
  readonly gap: number;
  readonly point: Point;
}

/** Of the ways to lay one side's landmarks on the other's, so many of the best are tried. */
const MOST_TRIES = 48;

export function backward(link: Link): Link {
  return { ...link, from: link.onto, onto: link.from, map: invertAffine(link.map) };
}

export const placeOf = ({ on }: Pick<MatchControl, 'on'>): Place => ({ path: on.path.slice(0, -1) });

export function footOfImage({ onto, map }: Link, point: Point): Foot {
  return onto.locator.footOf(applyAffine(map, point));
}

/** Whether the image of a piece runs against the edge that it lands on. */
export function landsReversed(
  { edges }: Model,
  { map }: Link,
  { curve, from, to }: Pick<Piece, 'curve' | 'from' | 'to'>,
  foot: Foot,
): boolean {
  const other = edges[foot.edge];
  const [x, y] = applyLinear(map, tangentAt(curve, (from + to) / 2));
  const [u, v] = tangentAt(other.curve, foot.parameter);
  return (x * u + y * v) * (to - from) * (other.to - other.from) < 0;
}

/** The other side's corners are stations too, so that no gap in it goes unseen. */
function strayOf(link: Link): Misfit {
  const back = backward(link);
  const feet = link.onto.pieces.flatMap(({ curve, from, to }) =>
    [from, to].map((t) => footOfImage(back, pointAt(curve, t))),
  );
  const stations = new Map(link.from.pieces.map(({ edge, chords }) => [edge, [...chords]]));
  for (const { edge, parameter } of feet) stations.get(edge)!.push(parameter);
  let worst: Misfit = { gap: -1, point: [0, 0] };
  for (const { edge, curve } of link.from.pieces) {
    const own = stations.get(edge)!.sort((s, t) => s - t);
    for (const t of [...own, ...own.slice(1).map((end, i) => (own[i] + end) / 2)]) {
      const point = pointAt(curve, t);
      const { gap } = footOfImage(link, point);
      if (gap > worst.gap) worst = { gap, point };
    }
  }
  return worst;
}

function misfitOf(link: Link): Misfit {
  const [there, back] = [strayOf(link), strayOf(backward(link))];
  return there.gap >= back.gap ? there : back;
}

/** The corners of a side, and those among them at which it ends. */
function cornersOf({ edges, corners }: Model, { pieces }: Side): { all: Point[]; ends: Point[] } {
  // The two corners at the mouth of a crack are one point of the side.
  const meetings = new Map<string, Point[]>();
  for (const { edge } of pieces) {
    for (const point of [corners[edges[edge].start], corners[edges[edge].end]])
      meetings.set(point.join(), [...(meetings.get(point.join()) ?? []), point]);
  }
  const met = [...meetings.values()];
  return { all: met.map(([point]) => point), ends: met.filter((own) => own.length === 1).flat() };
}

const farthest = (points: readonly Point[], from: Point): Point =>
  points.reduce((best, point) => (distance(point, from) > distance(best, from) ? point : best));

/** The maps that lay two far ends of one side on ends of the other; for closed sides, the centroid and a corner. */
function likelyMaps(model: Model, from: Side, onto: Side): Affine[] {
  const [own, other] = [cornersOf(model, from), cornersOf(model, onto)];
  let anchor: Point[];
  let targets: Point[][];
  const shifts: Affine[] = [];
  if (own.ends.length > 1 && other.ends.length > 1) {
    const first = farthest(own.ends, own.ends[0]);
    anchor = [first, farthest(own.ends, first)];
    targets = other.ends.flatMap((a) => other.ends.filter((b) => b !== a).map((b) => [a, b]));
  } else {
    const [centre, otherCentre] = [centroidOf(from.pieces), centroidOf(onto.pieces)];
    anchor = [centre, farthest(own.all, centre)];
    targets = other.all.map((corner) => [otherCentre, corner]);
    shifts.push(similarity([1, 0], centre, otherCentre));
  }
  const stretch = ([a, b]: Point[]): number => Math.abs(distance(a, b) - distance(anchor[0], anchor[1]));
  const best = targets.sort((a, b) => stretch(a) - stretch(b)).slice(0, MOST_TRIES);
  return [...shifts, ...best.map((target) => mapBetween(anchor, target, slackOf(model)))];
}

/**
 * Of the maps that fit, one that takes the domain beside the first side to beyond the second, as between the copies of a
 * periodic cell, and then the one that turns least. Where none fits, the first in that order that is nearly the best.
 */
function foundLink(model: Model, sides: Omit<Link, 'map'>): Link & Misfit {
  const [piece] = sides.from.pieces;
  const rank = (link: Link): number => {
    const faces = landsReversed(model, link, piece, footOfImage(link, middleOf(piece)));
    return link.map[0] + (faces && model.edges[piece.edge].right === NO_FACE ? 4 : 0);
  };
  const links = likelyMaps(model, sides.from, sides.onto).map((map) => ({ ...sides, map }));
  const tried: (Link & Misfit)[] = [];
  for (const link of links.sort((a, b) => rank(b) - rank(a))) {
    const measured = { ...link, ...misfitOf(link) };
    if (measured.gap <= slackOf(model)) return measured;
    tried.push(measured);
  }
  const least = Math.min(...tried.map(({ gap }) => gap));
  return tried.find(({ gap }) => gap <= 1.01 * least)!;
}

function givenMap({ rotate, about = [0, 0], translate }: MatchControl): Affine | undefined {
  if (rotate === undefined && !translate) return undefined;
  const [x, y] = translate ?? [0, 0];
  return similarity(direction(rotate ?? 0), about, [about[0] + x, about[1] + y]);
}

export function sideOf(pieces: readonly Piece[]): Side {
  return { pieces, locator: new Locator(pieces) };
}

export const sidesOf = (model: Model, control: MatchControl): Side[] =>
  [control.on, control.with].map((named) => sideOf(edgesNamed(model, named).map((edge) => pieceOf(model, edge))));

/** Finds or checks the motion between two sides. Throws, with the distance and its place, where their shapes differ. */
export function linkSides(model: Model, control: MatchControl): Link & Misfit {
  const [from, onto] = sidesOf(model, control);
  const both = `${spoken(control.on)} and ${spoken(control.with)}`;
  const shared = from.pieces.find(({ edge }) => onto.pieces.some((other) => other.edge === edge));
  if (shared) {
    const place = { path: control.with.path, point: middleOf(shared) };
    throw inputFault(`${both} overlap, and a side cannot be matched with itself.`, place, 'Name two different sides.');
  }
  const [sides, map] = [{ from, onto, control }, givenMap(control)];
  const link = map ? { ...sides, map, ...misfitOf({ ...sides, map }) } : foundLink(model, sides);
  if (link.gap <= slackOf(model)) return link;

  const found = map ? foundLink(model, sides) : link;
  const motion = ({ map: own }: Link): string => describeMap(own, driftOf(model));
  throw inputFault(
    `${both} do not match: after ${motion(link)} they are still ${Number(link.gap.toPrecision(3))} apart here.`,
    { ...placeOf(control), point: link.point },
    found.gap <= slackOf(model)
      ? `They match by ${motion(found)}, which is found if "rotate" and "translate" are left out.`
      : 'Give both the same shape. What cuts one side must cut the other alike.',
  );
}
