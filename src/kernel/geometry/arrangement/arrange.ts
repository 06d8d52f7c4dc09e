import { Fault, inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { boxAround, diagonal, type Box, type Point } from '../../math/plane.ts';
import type { Group } from '../../mesh/mesh.ts';
import { outlineOf } from '../chords.ts';
import { knotsBetween, pointAt } from '../curve.ts';
import { NO_FACE, toleranceOf, type Model, type ModelEdge, type ModelFace } from '../model.ts';
import { Cells } from './cells.ts';
import { joinEdges, reversed, type UsedEdge } from './joinEdges.ts';
import { applyModes, checkModes, nothingAdded } from './modes.ts';
import { groupsOf, remarkOnStrays } from './names.ts';
import { Network, type Strand } from './network.ts';
import type { Part } from './part.ts';
import { slit } from './slit.ts';
import { untangle } from './untangle.ts';

export type { Part };

/** Beyond these the squares of squares in the predicates overflow or vanish. */
const EXTENT_RANGE = [1e-50, 1e50];
/** A geometry must be wider than this share of its distance from the origin, or rounding leaves too little of it. */
const SMALLEST_RELATIVE_EXTENT = 1e-10;

/** Shares of a curve. They find its size well enough to set the tolerance by. */
const BOX_SAMPLES = Array.from({ length: 9 }, (_, i) => i / 8);

function boxOfParts(parts: readonly Part[]): Box {
  const strokes = parts.flatMap((part) => part.figure.strokes);
  if (parts.length === 0) throw nothingAdded();
  const coordinates: number[] = [];
  for (const { curve, from, to } of strokes) {
    const even = BOX_SAMPLES.map((share) => from + share * (to - from));
    for (const t of curve.kind === 'line' ? [from, to] : even.concat(knotsBetween(curve, from, to)))
      coordinates.push(...pointAt(curve, t));
  }
  const box = boxAround(coordinates);
  const extent = diagonal(box);
  if (strokes.length === 0) throw inputFault('The shape has no outline.', parts[0].place);
  if (!(extent > EXTENT_RANGE[0] && extent < EXTENT_RANGE[1])) {
    throw inputFault(`The geometry must measure between ${EXTENT_RANGE.join(' and ')} across.`, {}, 'Scale it.');
  }
  if (extent < SMALLEST_RELATIVE_EXTENT * Math.max(...box.map(Math.abs))) {
    throw inputFault('The geometry is too small for its distance from the origin.', {}, 'Move it nearer.');
  }
  return box;
}

/** Whether a strand is an edge of the model, given the parts that own the cells beside it. */
function isEdge(parts: readonly Part[], { uses }: Strand, left: readonly number[], right: readonly number[]): boolean {
  if (left.length === 0 || right.length === 0) return left.length + right.length > 0;
  return uses.some(({ figure, isInner }) => {
    const { mode, isDistinct } = parts[figure];
    const { rule } = parts[figure].figure.fill;
    if (mode === 'crack') return true;
    if (left.includes(figure) !== right.includes(figure)) return mode === 'region' || isDistinct;
    return rule === 'none' || ((isInner || rule === 'seeds') && left.includes(figure));
  });
}

/** Joins the cells of the domain that no edge parts. */
function facesOf(cells: Cells, owners: readonly number[][], isKept: readonly boolean[]) {
  const faceOf = owners.map(() => NO_FACE);
  const faces: ModelFace[] = [];
  for (const cell of owners.keys()) {
    if (owners[cell].length === 0 || faceOf[cell] !== NO_FACE) continue;
    const joined = [...cells.spread([cell], (strand) => !isKept[strand])];
    for (const member of joined) faceOf[member] = faces.length;
    faces.push({ area: joined.reduce((area, member) => area + cells.areas[member], 0) });
  }
  return { faces, faceOf };
}

/** For each part, the groups of its faces: all of them, and those of each seed that it names. */
function faceGroups(parts: readonly Part[], cells: Cells, owners: readonly number[][], faceOf: number[]): Group[][] {
  const owned = parts.map(() => new Set<number>());
  owners.forEach((own, cell) => own.forEach((part) => owned[part].add(cell)));
  return parts.map(({ name, mode, figure }, part) => {
    if (mode === 'subtract' || figure.fill.rule === 'none') return [];
    const facesAmong = (some: Iterable<number>): number[] => [
      ...new Set([...some].filter((cell) => owned[part].has(cell)).map((cell) => faceOf[cell])),
    ];
    const seeds = figure.fill.rule === 'seeds' ? figure.fill.regions : [];
    const regions = [...new Set(seeds.map((seed) => seed.name))].map((region): Group => {
      const starts = seeds.filter((seed) => seed.name === region).map((seed) => cells.cellAt(seed.point));
      const entities = facesAmong(cells.seededBy(part, starts));
      return { name: `${name}.${region}`, kind: 'side', dimension: 2, entities };
    });
    return [{ name, kind: 'shape', dimension: 2, entities: facesAmong(owned[part]) }, ...regions];
  });
}

/** A line runs exactly between its corners, which merging may have moved off it. */
function pinnedToCorners(
  { curve, from, to, start, end, left, right, chords }: ModelEdge,
  corners: readonly Point[],
): ModelEdge {
  if (curve.kind !== 'line') return { curve, from, to, left, right, chords, start, end };
  const line = { kind: 'line', from: corners[start], to: corners[end] } as const;
  return { curve: line, from: 0, to: 1, left, right, chords: [0, 1], start, end };
}

function arrangeWithin(parts: readonly Part[], bounds: Box, tolerance: number, remarks: readonly Remark[]): Model {
  const figures = parts.map((part) => part.figure);
  const network = new Network(figures, tolerance);
  // A point far outside would stretch the triangulation beyond what its arithmetic holds.
  const isNear = ([x, y]: Point): boolean => Math.hypot(x - bounds[0], y - bounds[1]) < 2 * diagonal(bounds);
  const pins = parts.map(({ figure, mode }) =>
    mode === 'subtract' ? [] : (figure.points ?? []).filter(isNear).map((point) => network.cornerAt(point)),
  );
  const pinned = new Set(pins.flat());
  untangle(network);
  const cells = new Cells(network);
  const covering = cells.coverings(figures);
  const owners = applyModes(parts, covering);
  const isKept = network.strands.map((own, i) => isEdge(parts, own, owners[cells.left[i]], owners[cells.right[i]]));
  const { faces, faceOf } = facesOf(cells, owners, isKept);

  const kept = network.strands.flatMap(({ curve, from, to, start, end, uses }, strand): UsedEdge[] => {
    const [left, right] = [faceOf[cells.left[strand]], faceOf[cells.right[strand]]];
    const edge = { curve, from, to, start, end, left, right, chords: cells.stations[strand], uses };
    return isKept[strand] ? [left === NO_FACE ? reversed(edge) : edge] : [];
  });
  const numbers = new Map<number, number>();
  const numberOf = (corner: number): number => numbers.get(corner) ?? numbers.set(corner, numbers.size).size - 1;
  const joined = joinEdges(kept, pinned).map((edge) => ({
    ...pinnedToCorners(edge, network.corners),
    start: numberOf(edge.start),
    end: numberOf(edge.end),
    uses: edge.uses,
  }));
  const looseCorners = [...pinned]
    .filter((corner) => !numbers.has(corner) && faceOf[cells.cellAt(network.corners[corner])] !== NO_FACE)
    .map(numberOf);
  const closed = { corners: [...numbers.keys()].map((corner) => network.corners[corner]), edges: joined };
  const { corners, edges: used } = slit(closed, ({ uses }) => uses.some((use) => parts[use.figure].mode === 'crack'));
  const edges = used.map((edge) => pinnedToCorners(edge, corners));

  const ofFaces = faceGroups(parts, cells, owners, faceOf);
  const cellOfFace = new Map(faceOf.map((face, cell) => [face, cell]));
  const groups = groupsOf(parts, used, {
    facesOf: (part) => ofFaces[part],
    cornersOf: (part) => [...corners.keys()].filter((corner) => corners[corner] === network.corners[pins[part][0]]),
    covers: (part, face) => covering[cellOfFace.get(face)!].includes(part),
  });
  const stations = edges.map((edge) => edge.chords);
  const box = boxAround(outlineOf(corners, edges, stations).coordinates);
  const told = [...remarks, ...remarkOnStrays(parts, groups)];
  return { corners, edges, faces, looseCorners, groups, guides: [], box, tolerance, remarks: told };
}

/** Outlines that lie about one tolerance apart can defeat the merging; a wider tolerance then takes them in whole. */
const WIDENING = 10;
const MOST_WIDENINGS = 3;

/** Combines figures that may overlap, cross, touch and share edges into one model, whose curves are still exact. */
export function arrange(parts: readonly Part[]): Model {
  checkModes(parts);
  const bounds = boxOfParts(parts);
  let tolerance = toleranceOf(bounds);
  let remarks: Remark[] = [];
  for (let widenings = 0; ; widenings++) {
    try {
      return arrangeWithin(parts, bounds, tolerance, remarks);
    } catch (error) {
      if (widenings === MOST_WIDENINGS || !(error instanceof Fault && error.report.kind === 'run')) throw error;
      tolerance *= WIDENING;
      const text = `Some outlines all but coincide, so everything closer than ${tolerance.toPrecision(2)} was merged.`;
      remarks = [{ text, point: error.report.place.point }];
    }
  }
}
