import { pointAt } from '../../kernel/geometry/curve.ts';
import type { Figure } from '../../kernel/geometry/figure.ts';
import { boxAround, distance, type Box, type Point } from '../../kernel/math/plane.ts';
import type { WrittenShape } from '../schema.ts';

/** One element of a wing: a slat, a flap, or the only section. */
export interface WingElement {
  readonly path: string;
  readonly box: Box;
  readonly tail: Point;
  /** Points all round it, in order. */
  readonly rim: readonly Point[];
}

const SAMPLES_PER_STROKE = 32;
/** The elements of one wing follow each other. Sections that share more of the shorter chord are alternatives. */
const MOST_OVERLAP = 0.75;

export function isAirfoil({ strokes }: Figure): boolean {
  return strokes.some((stroke) => stroke.side === 'upper');
}

function rimOf({ strokes }: Figure): Point[] {
  return strokes.flatMap(({ curve, from, to }) =>
    Array.from({ length: SAMPLES_PER_STROKE + 1 }, (_, i) =>
      pointAt(curve, from + ((to - from) * i) / SAMPLES_PER_STROKE),
    ),
  );
}

/** The ends of an airfoil's chord. Its surfaces run from the trailing edge round the nose and back. */
export function chordEndsOf(figure: Figure): { nose: Point; tail: Point } | undefined {
  if (!isAirfoil(figure)) return undefined;
  const rim = rimOf({ ...figure, strokes: figure.strokes.filter(({ side }) => side !== 'base') });
  const [first, last] = [rim[0], rim.at(-1)!];
  const tail: Point = [(first[0] + last[0]) / 2, (first[1] + last[1]) / 2];
  return { tail, nose: rim.reduce((a, b) => (distance(b, tail) > distance(a, tail) ? b : a)) };
}

/** Nothing if the figure is no airfoil. */
export function wingElementOf(path: string, figure: Figure): WingElement | undefined {
  const ends = chordEndsOf(figure);
  if (!ends) return undefined;
  const rim = rimOf(figure);
  return { path, box: boxAround(rim.flat()), tail: ends.tail, rim };
}

function holds(rim: readonly Point[], [x, y]: Point): boolean {
  const crossings = rim.filter(([bx, by], index) => {
    const [ax, ay] = rim.at(index - 1)!;
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}

export function overlap({ rim: a }: WingElement, { rim: b }: WingElement): boolean {
  return a.some((point) => holds(b, point)) || b.some((point) => holds(a, point));
}

export function areInLine({ box: a }: WingElement, { box: b }: WingElement): boolean {
  return Math.min(a[2], b[2]) - Math.max(a[0], b[0]) < MOST_OVERLAP * Math.min(a[2] - a[0], b[2] - b[0]);
}

/** The words that all the files share make the title, and the others name the elements. */
function namesOf(elements: readonly WingElement[], surroundings: string): { title: string; names: string[] } {
  const stems = elements.map(({ path }) => path.replace(/\.[^.]*$/, ''));
  if (stems.length === 1) return { title: stems[0], names: ['airfoil'] };
  const words = stems.map((stem) => stem.split(/[^\p{L}\p{N}]+/u));
  const shared = words[0].filter((word) => words.every((own) => own.includes(word)));
  const names = words.map((own) =>
    own
      .filter((word) => !shared.includes(word))
      .join('-')
      .toLowerCase(),
  );
  const areDistinct = new Set([...names, '', surroundings]).size === names.length + 2;
  return {
    title: shared.join('-') || stems.join(', '),
    names: areDistinct ? names : names.map((_, index) => `element${index + 1}`),
  };
}

/** A wing as a study places it. */
export interface WingLayout {
  readonly title: string;
  /** Of the elements, from the nose back. */
  readonly names: string[];
  /** The extent of the whole wing, to two digits. */
  readonly chord: number;
  readonly center: Point;
  /** The elements as holes, turned nose up by the parameter `angle`. */
  readonly shapes: WrittenShape[];
  /** Rounds a length to a hundredth of the chord. */
  readonly round: (value: number) => number;
}

/** No element gets the name of the shape that forms the `surroundings`. The wing turns about its middle, or else `about`. */
export function layOutWing(wing: readonly WingElement[], surroundings: string, about?: Point): WingLayout {
  const elements = wing.toSorted((a, b) => a.box[0] - b.box[0]);
  const { title, names } = namesOf(elements, surroundings);
  const [minX, minY, maxX, maxY] = boxAround(elements.flatMap(({ box }) => box));
  const chord = Number(Math.max(maxX - minX, maxY - minY).toPrecision(2));
  const round = (value: number): number => Number(((Math.round((100 * value) / chord) * chord) / 100).toPrecision(12));
  const [x, y] = [round((minX + maxX) / 2), round((minY + maxY) / 2)];
  const shapes = elements.map(({ path }, index): WrittenShape => ({
    name: names[index],
    type: 'file',
    path,
    mode: 'subtract',
    rotate: '-angle',
    about: about ? [...about] : [x, y],
  }));
  return { title, names, chord, center: [x, y], shapes, round };
}
