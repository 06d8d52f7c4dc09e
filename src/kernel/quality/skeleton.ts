import { SHAPES, type CellShape } from '../mesh/mesh.ts';
import { topologyOf } from '../mesh/topology.ts';

/** Each corner of a solid that has three edges, with its neighbours in right-handed order. */
const TRIPODS: Partial<Record<CellShape, string>> = {
  tetra: '0123 1203 2013 3021',
  pyramid: '0134 1204 2314 3024',
  wedge: '0123 1204 2015 3540 4351 5432',
  hexahedron: '0134 1205 2316 3027 4750 5461 6572 7643',
};

/** A shape's topology as flat arrays. Corners are given as offsets into `CellFrame.xyz`. */
export class Skeleton {
  shape: CellShape;
  corners: number;
  edgeCount = 0;
  faceCount = 0;
  edges: Int32Array;
  /** For each edge of a solid, the face that runs along it, and the one that runs back. */
  edgeFaces: Int32Array;
  faceStarts: Int32Array;
  faceCorners: Int32Array;
  readonly tripods: Int32Array;

  constructor(shape: CellShape, corners: number) {
    const { edges, faces } = topologyOf({ shape, nodesPerCell: corners });
    this.shape = shape;
    this.corners = corners;
    this.edgeCount = edges.length;
    this.faceCount = faces.length;
    this.edges = Int32Array.from(edges.flat(), (corner) => 3 * corner);
    this.faceCorners = Int32Array.from(faces.flat(), (corner) => 3 * corner);
    this.faceStarts = new Int32Array(faces.length + 1);
    faces.forEach((face, i) => (this.faceStarts[i + 1] = this.faceStarts[i] + face.length));
    const faceAlong = (a: number, b: number): number =>
      faces.findIndex((face) => face.some((corner, i) => corner === b && face.at(i - 1) === a));
    const isSolid = SHAPES[shape].dimension === 3;
    this.edgeFaces = Int32Array.from(isSolid ? edges.flatMap(([a, b]) => [faceAlong(a, b), faceAlong(b, a)]) : []);
    const tripods = TRIPODS[shape]?.split(' ').flatMap((word) => Array.from(word, Number)) ?? [];
    this.tripods = Int32Array.from(tripods, (corner) => 3 * corner);
  }
}

const SKELETONS = new Map<string, Skeleton>();

export function skeletonOf(shape: CellShape, corners: number): Skeleton {
  const key = shape + corners;
  if (!SKELETONS.has(key)) SKELETONS.set(key, new Skeleton(shape, corners));
  return SKELETONS.get(key)!;
}
