import { Fault, inputFault, type Place } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { boxAround, diagonal, type Box, type Point } from '../../math/plane.ts';
import { WHOLE_BOUNDARY } from '../../mesh/groups.ts';
import type { Group } from '../../mesh/mesh.ts';
import { flatten, outlineOf } from '../chords.ts';
import { pointAt } from '../curve.ts';
import type { Figure } from '../figure.ts';
import { NO_FACE, toleranceOf, type Model, type ModelEdge } from '../model.ts';
import { Cells } from './cells.ts';
import { joinEdges, reversed, type UsedEdge } from './joinEdges.ts';
import { Network } from './network.ts';
import { untangle } from './untangle.ts';

/** A figure, and how it combines with those before it. */
export interface Part {
  readonly name: string;
  readonly figure: Figure;
  readonly mode: 'add' | 'subtract' | 'intersect' | 'region' | 'crack';
  /** Keeps an added figure's outline where it runs inside the domain, as a material of its own needs. */
  readonly isDistinct?: boolean;
  readonly place?: Place;
}

/** Beyond these the squares of squares in the predicates overflow or vanish. */
const EXTENT_RANGE = [1e-50, 1e50];
/** A geometry must be wider than this share of its distance from the origin, or rounding leaves too little of it. */
const SMALLEST_RELATIVE_EXTENT = 1e-10;

const nothingAdded = (): Fault =>
  inputFault('Nothing is there to mesh: no shape has the mode "add".', {}, 'Draw one, or change a mode.');

