import type { CellShape } from '../../kernel/mesh/mesh.ts';
import { latticeOf } from '../../kernel/mesh/topology.ts';
import { lagrangeNodeCount } from '../reading/cellKind.ts';

type Stations = number[][];

function gmshStations(shape: CellShape, order: number): Stations {
  return order < 0 ? [] : latticeOf({ shape, order, nodesPerCell: lagrangeNodeCount(shape, order) });
}

/** Lays parts of a cell along its corners. A part is spelled by its first corner and the ends of its axes. */
function placer(shape: CellShape, order: number): (parts: string, local: Stations) => Stations {
  const corners = gmshStations(shape, 1);
  return (parts, local) =>
    parts.split(' ').flatMap((part) => {
      const [origin, ...ends] = Array.from(part, (corner) => corners[Number(corner)]);
      const along = (steps: number[], axis: number): number =>
        ends.reduce((sum, end, i) => sum + steps[i] * (end[axis] - origin[axis]), order * origin[axis]);
      return local.map((steps) => [0, 1, 2].map((axis) => along(steps, axis)));
    });
}

/** The lattice points of a Lagrange cell's nodes, in the order of VTK 9. Not for pyramids. */
export function lagrangeStations(shape: CellShape, order: number): Stations {
  if (shape === 'line' || shape === 'triangle' || order <= 0) return gmshStations(shape, order);
  const on = placer(shape, order);
  const corners = gmshStations(shape, 1).map((corner) => corner.map((at) => order * at));
  const inner = (stations: Stations): Stations => stations.map((node) => node.map((index) => index + 1));
  const edge = Array.from({ length: order - 1 }, (_, step) => [step + 1]);
  const raised = (layer: Stations): Stations => edge.flatMap(([k]) => layer.map((node) => [...node, k]));
  const square = raised(edge);
  if (shape === 'quad') return [...corners, ...on('01 12 32 03', edge), ...on('013', square)];
  if (shape === 'tetra') {
    const faces = on('013 231 032 021', inner(gmshStations('triangle', order - 3)));
    return [...corners, ...on('01 12 20 03 13 23', edge), ...faces, ...inner(lagrangeStations(shape, order - 4))];
  }
  if (shape === 'hexahedron') {
    const edges = on('01 12 32 03 45 56 76 47 04 15 26 37', edge);
    return [...corners, ...edges, ...on('034 125 014 327 013 457', square), ...raised(square)];
  }
  const triangle = square.filter(([i, j]) => i + j < order);
  const edges = on('01 12 20 34 45 53 03 14 25', edge);
  return [...corners, ...edges, ...on('012 345', triangle), ...on('013 124 205', square), ...raised(triangle)];
}
