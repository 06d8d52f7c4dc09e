import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { cellsInRole, elementTypeAt, isDeck } from '../../mesh/elements.ts';
import { cellCount, SHAPES, type Mesh } from '../../mesh/mesh.ts';
import { CellFrame } from '../cellFrame.ts';
import { hasJacobian, jacobiansBySense, type CellJacobians } from '../cellJacobians.ts';
import { eachCell } from '../eachCell.ts';
import type { Flaw } from '../inspection.ts';
import { sensesOf, type Senses } from '../senses.ts';
import { CHECKING } from './checking.ts';
import { Finding } from './finding.ts';
import { originalsOf } from './originals.ts';

/** Of a cell's longest edge: a height below this is none. Real wall cells reach 1e-8. */
export const FLAT = 1e-12;
/** Of a coordinate: how far rounding may have moved it. */
const ROUNDING = 4 * Number.EPSILON;
/** A Jacobian ratio that is no more negative is zero for all that the bounds can tell. */
const GRAZING = 1e-3;
/** Of an interface's longest edge: how far its sides may pass through each other, as rounded coordinates make them. */
const INTERFACE_PLAY = 1e-3;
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

/** The same for the whole cell, straight or curved, given what its corners say. */
function signOf(frame: CellFrame, byCorners: number, jacobians: CellJacobians): number {
  if (frame.block.order === 1 || !hasJacobian(frame) || frame.isCollapsed) return byCorners;
  if (jacobians.isValid(frame)) return Math.abs(byCorners);
  return jacobians.ratio(frame) < -GRAZING ? -1 : 0;
}

function hasCrossedSides(frame: CellFrame, sense: number): boolean {
  return sense * frame.content() < -INTERFACE_PLAY * frame.longestSquared() ** (frame.dimension / 2);
}

/** A deck's shells and membranes beside its solids. */
function* checkShells(mesh: Mesh, jacobians: CellJacobians, inverted: Finding, degenerate: Finding): Work<void> {
  for (const block of mesh.blocks) {
    if (!block.types || SHAPES[block.shape].dimension !== 2) continue;
    const frame = new CellFrame(mesh, block);
    yield* oneByOne(CHECKING, block.entities.length, (index) => {
      const type = elementTypeAt(mesh, block, index);
      if (!type || type.role === 'interface') return;
      frame.load(index);
      const sign = signOf(frame, signByCorners(mesh, frame, 1), jacobians);
      if (sign <= 0) (sign < 0 ? inverted : degenerate).addLower(block, index);
    });
  }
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

/** Whether the cells are a deck's beams, springs and masses, which may have no length and may lie on one another. */
export const isFramework = (mesh: Mesh, dimension: number): boolean =>
  dimension === 0 || (dimension === 1 && isDeck(mesh));

export const CELL_STATE = { sound: 0, misshapen: 1, duplicate: 2, interface: 3 } as const;

export interface CellFlaws {
  readonly flaws: Flaw[];
  /** For each cell, a value of `CELL_STATE`. Later checks leave out all but the sound, whose flaws would only echo. */
  readonly states: Uint8Array;
  readonly senses: Senses;
}

/** What is wrong with cells by themselves. */
export function* cellFlaws(mesh: Mesh, dimension: number): Work<CellFlaws> {
  const states = new Uint8Array(cellCount(mesh));
  const senses = yield* sensesOf(mesh);
  if (isFramework(mesh, dimension)) return { flaws: [], states, senses };
  const jacobians = jacobiansBySense(mesh);
  const { firsts, originals } = yield* originalsOf(mesh);
  const interfaces = cellsInRole(mesh, 'interface');
  const kinds = ['inverted', 'degenerate', 'openCells', 'duplicateCells', 'overlays', 'collapsed'] as const;
  const [inverted, degenerate, open, duplicates, overlays, collapsed] = kinds.map((kind) => new Finding(mesh, kind));
  const checkShape = (frame: CellFrame, cell: number, sense: number): void => {
    const byCorners = signByCorners(mesh, frame, sense);
    const sign = signOf(frame, byCorners, jacobians(sense));
    if (byCorners <= 0) states[cell] = CELL_STATE.misshapen;
    if (frame.block.faces && isOpen(frame)) {
      open.add([cell]);
      states[cell] = CELL_STATE.misshapen;
    } else if (sign <= 0) (sign < 0 ? inverted : degenerate).add([cell]);
    else if (frame.isCollapsed) collapsed.add([cell]);
  };
  yield* eachCell(CHECKING, mesh, (frame, cell) => {
    if (interfaces?.[cell]) {
      states[cell] = CELL_STATE.interface;
      if (hasCrossedSides(frame, senses.of(cell))) inverted.add([cell]);
    } else checkShape(frame, cell, senses.of(cell));
    if (firsts[cell] === cell) return;
    if (originals[cell] === cell) overlays.add([cell, firsts[cell]]);
    else duplicates.add([cell, originals[cell]]);
    states[cell] = CELL_STATE.duplicate;
  });
  if (dimension === 3) yield* checkShells(mesh, jacobians(1), inverted, degenerate);
  const text =
    inverted.count > 0 ? 'Most cells run clockwise, so the others count as inverted.' : 'The cells run clockwise.';
  const clockwise: Flaw = { kind: 'clockwise', severity: 'note', count: 1, text, spots: [], cells: new Int32Array(0) };
  const flaws = [
    ...inverted.told('cell is', 'cells are', 'inverted'),
    ...degenerate.told('cell is', 'cells are', 'degenerate'),
    ...open.told('cell is', 'cells are', 'not closed'),
    ...duplicates.told('cell repeats', 'cells repeat', 'another'),
    ...overlays.told('element lies', 'elements lie', 'on one of another type or property'),
    ...collapsed.told('cell repeats nodes to stand', 'cells repeat nodes to stand', 'for a simpler shape'),
    ...(senses.common < 0 ? [clockwise] : []),
  ];
  return { flaws, states, senses };
}
