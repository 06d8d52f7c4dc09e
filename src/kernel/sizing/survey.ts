import type { Work } from '../base/work.ts';
import { boxOf, chordsOfModel, indexBoxes, nearestOnChord } from '../geometry/chords.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { triangulateModel } from '../geometry/triangulateModel.ts';
import { distance, distanceToSegment, type Point } from '../math/plane.ts';
import { checkedSize } from './along.ts';
import { areaHolds, sharedBox, type Area } from './areas.ts';
import type { SizeFormula } from './sizeControl.ts';
import type { SizeLimits } from './sizeField.ts';
import { pointSource, type Source } from './sources.ts';

export interface Survey {
  /** The integral of 1 / size² over the domain. */
  readonly density: number;
  /** The places where the formula rises faster than the slope allows. */
  readonly sources: Source[];
}

/** Every square is split this often, so a dip narrower than about 1/64 of the domain can be missed... */
const FEWEST_LEVELS = 6;
/** ...or than 1/128, where the mesh around it is that fine. */
const CAUTIOUS_LEVELS = 7;
/** A square over which the size varies by less than this ratio is known well enough. */
const EVEN_RATIO = 1.2;
/** Bounds the time spent on a formula that varies wildly. */
const MOST_SQUARES_PER_LEVEL = 100_000;
/** The centre and the corners, which neighbours share, so that a jump along their border is seen. */
const PROBES = [
  [0, 0],
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

interface Sample {
  readonly point: Point;
  readonly size: number;
}

function isSteep(lowest: Sample, samples: readonly Sample[], slope: number): boolean {
  return samples.some(({ point, size }) => size - lowest.size > slope * distance(point, lowest.point));
}

/**
 * Samples a size formula over the domain, or its part within an area, in squares that are split where it varies. Throws
 * where it is not positive.
 */
export function* surveyFormula(
  model: Model,
  formula: SizeFormula,
  { smallest, largest, slope }: SizeLimits,
  area?: Area,
): Work<Survey> {
  const stations = model.edges.map((edge) => edge.chords);
  const chords = chordsOfModel(model);
  const index = indexBoxes(chords.map((chord) => boxOf(chord)));
  const editor = triangulateModel(model, stations);

  const where = area ? 'wherever the control holds' : 'all over the domain';
  const sample = (point: Point): Sample => ({
    point,
    size: Math.min(largest, Math.max(smallest, checkedSize(formula, point, where))),
  });
  const isHeld = (point: Point): boolean => !area || areaHolds(area, point);

  const [minX, minY, maxX, maxY] = area ? sharedBox(area.box, model.box) : model.box;
  let half = Math.max(maxX - minX, maxY - minY) / 2;
  let squares: Point[] = [[minX + half, minY + half]];
  let density = 0;
  const sources: Source[] = [];
  for (let level = 0; squares.length > 0; level++, half /= 2) {
    const finer: Point[] = [];
    for (const [count, [x, y]] of squares.entries()) {
      if (count % 2000 === 1999) yield { activity: 'sizing' };
      const near = index.search(x - half, y - half, x + half, y + half).map((i) => chords[i]);
      // Between a chord and its curve the triangulation may be wrong about what is inside.
      const isInside = (point: Point): boolean =>
        editor.faceAt(...point) !== NO_FACE &&
        near.every(({ a, b, bulge }) => bulge === 0 || distanceToSegment(...point, ...a, ...b) > bulge);
      const probes = PROBES.map(([dx, dy]): Point => [x + dx * half, y + dy * half]);
      const inside = near.length > 0 ? probes.filter(isInside) : isInside([x, y]) ? probes : [];
      const onOutline = near
        .map((chord) => nearestOnChord(chord, [x, y]).point)
        .filter((point) => distance(point, [x, y]) <= 1.5 * half);
      const inDomain = [...inside, ...onOutline];
      const samples = inDomain.filter(isHeld).map(sample);
      const split = (): void => {
        for (const [dx, dy] of PROBES.slice(1)) finer.push([x + (dx * half) / 2, y + (dy * half) / 2]);
      };
      if (samples.length === 0) {
        // A narrow area can pass between the probes of a large square.
        if (inDomain.length > 0 && level < FEWEST_LEVELS) split();
        continue;
      }

      const lowest = samples.reduce((a, b) => (b.size < a.size ? b : a));
      const varies = samples.some(({ size }) => size > EVEN_RATIO * lowest.size);
      const isResolved = 2 * half <= lowest.size || squares.length > MOST_SQUARES_PER_LEVEL;
      if (level < FEWEST_LEVELS || (!isResolved && (varies || level < CAUTIOUS_LEVELS))) {
        split();
        continue;
      }
      const mean = samples.reduce((sum, { size }) => sum + 1 / (size * size), 0) / samples.length;
      density += (4 * half * half * mean * inside.length) / PROBES.length;
      if (isSteep(lowest, samples, slope)) sources.push(pointSource(lowest.point, lowest.size));
    }
    squares = finer;
  }
  return { density, sources };
}
