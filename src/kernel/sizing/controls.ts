import { inputFault, type StudyPath } from '../base/fault.ts';
import { suggestSpelling } from '../base/nearestName.ts';
import { clipToDomain } from '../geometry/arrangement/clip.ts';
import { chordOf, chordsOf, flatten, halve, type Chord } from '../geometry/chords.ts';
import type { Stroke } from '../geometry/figure.ts';
import type { Model } from '../geometry/model.ts';
import type { Formula } from '../math/formula.ts';
import { diagonal, distance, type Point } from '../math/plane.ts';
import { entitiesNamed } from '../mesh/groups.ts';
import { checkCellCount, UNIT_AREA } from './cellCount.ts';
import type { DivisionControl } from './divisionControl.ts';
import type { RingControl } from './ringControl.ts';
import type { Source } from './sources.ts';

/** Asks for a size along sides, outlines or guides. It only ever makes a mesh finer. */
export interface SideControl {
  readonly type?: 'side';
  readonly on: { readonly names: readonly string[]; readonly path: StudyPath };
  readonly size: Formula;
}

export type Control = SideControl | DivisionControl | RingControl;

/** What the cells that controls ask for are counted by, and held to. */
export interface ControlBudget {
  /** The ratio between the sizes of neighbouring cells, by which a size fades with the distance. */
  readonly growth: number;
  readonly maxCells: number;
}

/** A source stands for its piece of curve once the size departs from linear, and the curve from straight, by this share of the size. */
const MISFIT = 0.05;
/** A formula is sampled at least this often across the domain, so a narrower dip can be missed. */
const FEWEST_SAMPLES_ACROSS = 256;
/** Bounds the time spent on a formula that varies wildly. */
const MOST_PIECES_PER_LEVEL = 20_000;

function piecesOfStroke({ curve, from, to }: Stroke): Chord[] {
  const stations = flatten(curve, from, to);
  return stations.slice(1).map((end, i) => chordOf(0, curve, stations[i], end));
}

/** The pieces of curve in the domain that a control's names stand for. */
function piecesNamed(model: Model, { names, path }: SideControl['on']): Chord[] {
  const { corners, edges, groups, guides } = model;
  const guideNames = guides.map((guide) => guide.name);
  const entities = new Set<number>();
  const strokes = new Set<Stroke>();
  for (const name of names) {
    const guide = guides.find((each) => each.name === name);
    const advice = groups.some((group) => group.name === name) ? undefined : suggestSpelling(name, guideNames);
    if (advice) throw inputFault(`No side or guide is named "${name}".`, { path }, advice);
    if (guide) for (const stroke of guide.strokes) strokes.add(stroke);
    else for (const entity of entitiesNamed(groups, name, 1, { path })) entities.add(entity);
  }
  const sides = [...entities].map((entity) => edges[entity]);
  const stations = sides.map((edge) => edge.chords);
  const guided = strokes.size > 0 ? clipToDomain(model, [...strokes].flatMap(piecesOfStroke)) : [];
  const pieces = [...chordsOf(corners, sides, stations), ...guided];
  if (pieces.length > 0) return pieces;
  throw inputFault(`"${names[0]}" lies wholly outside the domain.`, { path }, 'Move the guide, or remove the control.');
}

/** Halves the pieces until a size that is linear along a straight segment does for each. */
function sourcesAlong(pieces: readonly Chord[], formula: Formula, { box, tolerance }: Model): Source[] {
  const across = diagonal(box);
  const longest = formula.constant === undefined ? across / FEWEST_SAMPLES_ACROSS : Infinity;
  const sizeAt = (point: Point): number => {
    const size = formula.at(...point);
    if (size > 0) return Math.min(across, Math.max(tolerance, size));
    const value = Number.isNaN(size) ? 'not a number' : Number(size.toPrecision(3));
    const advice = 'It must be above 0 all along the sides and guides that it is on.';
    throw inputFault(`The size is ${value} here.`, { ...formula.place, point }, advice);
  };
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

/**
 * The triangles on one side of the sources, which a boundary has and a guide has twice over. Across a source of size h
 * the size is h + slope × distance, so each unit of its length has the integral of 1 / size², which is 1 / (slope × h).
 */
function cellsBeside(sources: readonly Source[], slope: number): number {
  let edges = 0;
  for (const { a, b, sizeA, sizeB } of sources) {
    const rise = sizeB / sizeA - 1;
    edges += (distance(a, b) / sizeA) * (rise === 0 ? 1 : Math.log1p(rise) / rise);
  }
  return edges / slope / UNIT_AREA;
}

/**
 * The sizes that controls ask for. Only the parts of a guide within the domain count. Throws where a size is not
 * positive and, given a budget, where one control alone would exceed it.
 */
export function controlSources(model: Model, controls: readonly Control[] = [], budget?: ControlBudget): Source[] {
  return controls.flatMap((control) => {
    if (!('size' in control)) return [];
    const { on, size } = control;
    const sources = sourcesAlong(piecesNamed(model, on), size, model);
    if (budget) checkCellCount(cellsBeside(sources, Math.log(budget.growth)), budget.maxCells, size.place);
    return sources;
  });
}
