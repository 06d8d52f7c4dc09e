import { wallRungs } from '../mesh/layering.ts';
import { cellBlocks, cellCount, SHAPES, type Mesh } from '../mesh/mesh.ts';

/** A corner above a wall edge: how far it lies along the edge from either end, and how high. */
interface Above {
  readonly fromStart: number;
  readonly fromEnd: number;
  readonly height: number;
}

/**
 * Measures the cells on the walls, from their other corners in anticlockwise order; NaN for the rest. A cell between two
 * wall edges gets the lower value. It needs no neighbours, so any run of a mesh's cells can be measured alone.
 */
function measureWallCells(mesh: Mesh, measure: (corners: Above[]) => number): Float64Array {
  const values = new Float64Array(cellCount(mesh)).fill(NaN);
  if (!mesh.layering) return values;
  const { points } = mesh;
  const { levels } = mesh.layering;
  const walls = new Set(wallRungs(mesh.layering).map(([start, end]) => start * levels.length + end));
  const above = (start: number, end: number, node: number): Above => {
    const [alongX, alongY] = [points[2 * end] - points[2 * start], points[2 * end + 1] - points[2 * start + 1]];
    const [x, y] = [points[2 * node] - points[2 * start], points[2 * node + 1] - points[2 * start + 1]];
    const length = Math.hypot(alongX, alongY);
    const fromStart = (x * alongX + y * alongY) / length;
    return { fromStart, fromEnd: fromStart - length, height: (y * alongX - x * alongY) / length };
  };
  let cell = 0;
  for (const { shape, nodes, nodesPerCell } of cellBlocks(mesh)) {
    const { corners } = SHAPES[shape];
    for (let first = 0; first < nodes.length; first += nodesPerCell, cell++) {
      for (let i = 0; i < corners; i++) {
        const start = nodes[first + i];
        const end = nodes[first + ((i + 1) % corners)];
        if (levels[start] !== 0 || !walls.has(start * levels.length + end)) continue;
        const others = (corners === 3 ? [2] : [2, 3]).map((k) => above(start, end, nodes[first + ((i + k) % corners)]));
        const value = measure(others);
        if (!(values[cell] <= value)) values[cell] = value;
      }
    }
  }
  return values;
}

/** The mean height of a wall cell's upper corners, over the height that was asked. */
export function firstHeights(mesh: Mesh): Float64Array {
  return measureWallCells(
    mesh,
    (corners) => (corners[0].height + corners.at(-1)!.height) / 2 / mesh.layering!.firstHeight,
  );
}

/** The angle at which a wall cell's sides leave the wall: a quad's worse side, and a triangle's that is no diagonal. */
export function wallAngles(mesh: Mesh): Float64Array {
  const angle = (height: number, along: number): number => (180 / Math.PI) * Math.atan2(height, Math.abs(along));
  return measureWallCells(mesh, (corners) => {
    const [overEnd, overStart] = [corners[0], corners.at(-1)!];
    const angles = [angle(overEnd.height, overEnd.fromEnd), angle(overStart.height, overStart.fromStart)];
    return corners.length === 1 ? Math.max(...angles) : Math.min(...angles);
  });
}
