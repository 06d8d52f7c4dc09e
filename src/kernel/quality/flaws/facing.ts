import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { orientation, sideOfPlane } from '../../math/predicates.ts';
import { cellsInRole, typesOfCells } from '../../mesh/elements.ts';
import { findFacets } from '../../mesh/facets.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { eachCell } from '../eachCell.ts';
import { CHECKING } from './checking.ts';
import { LONER, piecesOf, type Pieces } from './orientation.ts';
import { originalsOf } from './originals.ts';
import { Sheet } from './sheet.ts';

/** Of the cube of a closed surface's size: a smaller volume has no sign to speak of. */
const NO_VOLUME = 1e-9;
/** Of a triangle's corners: a point that no ray along an axis is likely to carry onto an edge. */
const ASKEW = [1 / Math.PI, 1 / Math.E, 1 - 1 / Math.PI - 1 / Math.E];

/** For each piece with a volume, the largest that encloses it, or itself. A ray from it crosses those an odd number of times. */
function* outermostOf(mesh: Mesh, { pieceOf }: Pieces, volumes: Float64Array): Work<Int32Array> {
  const sheet = new Sheet(mesh.points);
  yield* sheet.addCells(yield* findFacets(mesh), (cell) => volumes[pieceOf[cell]] !== 0);
  const tree = yield* sheet.tree();
  const { xyz, corners, owners } = sheet;
  const outermost = new Int32Array(volumes.length).fill(-1);
  /** A triangle, then the ray's start. */
  const p = new Float64Array(12);
  const turn = (a: number, b: number): number =>
    Math.sign(orientation(p[a + 1], p[a + 2], p[b + 1], p[b + 2], p[10], p[11]));
  const load = (triangle: number): void => {
    for (let i = 0; i < 9; i++) p[i] = xyz[corners[3 * triangle + Math.floor(i / 3)] + (i % 3)];
  };
  yield* oneByOne(CHECKING, sheet.count, (start) => {
    const own = pieceOf[owners[start]];
    if (outermost[own] >= 0) return;
    outermost[own] = own;
    load(start);
    for (let axis = 0; axis < 3; axis++)
      p[9 + axis] = ASKEW.reduce((sum, share, i) => sum + share * p[3 * i + axis], 0);
    const around = new Set<number>();
    tree.search(Float64Array.of(p[9], p[10], p[11], Infinity, p[10], p[11]), (triangle) => {
      load(triangle);
      const turns = turn(0, 3) + turn(3, 6) + turn(6, 0);
      const piece = pieceOf[owners[triangle]];
      if (Math.abs(turns) === 3 && turns * sideOfPlane(p, 0, 3, 6, 9) < 0 && !around.delete(piece)) around.add(piece);
    });
    for (const piece of around)
      if (Math.abs(volumes[piece]) > Math.abs(volumes[outermost[own]])) outermost[own] = piece;
  });
  return outermost;
}

/** A deck's shells need not agree with its other elements, nor its overlays and interfaces with any. */
function* familiesOf(mesh: Mesh, shells?: Uint8Array, interfaces?: Uint8Array): Work<Uint8Array | undefined> {
  const types = typesOfCells(mesh);
  if (!types || types.every((type) => type === types[0])) return undefined;
  const { firsts } = yield* originalsOf(mesh);
  return new Uint8Array(types.length).map((_, cell) =>
    interfaces?.[cell] || firsts[cell] !== cell ? LONER : (shells?.[cell] ?? 0),
  );
}

export interface Facing extends Pieces {
  /** For each cell, 1 if it should be turned. */
  readonly isWrong: Uint8Array;
  /** For each piece of a plane mesh, 1 if it then runs clockwise, as only shells may. */
  readonly facesDown: Uint8Array;
}

/**
 * Which cells face the wrong way. Neighbours must agree, so a cell that a stray node has pushed inside out is not among them:
 * turning it would only hide the tangle. Then each piece as a whole must have a positive area or volume; an open surface
 * faces as most of it does, a closed one outward, and one inside another, which may be a cavity, turns only with that.
 * A deck's shells always face as most of their piece does, since loads and layups follow their normals. Its interfaces are
 * never turned, which would change the direction of their thickness.
 */
export function* facingOf(mesh: Mesh): Work<Facing> {
  const facets = yield* findFacets(mesh);
  const [shells, interfaces] = [cellsInRole(mesh, 'shell'), cellsInRole(mesh, 'interface')];
  const found = yield* piecesOf(facets, yield* familiesOf(mesh, shells, interfaces));
  const { pieces, pieceOf, isOpposed } = found;
  const isSurface = facets.dimension < mesh.dimension;
  const [votes, contents, volumes] = [0, 1, 2].map(() => new Float64Array(pieces.length));
  const origins = new Int32Array(pieces.length).fill(-1);
  yield* eachCell(CHECKING, mesh, (frame, cell) => {
    const piece = pieceOf[cell];
    const sign = isOpposed[cell] ? -1 : 1;
    const content = frame.content();
    votes[piece] += sign;
    contents[piece] += isSurface ? content : sign * content;
    if (!isSurface || !pieces[piece].isClosed) return;
    if (origins[piece] < 0) origins[piece] = 3 * frame.nodes[0];
    for (let axis = 0; axis < 3; axis++) {
      const arm = mesh.points[3 * frame.nodes[0] + axis] - mesh.points[origins[piece] + axis];
      volumes[piece] += (sign * arm * frame.normals[axis]) / 3;
    }
  });
  const majority = Array.from(votes, (vote) => (vote < 0 ? -1 : 1));
  /** 1 where a piece's first cell is right, and −1 where it is wrong. */
  let senses = Array.from(contents, (content, piece) => Math.sign(content) || majority[piece]);
  if (isSurface) {
    pieces.forEach(({ isOneSided }, piece) => {
      if (isOneSided || Math.abs(volumes[piece]) < NO_VOLUME * contents[piece] ** 1.5) volumes[piece] = 0;
    });
    const isInward = (piece: number): boolean => majority[piece] * volumes[piece] < 0;
    const mayNest = pieces.length > 1 && pieces.some((_, piece) => isInward(piece));
    const outermost = mayNest ? yield* outermostOf(mesh, found, volumes) : undefined;
    senses = majority.map((sense, piece) => (volumes[piece] && isInward(outermost?.[piece] ?? piece) ? -sense : sense));
  }
  shells?.forEach((isShell, cell) => {
    const piece = pieceOf[cell];
    if (isShell && votes[piece] !== 0) senses[piece] = majority[piece];
  });
  const facesDown = Uint8Array.from(senses, (sense, piece) => Number(!isSurface && sense * contents[piece] < 0));
  const isWrong = isOpposed.map((opposed, cell) =>
    pieces[pieceOf[cell]].isOneSided || interfaces?.[cell] ? 0 : opposed ^ Number(senses[pieceOf[cell]] < 0),
  );
  return { ...found, isWrong, facesDown };
}
