import { pointAt } from '../../kernel/geometry/curve.ts';
import type { Figure } from '../../kernel/geometry/figure.ts';
import { boxAround, type Box } from '../../kernel/math/plane.ts';
import type { Study, WrittenShape } from '../schema.ts';

/** One element of a wing: a slat, a flap, or the only section. */
export interface WingElement {
  readonly path: string;
  readonly box: Box;
}

const SAMPLES_PER_STROKE = 32;
/** The elements of one wing follow each other. Sections that share more of the shorter chord are alternatives. */
const MOST_OVERLAP = 0.75;

export function isAirfoil({ strokes }: Figure): boolean {
  return strokes.some((stroke) => stroke.side === 'upper');
}

/** Nothing if the figure is no airfoil. */
export function wingElementOf(path: string, figure: Figure): WingElement | undefined {
  if (!isAirfoil(figure)) return undefined;
  const samples = figure.strokes.flatMap(({ curve, from, to }) =>
    Array.from({ length: SAMPLES_PER_STROKE + 1 }, (_, i) =>
      pointAt(curve, from + ((to - from) * i) / SAMPLES_PER_STROKE),
    ),
  );
  return { path, box: boxAround(samples.flat()) };
}

export function areInLine({ box: a }: WingElement, { box: b }: WingElement): boolean {
  return Math.min(a[2], b[2]) - Math.max(a[0], b[0]) < MOST_OVERLAP * Math.min(a[2] - a[0], b[2] - b[0]);
}

/** The words that all the files share make the title, and the others name the elements. */
function namesOf(elements: readonly WingElement[]): { title: string; names: string[] } {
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
  const areDistinct = new Set([...names, '', 'tunnel']).size === names.length + 2;
  return {
    title: shared.join('-') || stems.join(', '),
    names: areDistinct ? names : names.map((_, index) => `element${index + 1}`),
  };
}

/** The flow through a wind tunnel, as a stream function whose contours are streamlines. */
export function tunnelStudy(wing: readonly WingElement[]): Omit<Study, 'version'> {
  const elements = wing.toSorted((a, b) => a.box[0] - b.box[0]);
  const { title, names } = namesOf(elements);
  const [minX, minY, maxX, maxY] = boxAround(elements.flatMap(({ box }) => box));
  const chord = Number(Math.max(maxX - minX, maxY - minY).toPrecision(2));
  const round = (value: number): number => Number(((Math.round((100 * value) / chord) * chord) / 100).toPrecision(12));
  const [x, y] = [round((minX + maxX) / 2), round((minY + maxY) / 2)];
  const hasSlots = elements.length > 1;
  return {
    title,
    description:
      'Potential flow, with no Kutta condition. u is the stream function, so its contours are streamlines.' +
      (hasSlots ? ' "slot" is the flow between one element and the next.' : ''),
    parameters: {
      angle: { value: 5, min: -20, max: 20 },
      ...(hasSlots && { slot: { value: round(0.02 * chord), min: 0, max: round(0.1 * chord) } }),
    },
    geometry: [
      {
        name: 'tunnel',
        type: 'rectangle',
        from: [round(x - 1.2 * chord), round(y - 0.8 * chord)],
        to: [round(x + 1.2 * chord), round(y + 0.8 * chord)],
      },
      ...elements.map(({ path }, index): WrittenShape => ({
        name: names[index],
        type: 'file',
        path,
        mode: 'subtract',
        rotate: '-angle',
        about: [x, y],
      })),
    ],
    physics: {
      type: 'poisson',
      order: 2,
      conditions: [
        { on: 'tunnel', value: 'y' },
        ...names.map((on, index) => ({
          on,
          value: index === 0 ? y : `${y} - ${index === 1 ? '' : `${index} * `}slot`,
        })),
      ],
    },
    steps: [{ type: 'mesh' }, { type: 'adapt', tolerance: 0.0005 }],
  };
}
