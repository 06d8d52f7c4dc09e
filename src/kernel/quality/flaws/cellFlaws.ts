import type { Work } from '../../base/work.ts';
import { matchSets } from '../../mesh/matchSets.ts';
import { cellBlocks, cellCount, nodeCount, type Mesh } from '../../mesh/mesh.ts';
import { roomFor, type CellFrame } from '../cellFrame.ts';
import { CellJacobians, hasJacobian } from '../cellJacobians.ts';
import { cellLoader, eachCell, senseOf } from '../eachCell.ts';
import type { Flaw } from '../inspection.ts';
import { CHECKING, Finding } from './finding.ts';

/** Of a cell's longest edge: a height below this is none. Real wall cells reach 1e-8. */
export const FLAT = 1e-12;
/** Of a coordinate: how far rounding may have moved it. */
const ROUNDING = 4 * Number.EPSILON;
/** A Jacobian ratio that is no more negative is zero for all that the bounds can tell. */
const GRAZING = 1e-3;
/** Of a polyhedron's surface: what its vector areas may sum to. It is OpenFOAM's limit. */
const OPENNESS = 1e-6;

/** The least height of a corner above the plane of its neighbours, negative where the Jacobian is. */
function leastHeight(frame: CellFrame, sense: number, longest: number): number {
  const { shape, corners, tripods: t } = frame.skeleton;
  if (!hasJacobian(frame)) return (sense * frame.content()) / longest ** (frame.dimension - 1);
  if (shape === 'triangle') return (2 * sense * frame.content()) / longest;
  let least = Infinity;
  if (shape === 'quad') {
    frame.faceArea(0);
    if (frame.isPlane) frame.normals[2] = sense;
    for (let own = 0; own < 3 * corners; own += 3) {
      const next = (own + 3) % 12;
      const last = (own + 9) % 12;
      const turn = frame.turn(0, own, next, last);
      least = Math.min(least, turn / Math.sqrt(Math.max(frame.squared(own, next), frame.squared(own, last))) || 0);
    }
    return least;
  }
  for (let i = 0; i < (shape === 'tetra' ? 4 : t.length); i += 4) {
    const a = frame.squared(t[i], t[i + 1]);
    const b = frame.squared(t[i], t[i + 2]);
    const c = frame.squared(t[i], t[i + 3]);
    least = Math.min(
      least,
      frame.triple(t[i], t[i + 1], t[i + 2], t[i + 3]) / Math.sqrt(Math.max(a * b, b * c, c * a)) || 0,
    );
  }
  return least;
}

/** 1 if the corners make a sound cell, 0 if a degenerate one, −1 if an inverted one. */
function signByCorners({ points, dimension }: Mesh, frame: CellFrame, sense: number): number {
  const longest = Math.sqrt(frame.longestSquared());
  let tolerance = FLAT * longest;
  for (let axis = 0; axis < dimension; axis++)
    tolerance += ROUNDING * Math.abs(points[dimension * frame.nodes[0] + axis]);
  const height = leastHeight(frame, sense, longest);
  return height > tolerance ? 1 : height < -tolerance ? -1 : 0;
}

function isOpen(frame: CellFrame): boolean {
  const { faceCount } = frame.skeleton;
  let surface = 0;
  let gap = 0;
  for (let face = 0; face < faceCount; face++) surface += frame.faceArea(face);
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let face = 0; face < faceCount; face++) sum += frame.normals[3 * face + axis];
    gap += Math.abs(sum);
  }
  return gap > OPENNESS * surface;
}

/** For each cell, the first that has the same corners: as a rule, itself. */
export function* originalsOf(mesh: Mesh): Work<Int32Array> {
  const load = cellLoader(mesh);
  const rooms = cellBlocks(mesh).map(roomFor);
  const cornersOf = (cell: number, into: Int32Array): number => {
    const { nodes, skeleton } = load(cell);
    for (let i = 0; i < skeleton.corners; i++) into[i] = nodes[i];
    return skeleton.corners;
  };
  const sets = { count: cellCount(mesh), mostCorners: Math.max(0, ...rooms), cornersOf };
  const rings = yield* matchSets(CHECKING, sets, nodeCount(mesh));
  const originals = new Int32Array(rings.length).fill(-1);
  for (let cell = 0; cell < rings.length; cell++) {
    if (originals[cell] < 0) originals[cell] = cell;
    if (rings[cell] > cell) originals[rings[cell]] = originals[cell];
  }
  return originals;
}

/** Whether the cells are a deck's beams, springs and masses, which may have no length and may lie on one another. */
export const isFramework = (mesh: Mesh, dimension: number): boolean =>
  dimension === 0 || (dimension === 1 && mesh.origin?.deck !== undefined);

export const CELL_STATE = { sound: 0, misshapen: 1, duplicate: 2 } as const;

export interface CellFlaws {
  readonly flaws: Flaw[];
  /** For each cell, a value of `CELL_STATE`. Later checks leave out all but the sound, whose flaws would only echo. */
  readonly states: Uint8Array;
}

/** What is wrong with cells by themselves. */
export function* cellFlaws(mesh: Mesh, dimension: number): Work<CellFlaws> {
  const states = new Uint8Array(cellCount(mesh));
  if (isFramework(mesh, dimension)) return { flaws: [], states };
  const sense = yield* senseOf(mesh);
  const jacobians = new CellJacobians(mesh, sense);
  const originals = yield* originalsOf(mesh);
  const kinds = ['inverted', 'degenerate', 'openCells', 'duplicateCells', 'collapsed'] as const;
  const [inverted, degenerate, open, duplicates, collapsed] = kinds.map((kind) => new Finding(mesh, kind));
  yield* eachCell(CHECKING, mesh, (frame, cell) => {
    let sign = signByCorners(mesh, frame, sense);
    if (sign <= 0) states[cell] = CELL_STATE.misshapen;
    if (frame.block.order > 1 && hasJacobian(frame) && !frame.isCollapsed) {
      if (!jacobians.isValid(frame)) sign = jacobians.ratio(frame) < -GRAZING ? -1 : 0;
      else if (sign < 0) sign = 1;
    }
    if (frame.block.faces && isOpen(frame)) {
      open.add([cell]);
      states[cell] = CELL_STATE.misshapen;
    } else if (sign <= 0) (sign < 0 ? inverted : degenerate).add([cell]);
    else if (frame.isCollapsed) collapsed.add([cell]);
    if (originals[cell] === cell) return;
    duplicates.add([cell, originals[cell]]);
    states[cell] = CELL_STATE.duplicate;
  });
  const text =
    inverted.count > 0 ? 'Most cells run clockwise, so the others count as inverted.' : 'The cells run clockwise.';
  const clockwise: Flaw = { kind: 'clockwise', severity: 'note', count: 1, text, spots: [], cells: new Int32Array(0) };
  const flaws = [
    ...inverted.told('cell is', 'cells are', 'inverted'),
    ...degenerate.told('cell is', 'cells are', 'degenerate'),
    ...open.told('cell is', 'cells are', 'not closed'),
    ...duplicates.told('cell repeats', 'cells repeat', 'another'),
    ...collapsed.told('cell repeats nodes to stand', 'cells repeat nodes to stand', 'for a simpler shape'),
    ...(sense < 0 ? [clockwise] : []),
  ];
  return { flaws, states };
}
