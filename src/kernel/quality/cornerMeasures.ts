import { cellBlocks, cellCount, type CellBlock, type Mesh } from '../mesh/mesh.ts';

/** A measure of a cell's shape, from its corners. It does not see orientation. */
export interface CornerMeasure {
  /** From the squared edge lengths, shortest first, and twice the area. */
  triangle(short: number, middle: number, long: number, twiceArea: number): number;
  /** From the squared length of each side, and the cross and dot products of the two sides at each corner. */
  quad(squares: Float64Array, crosses: Float64Array, dots: Float64Array): number;
}

const DEGREES = 180 / Math.PI;
const ROOT_THREE = Math.sqrt(3);

const angleAt = (crosses: Float64Array, dots: Float64Array, i: number): number =>
  DEGREES * Math.atan2(crosses[i], dots[i]) + (crosses[i] < 0 ? 360 : 0);

export const smallestAngle: CornerMeasure = {
  triangle: (short, middle, long, twiceArea) => DEGREES * Math.atan2(2 * twiceArea, middle + long - short),
  quad: (_, c, d) => Math.min(angleAt(c, d, 0), angleAt(c, d, 1), angleAt(c, d, 2), angleAt(c, d, 3)),
};

export const largestAngle: CornerMeasure = {
  triangle: (short, middle, long, twiceArea) => DEGREES * Math.atan2(2 * twiceArea, short + middle - long),
  quad: (_, c, d) => Math.max(angleAt(c, d, 0), angleAt(c, d, 1), angleAt(c, d, 2), angleAt(c, d, 3)),
};

/** What Verdict calls shape. */
export const meanRatio: CornerMeasure = {
  triangle: (short, middle, long, twiceArea) => (2 * ROOT_THREE * twiceArea) / (short + middle + long),
  quad(squares, crosses) {
    let least = 1;
    for (let i = 0; i < 4; i++) least = Math.min(least, (2 * crosses[i]) / (squares[i] + squares[(i + 3) & 3]));
    return Math.max(0, least);
  },
};

export const aspectRatio: CornerMeasure = {
  triangle: (short, middle, long, twiceArea) =>
    (Math.sqrt(long) * (Math.sqrt(short) + Math.sqrt(middle) + Math.sqrt(long))) / (2 * ROOT_THREE * twiceArea),
  quad(s, crosses) {
    const perimeter = Math.sqrt(s[0]) + Math.sqrt(s[1]) + Math.sqrt(s[2]) + Math.sqrt(s[3]);
    return (Math.sqrt(Math.max(s[0], s[1], s[2], s[3])) * perimeter) / (2 * (crosses[0] + crosses[2]));
  },
};

export const equiangleSkew: CornerMeasure = {
  triangle: (...sides) =>
    Math.max((largestAngle.triangle(...sides) - 60) / 120, (60 - smallestAngle.triangle(...sides)) / 60),
  quad: (...sides) => Math.max(largestAngle.quad(...sides) - 90, 90 - smallestAngle.quad(...sides)) / 90,
};

/** The edge of the equilateral triangle, or of the square, of the same area. */
export const size: CornerMeasure = {
  triangle: (_short, _middle, _long, twiceArea) => Math.sqrt((2 * twiceArea) / ROOT_THREE),
  quad: (_, crosses) => Math.sqrt((crosses[0] + crosses[2]) / 2),
};

function measureTriangles(points: Float64Array, block: CellBlock, measure: CornerMeasure, values: Float64Array): void {
  const { nodes, nodesPerCell } = block;
  for (let cell = 0; cell < values.length; cell++) {
    const a = 2 * nodes[nodesPerCell * cell];
    const b = 2 * nodes[nodesPerCell * cell + 1];
    const c = 2 * nodes[nodesPerCell * cell + 2];
    const abX = points[b] - points[a];
    const abY = points[b + 1] - points[a + 1];
    const acX = points[c] - points[a];
    const acY = points[c + 1] - points[a + 1];
    const ab = abX * abX + abY * abY;
    const ac = acX * acX + acY * acY;
    const bc = (acX - abX) * (acX - abX) + (acY - abY) * (acY - abY);
    const middle = Math.max(Math.min(ab, ac), Math.min(Math.max(ab, ac), bc));
    values[cell] = measure.triangle(
      Math.min(ab, ac, bc),
      middle,
      Math.max(ab, ac, bc),
      Math.abs(abX * acY - abY * acX),
    );
  }
}

function measureQuads(points: Float64Array, block: CellBlock, measure: CornerMeasure, values: Float64Array): void {
  const { nodes, nodesPerCell } = block;
  const [squares, crosses, dots] = [new Float64Array(4), new Float64Array(4), new Float64Array(4)];
  for (let cell = 0; cell < values.length; cell++) {
    for (let i = 0; i < 4; i++) {
      const own = 2 * nodes[nodesPerCell * cell + i];
      const next = 2 * nodes[nodesPerCell * cell + ((i + 1) & 3)];
      const last = 2 * nodes[nodesPerCell * cell + ((i + 3) & 3)];
      const nextX = points[next] - points[own];
      const nextY = points[next + 1] - points[own + 1];
      const lastX = points[last] - points[own];
      const lastY = points[last + 1] - points[own + 1];
      squares[i] = nextX * nextX + nextY * nextY;
      crosses[i] = nextX * lastY - nextY * lastX;
      dots[i] = nextX * lastX + nextY * lastY;
    }
    if (crosses[0] + crosses[2] < 0) for (let i = 0; i < 4; i++) crosses[i] = 0 - crosses[i];
    values[cell] = measure.quad(squares, crosses, dots);
  }
}

export function measureByCorners(mesh: Mesh, measure: CornerMeasure): Float64Array {
  const values = new Float64Array(cellCount(mesh));
  let first = 0;
  for (const block of cellBlocks(mesh)) {
    const own = values.subarray(first, (first += block.entities.length));
    (block.shape === 'quad' ? measureQuads : measureTriangles)(mesh.points, block, measure, own);
  }
  return values;
}
