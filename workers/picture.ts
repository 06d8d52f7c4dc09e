import { boxAround, type Box, type Point } from '../src/kernel/math/plane.ts';
import { blockOf, type CellBlock, type Field, type Mesh } from '../src/kernel/mesh/mesh.ts';
import { cellSizes } from '../src/kernel/quality/measures.ts';
import { indexOf, type CellIndex } from './pictureIndex.ts';
import { paddedLength, shadeOf, type Shade } from './pictureShade.ts';

/** Set in a cell's flags, above the two bits of its mark, where an edge of it is curved. */
export const CURVED_FLAG = 4;

/** A mid-node nearer its chord's middle than this share of the chord is drawn on it: under a pixel at any useful zoom. */
const STRAIGHT_WITHIN = 1e-4;

/**
 * A frame as the GPU takes it. Every array fills whole rows of a texture, which the vertex shader reads by index: that
 * is a quarter of the memory of three vertices for each cell, and the page only uploads it.
 */
export interface Picture {
  readonly cellCount: number;
  readonly box: Box;
  /** What `points` are measured from. */
  readonly origin: Point;
  /** For each node: x and y rounded to single precision, then what the rounding lost. */
  readonly points: Float32Array;
  /** For each cell: its three corners, then its mark and `CURVED_FLAG`. */
  readonly corners: Int32Array;
  /** For each quadratic cell: its three mid-nodes, and a spare. */
  readonly middles?: Int32Array;
  /** The cells with a curved edge, which are drawn in many pieces. */
  readonly curved?: Int32Array;
  readonly curvedCount: number;
  /** The farthest that any edge strays from its chord, which decides how many pieces a zoom needs. */
  readonly bulge: number;
  /** At the nodes. */
  readonly solution?: Shade;
  /** These three are for each cell, on a log scale. */
  readonly estimate?: Shade;
  readonly error?: Shade;
  readonly size: Shade;
  /** For the probe. */
  readonly index: CellIndex;
}

function splitPoints(points: Float64Array, origin: Point): Float32Array {
  const parts = new Float32Array(4 * paddedLength(points.length / 2));
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i] - origin[0];
    const y = points[i + 1] - origin[1];
    parts[2 * i] = x;
    parts[2 * i + 1] = y;
    parts[2 * i + 2] = x - Math.fround(x);
    parts[2 * i + 3] = y - Math.fround(y);
  }
  return parts;
}

function threeNodesOfEach({ nodes, nodesPerCell, entities }: CellBlock, first: number): Int32Array {
  const texels = new Int32Array(4 * paddedLength(entities.length));
  for (let cell = 0; cell < entities.length; cell++) {
    for (let k = 0; k < 3; k++) texels[4 * cell + k] = nodes[nodesPerCell * cell + first + k];
  }
  return texels;
}

function curvedCells(points: Float64Array, { nodes, entities }: CellBlock): { cells: number[]; bulge: number } {
  const cells: number[] = [];
  let squaredBulge = 0;
  for (let cell = 0; cell < entities.length; cell++) {
    for (let k = 0; k < 3; k++) {
      const a = 2 * nodes[6 * cell + k];
      const b = 2 * nodes[6 * cell + ((k + 1) % 3)];
      const middle = 2 * nodes[6 * cell + 3 + k];
      const chordX = points[b] - points[a];
      const chordY = points[b + 1] - points[a + 1];
      const offX = points[middle] - points[a] - chordX / 2;
      const offY = points[middle + 1] - points[a + 1] - chordY / 2;
      const squaredOff = offX * offX + offY * offY;
      if (squaredOff <= STRAIGHT_WITHIN ** 2 * (chordX * chordX + chordY * chordY)) continue;
      if (cells.at(-1) !== cell) cells.push(cell);
      squaredBulge = Math.max(squaredBulge, squaredOff);
    }
  }
  return { cells, bulge: Math.sqrt(squaredBulge) };
}

/** Shares no array with the frame, so all of it can be transferred. */
export function pictureOf(frame: { mesh: Mesh; fields: readonly Field[]; marks?: Uint8Array }): Picture {
  const { mesh, fields, marks } = frame;
  const triangles = blockOf(mesh, 'triangle');
  const cellCount = triangles.entities.length;
  const box: Box = mesh.points.length > 0 ? boxAround(mesh.points) : [0, 0, 0, 0];
  const origin: Point = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  const quadratic = triangles.nodesPerCell === 6;

  const corners = threeNodesOfEach(triangles, 0);
  if (marks) for (let cell = 0; cell < cellCount; cell++) corners[4 * cell + 3] = marks[cell];
  const { cells: curvedList, bulge } = quadratic ? curvedCells(mesh.points, triangles) : { cells: [], bulge: 0 };
  for (const cell of curvedList) corners[4 * cell + 3] |= CURVED_FLAG;
  const curved = curvedList.length > 0 ? new Int32Array(paddedLength(curvedList.length)) : undefined;
  curved?.set(curvedList);

  const shadeNamed = (name: string, location: Field['location']): Shade | undefined => {
    const field = fields.find((each) => each.name === name && each.location === location);
    return field && shadeOf(field.values, location === 'cell' ? 'log' : 'linear');
  };
  const size = shadeOf(cellSizes(mesh), 'log');
  const drawn = {
    cellCount,
    box,
    origin,
    points: splitPoints(mesh.points, origin),
    corners,
    middles: quadratic ? threeNodesOfEach(triangles, 3) : undefined,
    curved,
    curvedCount: curvedList.length,
    bulge,
    solution: shadeNamed('u', 'node'),
    estimate: shadeNamed('estimate', 'cell'),
    error: shadeNamed('error', 'cell'),
    // Unlike the smallest errors, the smallest cells are the ones to look at, so none is clipped.
    size: { ...size, floor: size.least.value },
  };
  return { ...drawn, index: indexOf(drawn) };
}
