import { boxAround, middleOfBox, type Box, type Point } from '../src/kernel/math/plane.ts';
import {
  blockOf,
  cellBlocks,
  cellCount as countCells,
  SHAPES,
  type Field,
  type Mesh,
} from '../src/kernel/mesh/mesh.ts';
import { referenceCell } from '../src/kernel/mesh/reference.ts';
import { cellSizes } from '../src/kernel/quality/measures.ts';
import { findCloseUpScales } from './pictureBends.ts';
import { indexOf, type CellIndex } from './pictureIndex.ts';
import { paddedLength, shadeOf, type Shade } from './pictureShade.ts';

/** A cell's flags hold its mark, then two bits of this weight that pale the mark's colour by steps. */
export const PALER = 4;
export const PALENESSES = 4;
/** Set in a cell's flags where its Jacobian is not proved positive. */
export const INVALID_FLAG = PALER * PALENESSES;

/**
 * A frame as the GPU takes it. Every array fills whole rows of a texture, which the vertex shader reads by index: that
 * is a quarter of the memory of three vertices for each cell, and the page only uploads it.
 */
export interface Picture {
  readonly cellCount: number;
  /** The cells after these are quads. */
  readonly triangleCount: number;
  readonly box: Box;
  /** What `points` are measured from. */
  readonly origin: Point;
  /** For each node: x and y rounded to single precision, then what the rounding lost. */
  readonly points: Float32Array;
  /** For each cell: its four corners. A triangle repeats its last. */
  readonly corners: Int32Array;
  /** For each cell: its mark, and `INVALID_FLAG`. */
  readonly flags: Uint8Array;
  /** The order that fields at the nodes are shaded with. */
  readonly order: number;
  /** Above order 1, for each cell: its nodes after the corners, in as many texels as `innerTexels` says. */
  readonly inner?: Int32Array;
  /** For each cell: the zoom, in pixels for each unit of length, beyond which it is cut into pieces. */
  readonly closeUpScales: Float32Array;
  /** These four are for each cell, on a log scale. */
  readonly estimate?: Shade;
  readonly error?: Shade;
  readonly goal?: Shade;
  readonly size: Shade;
  /** For the probe and the close-up. */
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

function cornersOf(mesh: Mesh): Int32Array {
  const texels = new Int32Array(4 * paddedLength(countCells(mesh)));
  let at = 0;
  for (const { nodes, nodesPerCell, shape } of cellBlocks(mesh)) {
    const last = SHAPES[shape].corners - 1;
    for (let first = 0; first < nodes.length; first += nodesPerCell) {
      for (let k = 0; k < 4; k++) texels[at++] = nodes[first + Math.min(k, last)];
    }
  }
  return texels;
}

/** The texels that hold the nodes of a cell after its corners. */
export function innerTexels(order: number, hasQuads: boolean): number {
  return order - 1 + Number(hasQuads && order > 1);
}

/** The GPU has no room for the values of a quartic cell, but every other one of its nodes makes a quadratic one. */
const MOST_SHADED_ORDER = 3;

function innerNodesOf(mesh: Mesh, order: number, texelsEach: number): Int32Array {
  const texels = new Int32Array(4 * paddedLength(texelsEach * countCells(mesh)));
  let at = 0;
  for (const { nodes, nodesPerCell, shape, order: own } of cellBlocks(mesh)) {
    const all = referenceCell(shape).lattice(own).map(String);
    const places = referenceCell(shape)
      .lattice(order)
      .slice(SHAPES[shape].corners)
      .map((node) => all.indexOf(String(node.map((index) => (index * own) / order))));
    for (let first = 0; first < nodes.length; first += nodesPerCell, at += 4 * texelsEach)
      for (let k = 0; k < places.length; k++) texels[at + k] = nodes[first + places[k]];
  }
  return texels;
}

interface Pictured {
  readonly mesh: Mesh;
  readonly fields: readonly Field[];
  readonly marks?: Uint8Array;
  readonly invalid?: Int32Array;
}

/** Shares no array with the frame, so all of it can be transferred. */
export function pictureOf({ mesh, fields, marks, invalid }: Pictured): Picture {
  const cellCount = countCells(mesh);
  const triangleCount = blockOf(mesh, 'triangle').entities.length;
  const box: Box = mesh.points.length > 0 ? boxAround(mesh.points) : [0, 0, 0, 0];
  const origin = middleOfBox(box);

  const flags = new Uint8Array(paddedLength(cellCount));
  if (marks) flags.set(marks);
  for (const cell of invalid ?? []) flags[cell] |= INVALID_FLAG;
  const closeUpScales = new Float32Array(flags.length);
  findCloseUpScales(mesh, closeUpScales);

  const shadeNamed = (name: string): Shade | undefined => {
    const field = fields.find((each) => each.name === name && each.location === 'cell');
    return field && shadeOf(field.values, 'log');
  };
  const meshOrder = fields.some(({ location }) => location === 'node') ? cellBlocks(mesh)[0].order : 1;
  const order = meshOrder > MOST_SHADED_ORDER ? 2 : meshOrder;
  const size = shadeOf(cellSizes(mesh), 'log');
  const drawn = {
    cellCount,
    triangleCount,
    box,
    origin,
    points: splitPoints(mesh.points, origin),
    corners: cornersOf(mesh),
    flags,
    order,
    inner: order > 1 ? innerNodesOf(mesh, order, innerTexels(order, triangleCount < cellCount)) : undefined,
    closeUpScales,
    estimate: shadeNamed('estimate'),
    error: shadeNamed('error'),
    goal: shadeNamed('goal'),
    // Unlike the smallest errors, the smallest cells are the ones to look at, so none is clipped.
    size: { ...size, floor: size.least.value },
  };
  return { ...drawn, index: indexOf(drawn, mesh) };
}
