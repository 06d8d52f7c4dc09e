import { boxAround } from '../../kernel/math/plane.ts';
import { edgesOf } from '../../kernel/mesh/edges.ts';
import { cellCount, nodeCount, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Sides } from '../../kernel/mesh/sides.ts';
import { NEWLINE, SPACE, type ByteSink } from '../byteSink.ts';
import type { Tell } from '../writer.ts';
import { uprightFaces } from './faces.ts';
import { CLOSE, OPEN, writeList } from './foamFile.ts';
import { entriesOfType, patchNames, type FoamMesh } from './meshFiles.ts';
import { tellOfNonOrthogonality } from './orthogonality.ts';
import { cyclicEntries, patchesOf, type Patch } from './patches.ts';

const EMPTY_PATCH = 'frontAndBack';

/** The largest power of ten up to twice the extent of the walls, so that a unit chord gets a unit span and its forces need no scaling. */
function thicknessOf({ points }: Mesh, { starts }: Sides, patches: readonly Patch[]): number {
  const walls = patches.flatMap(({ type, sides }) => (type === 'wall' ? sides : []));
  const onWalls = walls.flatMap((side) => [points[2 * starts[side]], points[2 * starts[side] + 1]]);
  const [minX, minY, maxX, maxY] = boxAround(walls.length > 1 ? onWalls : points);
  return Number(`1e${Math.floor(Math.log10(2 * Math.max(maxX - minX, maxY - minY)))}`);
}

/** The mesh's nodes at the back, then the same again at the front. */
function writePoints(sink: ByteSink, mesh: Mesh, thickness: number): void {
  const nodes = nodeCount(mesh);
  writeList(sink, 2 * nodes, (point) => {
    sink.byte(OPEN);
    sink.real(mesh.points[2 * (point % nodes)], SPACE);
    sink.real(mesh.points[2 * (point % nodes) + 1], SPACE);
    sink.real(point < nodes ? 0 : thickness, CLOSE);
    sink.byte(NEWLINE);
  });
}

/** The upright faces, then each cell's back and front. Each runs anticlockwise as seen from outside its owner. */
function writeFaces(sink: ByteSink, mesh: Mesh, sides: Sides, upright: Int32Array, patches: readonly Patch[]): void {
  const nodes = nodeCount(mesh);
  const { starts } = sides;
  // The two faces of a cyclic pair must start at matching points, and their sides run against each other.
  const fromEnd = new Set(patches.flatMap(({ couple, sides: own }) => (couple?.isFirst === false ? own : [])));
  const writeUpright = (side: number): void => {
    const isTurned = fromEnd.has(side);
    sink.count(4, OPEN);
    if (!isTurned) sink.count(starts[side], SPACE);
    sink.count(sides.endOf(side), SPACE);
    sink.count(sides.endOf(side) + nodes, SPACE);
    sink.count(starts[side] + nodes, isTurned ? SPACE : CLOSE);
    if (isTurned) sink.count(starts[side], CLOSE);
  };
  const writeLid = (cell: number, isFront: boolean): void => {
    const first = sides.firstOf(cell);
    const corners = sides.firstOf(cell + 1) - first;
    sink.count(corners, OPEN);
    for (let i = 0; i < corners; i++)
      sink.count(
        isFront ? starts[first + i] + nodes : starts[first + corners - 1 - i],
        i + 1 < corners ? SPACE : CLOSE,
      );
  };
  writeList(sink, upright.length + 2 * cellCount(mesh), (face) => {
    const lid = face - upright.length;
    if (lid < 0) writeUpright(upright[face]);
    else writeLid(lid >> 1, lid % 2 === 1);
    sink.byte(NEWLINE);
  });
}

function ownersOf(sides: Sides, upright: Int32Array, cells: number): Int32Array {
  return new Int32Array(upright.length + 2 * cells).map((_, face) =>
    face < upright.length ? sides.cellOf(upright[face]) : (face - upright.length) >> 1,
  );
}

/** A straight plane mesh one cell thick along z, as hexahedra and prisms that keep the numbers of its cells. */
export function slabMesh(mesh: Mesh, tell: Tell): FoamMesh {
  const cells = cellCount(mesh);
  const edges = edgesOf(mesh);
  const { sides } = edges;
  const patches = patchesOf(mesh, edges, tell);
  const faces = uprightFaces(edges, patches);
  const thickness = thicknessOf(mesh, sides, patches);
  if (thickness !== 1) tell(`The mesh is ${thickness} thick along z, which forces and fluxes scale with.`);
  tellOfNonOrthogonality(mesh, sides, faces, tell);
  const names = patchNames(
    patches.map((patch) => patch.name),
    tell,
    [EMPTY_PATCH, ...patches.flatMap(({ type }) => (type === 'cyclic' ? type : []))],
  );
  return {
    pointCount: 2 * nodeCount(mesh),
    cellCount: cells,
    writePoints: (sink) => writePoints(sink, mesh, thickness),
    writeFaces: (sink) => writeFaces(sink, mesh, sides, faces.sides, patches),
    owners: ownersOf(sides, faces.sides, cells),
    neighbours: faces.neighbours,
    patches: [
      ...patches.map((patch, index) => ({
        name: names[index],
        entries: [...entriesOfType(patch.type), ...(patch.couple ? cyclicEntries(patch.couple, names) : [])],
        count: patch.sides.length,
      })),
      { name: EMPTY_PATCH, entries: entriesOfType('empty'), count: 2 * cells },
    ],
  };
}