function boxOfParts(parts: readonly Part[]): Box {
  const strokes = parts.flatMap((part) => part.figure.strokes);
  if (parts.length === 0) throw nothingAdded();
  const box = boxAround(
    strokes.flatMap(({ curve, from, to }) => flatten(curve, from, to).flatMap((t) => pointAt(curve, t))),
  );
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

/** For each cell, the parts that it belongs to once all have been applied. A cell outside the domain has none. */
function applyModes(parts: readonly Part[], covering: readonly ReadonlySet<number>[]): number[][] {
  let owners = covering.map((): number[] => []);
  let emptiedBy: Part | undefined;
  parts.forEach((part, index) => {
    const { mode, figure, place } = part;
    if (figure.fill.rule === 'none' && (mode === 'subtract' || mode === 'intersect')) {
      throw inputFault(
        `An open line encloses nothing to ${mode}.`,
        place,
        'Make it a "region", or close it as a polygon.',
      );
    }
    const hadAny = owners.some((own) => own.length > 0);
    owners = owners.map((own, cell) => {
      if (!covering[cell].has(index)) return mode === 'intersect' ? [] : own;
      return mode === 'subtract' ? [] : mode === 'add' || own.length > 0 ? [...own, index] : own;
    });
    if (hadAny && owners.every((own) => own.length === 0)) emptiedBy = part;
  });
  if (owners.some((own) => own.length > 0)) return owners;
  if (emptiedBy) {
    const deed = emptiedBy.mode === 'subtract' ? 'cuts away all that is there' : 'overlaps nothing that is there';
    throw inputFault(
      `Nothing is left to mesh: "${emptiedBy.name}" ${deed}.`,
      emptiedBy.place,
      'Move it, or change its mode.',
    );
  }
  const added = parts.find((part) => part.mode === 'add');
  if (!added) throw nothingAdded();
  throw inputFault(
    `Nothing is there to mesh: "${added.name}" encloses no area.`,
    added.place,
    'Check that its outline closes.',
  );
}

function groupsOf(parts: readonly Part[], edges: readonly UsedEdge[], facesOf: (part: number) => Group[]): Group[] {
  const outlines = parts.map(() => new Set<number>());
  const sides = parts.map(({ figure }) => new Map(figure.strokes.map(({ side }) => [side, new Set<number>()])));
  edges.forEach(({ uses }, edge) => {
    for (const { figure, side } of uses) {
      outlines[figure].add(edge);
      sides[figure].get(side)!.add(edge);
    }
  });
  const boundary = [...edges.keys()].filter((edge) => edges[edge].right === NO_FACE);
  return [
    { name: WHOLE_BOUNDARY, kind: 'shape', dimension: 1, entities: boundary },
    ...parts.flatMap(({ name }, part): Group[] => [
      { name, kind: 'shape', dimension: 1, entities: [...outlines[part]] },
      ...[...sides[part]].flatMap(([side, own]): Group[] =>
        side === undefined ? [] : [{ name: `${name}.${side}`, kind: 'side', dimension: 1, entities: [...own] }],
      ),
      ...facesOf(part),
    ]),
  ];
}

/** A line runs exactly between its corners, which merging may have moved off it. */
function pinnedToCorners(edge: ModelEdge, corners: readonly Point[]): ModelEdge {
  if (edge.curve.kind !== 'line') return edge;
  return {
    ...edge,
    curve: { kind: 'line', from: corners[edge.start], to: corners[edge.end] },
    from: 0,
    to: 1,
    chords: [0, 1],
  };
}

function arrangeWithin(parts: readonly Part[], tolerance: number, remarks: readonly Remark[]): Model {
  const figures = parts.map((part) => part.figure);
  const network = new Network(figures, tolerance);
  const pinned = parts.flatMap(({ figure, mode }) =>
    mode === 'subtract' ? [] : (figure.points ?? []).map((point) => network.cornerAt(point)),
  );
  untangle(network);
  const cells = new Cells(network);
  const owners = applyModes(parts, cells.coverings(figures));

  const isKept = network.strands.map(({ uses }, strand) => {
    const [left, right] = [owners[cells.left[strand]], owners[cells.right[strand]]];
    if (left.length === 0 || right.length === 0) return left.length + right.length > 0;
    return uses.some(({ figure }) => {
      const { mode, isDistinct } = parts[figure];
      const { rule } = figures[figure].fill;
      if (left.includes(figure) !== right.includes(figure)) return mode === 'region' || isDistinct;
      return rule === 'none' || (rule === 'seeds' && left.includes(figure));
    });
  });

  const faceOf = owners.map(() => NO_FACE);
  const faces: { area: number }[] = [];
  for (const cell of owners.keys()) {
    if (owners[cell].length === 0 || faceOf[cell] !== NO_FACE) continue;
    const joined = [...cells.spread([cell], (strand) => !isKept[strand])];
    for (const member of joined) faceOf[member] = faces.length;
    faces.push({ area: joined.reduce((area, member) => area + cells.areas[member], 0) });
  }

  const kept = network.strands.flatMap((strand, index): UsedEdge[] => {
    const edge = {
      ...strand,
      left: faceOf[cells.left[index]],
      right: faceOf[cells.right[index]],
      chords: cells.stations[index],
    };
    return isKept[index] ? [edge.left === NO_FACE ? reversed(edge) : edge] : [];
  });
  const joined = joinEdges(kept, new Set(pinned));

  const numbers = new Map<number, number>();
  const numberOf = (corner: number): number => numbers.get(corner) ?? numbers.set(corner, numbers.size).size - 1;
  const edges = joined.map((edge): ModelEdge => {
    const { curve, from, to, left, right, chords } = pinnedToCorners(edge, network.corners);
    return { curve, from, to, left, right, chords, start: numberOf(edge.start), end: numberOf(edge.end) };
  });
  const looseCorners = [...new Set(pinned)]
    .filter((corner) => !numbers.has(corner) && faceOf[cells.cellAt(network.corners[corner])] !== NO_FACE)
    .map(numberOf);
  const corners = [...numbers.keys()].map((corner) => network.corners[corner]);

  const groups = groupsOf(parts, joined, (part) => {
    const { name, mode, figure } = parts[part];
    if (mode === 'subtract' || figure.fill.rule === 'none') return [];
    const facesAmong = (some: Iterable<number>): number[] => [
      ...new Set([...some].filter((cell) => owners[cell].includes(part)).map((cell) => faceOf[cell])),
    ];
    const seeds = figure.fill.rule === 'seeds' ? figure.fill.regions : [];
    const regions = [...new Set(seeds.map((seed) => seed.name))].map((region): Group => {
      const starts = seeds.filter((seed) => seed.name === region).map((seed) => cells.cellAt(seed.point));
      return {
        name: `${name}.${region}`,
        kind: 'side',
        dimension: 2,
        entities: facesAmong(cells.seededBy(part, starts)),
      };
    });
    return [{ name, kind: 'shape', dimension: 2, entities: facesAmong(owners.keys()) }, ...regions];
  });
  const box = boxAround(
    outlineOf(
      corners,
      edges,
      edges.map((edge) => edge.chords),
    ).coordinates,
  );
  return { corners, edges, faces, looseCorners, groups, guides: [], box, tolerance, remarks };
}

/** Outlines that lie about one tolerance apart can defeat the merging; a wider tolerance then takes them in whole. */
const WIDENING = 10;
const MOST_WIDENINGS = 3;

/** Combines figures that may overlap, cross, touch and share edges into one model, whose curves are still exact. */
export function arrange(parts: readonly Part[]): Model {
  let tolerance = toleranceOf(boxOfParts(parts));
  let remarks: Remark[] = [];
  for (let widenings = 0; ; widenings++) {
    try {
      return arrangeWithin(parts, tolerance, remarks);
    } catch (error) {
      if (widenings === MOST_WIDENINGS || !(error instanceof Fault && error.report.kind === 'run')) throw error;
      tolerance *= WIDENING;
      const text = `Some outlines all but coincide, so everything closer than ${tolerance.toPrecision(2)} was merged.`;
      remarks = [{ text, point: error.report.place.point }];
    }
  }
}
