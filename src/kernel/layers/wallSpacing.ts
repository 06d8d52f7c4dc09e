import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import { halve, type Chord } from '../geometry/chords.ts';
import { pointAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { sectorsAtCorners, type Sector } from '../geometry/sectors.ts';
import { departure } from '../geometry/smoothSide.ts';
import { distance } from '../math/plane.ts';
import { checkCellCount } from '../sizing/cellCount.ts';
import type { GapRule } from '../sizing/gapGauge.ts';
import { sizeModel, type Sizing } from '../sizing/sizeModel.ts';
import { pointSource, type Source } from '../sizing/sources.ts';
import { SMALLEST_ANGLE } from '../sizing/tips.ts';
import type { LayerOptions } from './options.ts';
import { bodiesOf, type Body, type Walls } from './walls.ts';
import { wingEdgesOf } from './wingEdges.ts';

/** A wall that turns by less than this at a corner gets a mitre there, whose angles lie within half of it from 90°. */
export const SHARP_TURN = (50 * Math.PI) / 180;
/** Unless the user gives a largest length, the longest wall has at least this many edges, and each other one this many. */
const [EDGES_ON_LONGEST, EDGES_ON_EACH] = [100, 50];
/** Sizes round a band grow by this ratio, whatever the band's own. */
const BAND_GRADATION = 1.2;
/** Two walls face each other if the way across leaves them at this many degrees or more, as in a wedge of 60°. */
const FACING_TURN = 30;
/** Across a gap between sides that are no walls. */
const GAP_CELLS = 2;
/** Of the size. */
const CLOSEST_FIT = 0.02;

/** A size along a piece of curve. The size grows off a source, so the sources must hug the curve. */
function sourcesOn(chord: Chord, size: number): Source[] {
  if (chord.bulge > CLOSEST_FIT * size) return halve(chord).flatMap((half) => sourcesOn(half, size));
  return [{ a: chord.a, b: chord.b, sizeA: size, sizeB: size }];
}

/** Whether stretched cells cannot get round a corner without a bad angle, so that cells there must be about square. */
function isSharp(sector: Sector, walls: Walls): boolean {
  const [first, second] = walls.around(sector);
  if (first === second) return first && Math.abs(sector.angle - Math.PI) > SHARP_TURN;
  const side = first ? sector.second : sector.first;
  return Math.abs(sector.angle - Math.PI / 2) > SHARP_TURN / 2 || walls.has(side.edge);
}

/** The first height; in a narrow wedge or a cusp, the distance at which that is its width, so that one cell fills its point. */
function cornerSize({ edges }: Model, { first, second, angle }: Sector, firstHeight: number): number {
  if (angle >= SMALLEST_ANGLE) return firstHeight;
  const flare = departure(edges[second.edge], second.end).bend - departure(edges[first.edge], first.end).bend;
  return (2 * firstHeight) / (angle + Math.sqrt(angle * angle + 2 * Math.max(0, flare) * firstHeight));
}

/** How far merging has left the curves from a corner. No edge there may be nearly as short. */
function looseness({ corners, edges }: Model, corner: number, sectors: readonly Sector[]): number {
  const ends = sectors.flatMap(({ first, second }) => [first, second]);
  const misses = ends.map(({ edge, end }) => {
    const { curve, from, to } = edges[edge];
    return distance(corners[corner], pointAt(curve, end === 'start' ? from : to));
  });
  return Math.max(0, ...misses);
}

/** The user's spacings on each body that is like an airfoil, and the corners that they take over. */
function wingSpacing(
  model: Model,
  bodies: readonly Body[],
  sectors: readonly Sector[][],
  { leadingEdge, trailingEdge, baseCells }: LayerOptions,
): { sources: Source[]; taken: Set<number>; remarks: Remark[] } {
  const sources: Source[] = [];
  const taken = new Set<number>();
  if ((leadingEdge ?? trailingEdge ?? baseCells) === undefined) return { sources, taken, remarks: [] };
  const wings = bodies.flatMap((body) => wingEdgesOf(model, body, sectors) ?? []);
  for (const { leading, trailing, base } of wings) {
    const [a, b] = trailing.map((corner) => model.corners[corner]);
    const across = base === undefined || baseCells === undefined ? undefined : distance(a, b) / baseCells;
    if (leadingEdge !== undefined) sources.push(pointSource(leading, leadingEdge));
    if (across !== undefined) sources.push({ a, b, sizeA: across, sizeB: across });
    const size = trailingEdge ?? across;
    if (size === undefined) continue;
    for (const corner of trailing) {
      sources.push(pointSource(model.corners[corner], size));
      taken.add(corner);
    }
  }
  const unused =
    wings.length === 0
      ? 'No wall has a trailing edge, so the spacings for airfoils have no effect.'
      : baseCells !== undefined && wings.every((wing) => wing.base === undefined)
        ? 'No trailing edge is blunt, so "baseCells" has no effect.'
        : undefined;
  return { sources, taken, remarks: unused ? [{ text: unused }] : [] };
}

/**
 * The size field for layers (Liu, 3.1). Along a wall the spacing is the least of what curvature, the largest length and
 * the user ask for, falls to the first height at sharp corners, and grows by the ratio of the layers. Across a gap it is
 * such that the cells are nearly square by the time that the fronts meet.
 */
export function* sizeForLayers(model: Model, given: LayerOptions): Work<{ sizing: Sizing; remarks: Remark[] }> {
  const options = { ...given, ...given.unscaled };
  const { walls, firstHeight, band, wallSize, gapAspect, wallScale = 1, factor = 1 } = options;
  const growth = band ? BAND_GRADATION : options.growth;
  const bodies = bodiesOf(model, walls.edges);
  const sectors = sectorsAtCorners(model);
  const wings = wingSpacing(model, bodies, sectors, options);
  const longest = bodies.reduce((most, { perimeter }) => Math.max(most, perimeter), 0);
  // Unasked, no spacing makes the cells of a band higher than they are long.
  const topHeight = firstHeight * options.growth ** ((band?.count ?? 1) - 1);
  const alongWalls = bodies.flatMap(({ chords, perimeter }) => {
    const automatic = Math.max(topHeight, Math.min(longest / EDGES_ON_LONGEST, perimeter / EDGES_ON_EACH));
    const size = wallScale * (wallSize ?? automatic);
    checkCellCount(perimeter / size / factor, options.maxCells);
    return chords.flatMap((chord) => sourcesOn(chord, size));
  });
  const atCorners = sectors.flatMap((own, corner) => {
    const sizes = own
      .filter((sector) => isSharp(sector, walls))
      .map((sector) => cornerSize(model, sector, firstHeight));
    if (wings.taken.has(corner) || sizes.length === 0) return [];
    const size = Math.max(Math.min(longest, ...sizes), 16 * looseness(model, corner, own));
    return [pointSource(model.corners[corner], size)];
  });
  const onWalls = (edge: number): boolean => walls.has(edge);
  const gaps: GapRule[] = [
    // Halfway across a gap of width w the layers are firstHeight + (growth − 1) w / 2 high.
    {
      cells: 2 / (gapAspect * (growth - 1)),
      floor: gapAspect * firstHeight,
      leastTurn: FACING_TURN,
      widest: band ? 3 * band.total : Infinity,
      holdsOn: onWalls,
    },
    // A gap that has no room even for the first layers.
    { cells: Math.min(1, 2 / gapAspect), widest: band ? Infinity : 8 * firstHeight, holdsOn: onWalls },
    { cells: GAP_CELLS, holdsOn: (edge) => !walls.has(edge) },
  ];
  const sizing = yield* sizeModel(
    model,
    { ...options, growth, gapCells: GAP_CELLS },
    {
      sources: [...wings.sources, ...alongWalls, ...atCorners],
      gaps,
      smallest: Math.min(model.tolerance, given.firstHeight),
    },
  );
  return { sizing, remarks: [...wings.remarks, ...sizing.remarks] };
}
